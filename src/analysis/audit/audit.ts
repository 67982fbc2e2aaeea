import { InfeasibleError } from "../../core/errors.js";
import type { Property } from "../../core/names.js";
import { PROPERTIES } from "../../core/names.js";
import { check, z } from "../../core/params.js";
import { type Loaded, openScenario, type ScenarioSource } from "../../scenario/load.js";
import type { InlineScenario, Scenario } from "../../scenario/shape.js";
import type { Coverage } from "../domain/coverage.js";
import { gather, type SearchOptions, searchEachLane, unlessFailed } from "../search/each-lane.js";
import type { LaneSearch } from "../search/lane-search.js";
import type { SolveRequest } from "../solve.js";
import { findSteering } from "./across-rounds.js";
import type { Violation } from "./confirm.js";
import { confirmViolation } from "./confirm.js";
import type { Evidence } from "./evidence.js";
import { inspect } from "./exhaustive.js";

/** The options of `audit`. */
export interface AuditOptions extends SearchOptions {
  /** The most agents that lie together. */
  readonly coalition?: number | undefined;
}

/**
 * A case that shows a violation. Solve its `request` with and without the `reports` to see the gain. A lie across
 * rounds has a `scenario` instead, to run with and without its `bidders`.
 */
export type Counterexample = { readonly agents: readonly number[] } & (
  | { readonly request: SolveRequest; readonly scenario?: undefined }
  | { readonly scenario: Scenario; readonly request?: undefined }
);

/** What an audit found about one property of one mechanism. */
export interface AuditFinding {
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
  /** Present if the scenario has a domain. */
  readonly coverage?: Coverage;
}

const AUDIT_BUDGET = 150_000;

export const AUDIT_KEYS = z.object({
  budget: z.number().min(1).default(AUDIT_BUDGET),
  coalition: z.int().min(1).default(2),
});

/** The search across rounds gets this share of the budget, on top of it. */
const ACROSS_ROUNDS_SHARE = 1 / 3;

function methodOf({ seen, lane, typical }: LaneSearch, property: Property): Pick<AuditFinding, "method"> {
  const isOfMean =
    property === "strategyproof-in-expectation" ||
    (property === "guarantee" && !lane.mechanism.boundsEveryDraw) ||
    typical.setting.properties.some(({ name, shortfalls }) => name === property && shortfalls);
  return seen.coins ? { method: isOfMean ? "sampled" : "each-draw" } : {};
}

async function auditLane(
  search: LaneSearch,
  { budget, coalition }: z.infer<typeof AUDIT_KEYS>,
): Promise<AuditFinding[]> {
  // An infeasible outcome is a finding, which the search will make again.
  await search.checkItRuns().catch((error) => (error instanceof InfeasibleError ? undefined : Promise.reject(error)));
  const violations = await inspect(search, budget, coalition);
  const { label, mechanism, isAdaptive } = search.lane;
  const { skipped } = search;
  const finding = (property: Property, checked: number, violation?: Violation): AuditFinding => ({
    mechanism: label,
    property,
    claimed: property === "feasible" || property === "guarantee" || mechanism.claims.includes(property),
    verdict: violation ? "violated" : violations.covered?.has(property) ? "holds" : "not-found",
    checked,
    skipped,
    ...(violation ?? { maxGain: 0, counterexample: null, explanation: null }),
    ...methodOf(search, property),
    ...(violations.coverage && { coverage: violations.coverage }),
  });

  const findings: AuditFinding[] = [];
  const confirmed = new Map<Evidence, Violation>();
  const always: Property[] = [
    "feasible",
    "strategyproof",
    "group-strategyproof",
    ...search.typical.setting.properties.map(({ name }) => name),
  ];
  for (const property of new Set([
    ...PROPERTIES.filter((name) => always.includes(name) || violations.checked.has(name)),
    ...always,
  ])) {
    const evidence = violations.evidence.get(property);
    if (evidence && !confirmed.has(evidence))
      confirmed.set(evidence, await confirmViolation(search, property, evidence, Math.max(budget, AUDIT_BUDGET)));
    findings.push(finding(property, violations.checked.get(property) ?? 0, evidence && confirmed.get(evidence)));
  }
  // A run draws its own instances and advice, which would leave a domain.
  if (
    (search.loaded.advisor.model.learns || isAdaptive) &&
    !search.confinement &&
    !violations.evidence.has("feasible")
  ) {
    const { checked, steering } = await findSteering(search, ACROSS_ROUNDS_SHARE * budget);
    const violation = steering && {
      maxGain: steering.gain,
      counterexample: { scenario: steering.scenario, agents: [steering.agent] },
      explanation: steering.explanation,
    };
    findings.push(finding("strategyproof-across-rounds", checked, violation));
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
