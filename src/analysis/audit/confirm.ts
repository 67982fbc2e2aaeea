/** Turns evidence into a counterexample: shrinks it, and confirms it through `solve`. */

import { PluginError } from "../../core/errors.js";
import type { Property } from "../../core/names.js";
import { brief, withCommas } from "../../core/text.js";
import type { LaneSearch } from "../search/lane-search.js";
import { errorOfRatio, scoreCase } from "../search/scored.js";
import type { AuditFinding } from "./audit.js";
import type { Evidence } from "./evidence.js";
import { confirmSampled, isPromising } from "./expectations.js";
import { faultOf } from "./faults.js";
import type { Draft } from "./shrink.js";
import { draftOf, reportsOf, shrink } from "./shrink.js";

export type Violation = Pick<AuditFinding, "maxGain" | "counterexample" | "explanation" | "standardError">;

/** A plug-in that draws from another source than ours may show a fault by luck, but hardly this often in a row. */
const CONFIRMATIONS = 30;

/** The share of the budget that shrinking may take. With draws, each step takes far more calls. */
const SHRINKING_SHARES = { exact: 0.25, sampled: 0.75 };

type Shrunk = { readonly draft: Draft; readonly evidence: Evidence };

async function shrinkExact(search: LaneSearch, property: Property, found: Evidence, budget: number): Promise<Shrunk> {
  const { clarity } = faultOf(search, property);
  return shrink(search, found, SHRINKING_SHARES.exact * budget, async (evidence) =>
    isMeant(search, property, evidence, found) ? clarity(evidence) : 0,
  );
}

/** Shrinking selects lucky estimates too, so its result needs fresh draws of its own. Failing that, the first case stands. */
async function shrinkSampled(search: LaneSearch, property: Property, found: Evidence, budget: number): Promise<Shrunk> {
  const clarity = async (evidence: Evidence): Promise<number> =>
    Number(isMeant(search, property, evidence, found) && (await isPromising(search, property, evidence)));
  const { draft, evidence } = await shrink(search, found, SHRINKING_SHARES.sampled * budget, clarity);
  const confirmed = evidence === found ? found : await confirmSampled(search, property, evidence);
  return confirmed ? { draft, evidence: confirmed } : { draft: draftOf(found), evidence: found };
}

/** A bound such as n − 2 may be stated for enough agents only, and a user's setting need not say how many. */
const isMeant = ({ loaded }: LaneSearch, property: Property, tried: Evidence, found: Evidence): boolean =>
  property !== "guarantee" ||
  !loaded.entry.definition.agents.isLeastUnknown ||
  tried.on.types.length === found.on.types.length;

async function sampledViolation(
  search: LaneSearch,
  property: Property,
  { on, standardError = 0 }: Evidence,
  exact: Violation,
): Promise<Violation> {
  const scored = property === "guarantee" ? await scoreCase(search, on) : undefined;
  const error = scored ? errorOfRatio(scored) : standardError;
  return { ...exact, explanation: `${exact.explanation} ${drawsNote(on, error)}`, standardError: error };
}

/** Which draws of a mechanism's own coins a violation rests on. */
export function drawsNote(
  { seed, draws = 1 }: { readonly seed?: number | undefined; readonly draws?: number | undefined },
  standardError = 0,
): string {
  if (draws === 1) return `This is on the one draw of seed ${seed}.`;
  return `This is the mean of ${withCommas(draws)} fresh draws, with a standard error of ${brief(standardError, 2)}.`;
}

export async function confirmViolation(
  search: LaneSearch,
  property: Property,
  found: Evidence,
  budget: number,
): Promise<Violation> {
  const isOfMean = found.standardError !== undefined;
  const { draft, evidence } = await (isOfMean ? shrinkSampled : shrinkExact)(search, property, found, budget);
  const { types, advice, prediction, lies } = draft;
  const request = search.requestFor(
    { ...evidence.on, types, advice, prediction },
    lies.some((lie) => lie !== undefined) ? reportsOf(draft) : undefined,
  );
  const fault = faultOf(search, property);
  let confirmed = await fault.confirm(request, evidence);
  for (let repeat = 1; confirmed && search.lane.mechanism.isPlugin && !isOfMean && repeat < CONFIRMATIONS; repeat++)
    confirmed = (await fault.clarity(evidence)) > 0 ? confirmed : undefined;
  if (!confirmed)
    throw new PluginError(
      `${search.lane.label} gave different answers to the same input, so it cannot be audited. It must keep nothing between calls, and draw from \`random\` or \`seed\` alone.`,
    );
  const violation = {
    maxGain: confirmed.amount,
    counterexample: { request, agents: confirmed.agents },
    explanation: confirmed.explanation,
  };
  if (isOfMean) return sampledViolation(search, property, evidence, violation);
  return search.seen.coins
    ? { ...violation, explanation: `${violation.explanation} ${drawsNote(request)}` }
    : violation;
}
