import { InfeasibleError, PluginError } from "../../core/errors.js";
import type { Property } from "../../core/names.js";
import { PROPERTIES } from "../../core/names.js";
import { check, z } from "../../core/params.js";
import { type Loaded, openScenario, type ScenarioSource } from "../../scenario/load.js";
import type { InlineScenario, Scenario } from "../../scenario/shape.js";
import { gather, type LaneSearch, type SearchOptions, searchEachLane, unlessFailed } from "../search/lane-search.js";
import type { SolveRequest } from "../solve.js";
import { findSteering } from "./across-rounds.js";
import { faultOf } from "./faults.js";
import type { Evidence } from "./lies.js";
import { reportsOf, shrink } from "./shrink.js";
import { ViolationSearch } from "./violation-search.js";

export interface AuditOptions extends SearchOptions {
  /** The most agents that lie together. */
  readonly coalition?: number | undefined;
}

/** A request to solve with and without its `reports`; across rounds, a scenario to run with and without its `bidders`. */
export type Counterexample = { readonly agents: readonly number[] } & (
  | { readonly request: SolveRequest; readonly scenario?: undefined }
  | { readonly scenario: Scenario; readonly request?: undefined }
);

export interface AuditFinding {
  readonly mechanism: string;
  readonly property: Property;
  readonly claimed: boolean;
  /** A search proves nothing: `not-found` does not say that the property holds. */
  readonly verdict: "violated" | "not-found";
  /** The instances tried; across rounds, the runs. */
  readonly checked: number;
  /** Invented inputs on which the mechanism failed, in the whole audit of it. */
  readonly skipped: number;
  /** The size of the fault in the counterexample: the least gain among its agents, or the shortfall or excess. */
  readonly maxGain: number;
  readonly counterexample: Counterexample | null;
  readonly explanation: string | null;
}

const AUDIT_BUDGET = 150_000;

export const AUDIT_KEYS = z.object({
  budget: z.number().min(1).default(AUDIT_BUDGET),
  coalition: z.int().min(1).default(2),
});

type Violation = Pick<AuditFinding, "maxGain" | "counterexample" | "explanation">;

/** A plug-in that tosses coins of its own may show a fault by luck, but hardly this often in a row. */
const CONFIRMATIONS = 30;

async function confirmViolation(
  search: LaneSearch,
  property: Property,
  found: Evidence,
  budget: number,
): Promise<Violation> {
  const fault = faultOf(search, property);
  const { draft, evidence } = await shrink(search, found, Math.max(budget, AUDIT_BUDGET) / 4, fault.shows);
  const reports = draft.lies.some((lie) => lie !== null) ? reportsOf(draft) : undefined;
  const request = search.requestFor(
    { ...evidence.on, types: draft.types, advice: draft.advice, prediction: draft.prediction },
    reports,
  );
  let confirmed = await fault.confirm(request, evidence);
  for (let repeat = 1; confirmed && search.lane.mechanism.isPlugin && repeat < CONFIRMATIONS; repeat++)
    confirmed = (await fault.shows(evidence)) ? confirmed : undefined;
  if (confirmed)
    return {
      maxGain: confirmed.amount,
      counterexample: { request, agents: confirmed.agents },
      explanation: confirmed.explanation,
    };
  throw new PluginError(
    `${search.lane.label} gave different answers to the same input, so it cannot be audited. It must keep nothing between calls, and draw from \`random\` or \`seed\` alone.`,
  );
}

async function auditLane(
  search: LaneSearch,
  { budget, coalition }: z.infer<typeof AUDIT_KEYS>,
): Promise<AuditFinding[]> {
  // An infeasible outcome is a finding, which the search will make again.
  await search.checkItRuns().catch((error) => (error instanceof InfeasibleError ? undefined : Promise.reject(error)));
  const violations = new ViolationSearch(search, budget, coalition);
  await violations.run();
  const { label, mechanism, isAdaptive } = search.lane;
  const { skipped } = search;
  const finding = (property: Property, checked: number, violation?: Violation): AuditFinding => ({
    mechanism: label,
    property,
    claimed: property === "feasible" || property === "guarantee" || mechanism.claims.includes(property),
    verdict: violation ? "violated" : "not-found",
    checked,
    skipped,
    ...(violation ?? { maxGain: 0, counterexample: null, explanation: null }),
  });

  const findings: AuditFinding[] = [];
  const confirmed = new Map<Evidence, Violation>();
  const always: Property[] = [
    "feasible",
    "strategyproof",
    "group-strategyproof",
    ...search.samples[0].setting.properties.map(({ name }) => name),
  ];
  for (const property of new Set([
    ...PROPERTIES.filter((name) => always.includes(name) || violations.checked.has(name)),
    ...always,
  ])) {
    const evidence = violations.evidence.get(property);
    if (evidence && !confirmed.has(evidence))
      confirmed.set(evidence, await confirmViolation(search, property, evidence, budget));
    findings.push(finding(property, violations.checked.get(property) ?? 0, evidence && confirmed.get(evidence)));
  }
  if ((search.loaded.advisor.model.learns || isAdaptive) && !violations.evidence.has("feasible")) {
    const { checked, steering } = await findSteering(search, budget / 3);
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
  return gather(searchEachLane(loaded, options, (search) => auditLane(search, keys)));
}

/** Searches each of a scenario's mechanisms for a violation of each property that applies. Writes no file. */
export async function audit(
  scenario: ScenarioSource | InlineScenario,
  options: AuditOptions = {},
): Promise<{ findings: AuditFinding[] }> {
  return unlessFailed(await auditLoaded(await openScenario(scenario, options), options));
}

export const isBrokenClaim = ({ claimed, verdict }: AuditFinding): boolean => claimed && verdict === "violated";
