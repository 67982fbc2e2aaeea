import { InfeasibleError } from "../../core/errors.js";
import { PROPERTIES, type Property } from "../../core/names.js";
import { check, z } from "../../core/params.js";
import { type Loaded, openScenario, type ScenarioSource } from "../../scenario/load.js";
import type { InlineScenario } from "../../scenario/shape.js";
import type { Coverage } from "../domain/coverage.js";
import {
  gather,
  type SearchOptions,
  type SearchScope,
  scopeOf,
  searchEachLane,
  unlessFailed,
} from "../search/each-lane.js";
import type { LaneSearch } from "../search/lane-search.js";
import { confirmViolation } from "./confirm.js";
import type { Counterexample, Evidence, Tally, Violation } from "./evidence.js";
import { findViolations } from "./find-violations.js";
import { checksFor } from "./properties/index.js";
import type { PropertyCheck } from "./property-check.js";

/** The options of `audit`. */
export interface AuditOptions extends SearchOptions {
  /** The most agents that lie together. */
  readonly coalition?: number | undefined;
}

/** What an audit found about one property of one mechanism. */
export interface AuditFinding extends SearchScope {
  readonly mechanism: string;
  readonly property: Property;
  readonly claimed: boolean;
  /** A search proves nothing: `not-found` does not say that the property holds. `holds` does, on the domain. */
  readonly verdict: "violated" | "not-found" | "holds";
  /** The instances tried; across rounds, the runs. */
  readonly checked: number;
  /** Invented inputs on which the mechanism failed, in the whole audit of it. */
  readonly skipped: number;
  /** The size of the fault in the counterexample: the least gain among its agents, or the shortfall or excess. */
  readonly maxGain: number;
  readonly counterexample: Counterexample | null;
  readonly explanation: string | null;
  /**
   * Present for a mechanism that tosses its own coins. The property was then checked exactly on single draws of them,
   * or else on their mean, by sampling.
   */
  readonly method?: "each-draw" | "sampled";
  /** That of a sampled violation's gain, shortfall or excess ratio. */
  readonly standardError?: number;
  /** What a sampled violation takes for granted, as a sentence. */
  readonly assumes?: string;
  /** In a finding about groups: the largest group that was checked. */
  readonly coalition?: number;
  /** The largest gain that was seen, if it is too small beside other agents' amounts to tell from rounding error. */
  readonly doubtfulGain?: number;
  /** Present if the scenario has a domain. */
  readonly coverage?: Coverage;
}

const AUDIT_BUDGET = 150_000;

export const AUDIT_KEYS = z.object({
  budget: z.number().min(1).default(AUDIT_BUDGET),
  coalition: z.int().min(1).default(2),
});

/** Why going through the domain does not prove this property; undefined if it does. */
function gapOf({ doubt, unproved }: Tally, { gap }: Coverage): Coverage["gap"] | undefined {
  if (gap !== null && gap !== "coalitions") return gap;
  return unproved ? unproved.gap : doubt > 0 ? "rounding" : undefined;
}

/** Findings come in the usual order of the built-in properties, with a setting's own before the last of those. */
function placeOf({ name }: PropertyCheck): number {
  const order: readonly Property[] = PROPERTIES;
  return order.includes(name) ? order.indexOf(name) : order.length - 1.5;
}

async function auditLane(search: LaneSearch, keys: z.infer<typeof AUDIT_KEYS>): Promise<AuditFinding[]> {
  // An infeasible outcome is a finding, which the search will make again.
  await search.checkItRuns().catch((error) => (error instanceof InfeasibleError ? undefined : Promise.reject(error)));
  const checks = checksFor(search.typical.setting, search.lane.mechanism.claims);
  const { ledger, coverage } = await findViolations(search, checks, keys);
  const { label, mechanism } = search.lane;
  const { skipped, sizes } = search;
  const scope = scopeOf(search);

  const findings: AuditFinding[] = [];
  const confirmed = new Map<Evidence, Violation>();
  for (const check of checks.toSorted((a, b) => placeOf(a) - placeOf(b))) {
    const { name: property, fault } = check;
    const tally = ledger.of(property);
    const { evidence, checked, doubt } = tally;
    if (checked === undefined && !check.isAlwaysListed) continue;
    if (evidence && fault && !confirmed.has(evidence))
      confirmed.set(evidence, await confirmViolation(search, fault, evidence, Math.max(keys.budget, AUDIT_BUDGET)));
    const violation = evidence ? confirmed.get(evidence) : tally.violation;
    const gap = coverage && !violation ? gapOf(tally, coverage) : undefined;
    findings.push({
      mechanism: label,
      property,
      claimed: check.isImplied === true || mechanism.claims.includes(property),
      verdict: violation ? "violated" : coverage && gap === undefined && checked ? "holds" : "not-found",
      checked: checked ?? 0,
      skipped,
      ...(violation ?? { maxGain: 0, counterexample: null, explanation: null }),
      ...(search.seen.coins && { method: check.isOfMean?.(search) ? "sampled" : "each-draw" }),
      ...(check.isOfGroups && { coalition: Math.min(keys.coalition, sizes.agents[1]) }),
      ...(!violation && doubt > 0 && { doubtfulGain: doubt }),
      ...scope,
      ...(coverage && { coverage: { ...coverage, gap: gap ?? coverage.gap } }),
    });
  }
  for (const claim of mechanism.claims.filter((claimed) => !findings.some(({ property }) => property === claimed)))
    search.loaded.warn(`${label} claims ${claim}, which cannot be checked in this scenario`);
  return findings;
}

export function auditLoaded(
  loaded: Loaded,
  options: AuditOptions,
): Promise<{ findings: AuditFinding[]; failure?: Error }> {
  const keys = check(AUDIT_KEYS, options);
  return gather(searchEachLane(loaded, { ...options, ...keys }, (search) => auditLane(search, keys)));
}

/**
 * Searches each of a scenario's mechanisms for a violation of each property that applies. It writes no file.
 *
 * @example
 * const { findings } = await audit({ setting: "facility-line", mechanisms: ["mean"] }, { budget: 2000 });
 * const broken = findings.filter(({ verdict }) => verdict === "violated");
 */
export async function audit(
  scenario: ScenarioSource | InlineScenario,
  options: AuditOptions = {},
): Promise<{ findings: AuditFinding[] }> {
  return unlessFailed(await auditLoaded(await openScenario(scenario, options), options));
}

export const isBrokenClaim = ({ claimed, verdict }: AuditFinding): boolean => claimed && verdict === "violated";
