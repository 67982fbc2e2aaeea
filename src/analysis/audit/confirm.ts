/** Turns evidence into a counterexample: shrinks it, and confirms it through `solve`. */

import { PluginError } from "../../core/errors.js";
import type { LaneSearch } from "../search/lane-search.js";
import { type Draft, draftOf, reportsOf } from "./drafts.js";
import type { Evidence, Violation } from "./evidence.js";
import type { Fault } from "./property-check.js";
import { confirmSampled, isPromising } from "./sampled-leads.js";
import { shrink } from "./shrink.js";
import { drawsNote, sampleAssumption } from "./wording.js";

/** A plug-in that draws from another source than ours may show a fault by luck, but hardly this often in a row. */
const CONFIRMATIONS = 30;

/** The share of the budget that shrinking may take. With draws, each step takes far more calls. */
const SHRINKING_SHARES = { exact: 0.25, sampled: 0.75 };

type Shrunk = { readonly draft: Draft; readonly evidence: Evidence };

/** A bound such as n − 2 may be stated for enough agents only, and a user's setting need not say how many. */
const isMeant = ({ loaded }: LaneSearch, fault: Fault, tried: Evidence, found: Evidence): boolean =>
  !fault.dependsOnSize ||
  !loaded.entry.definition.agents.isLeastUnknown ||
  tried.on.types.length === found.on.types.length;

const shrinkExact = (search: LaneSearch, fault: Fault, found: Evidence, budget: number): Promise<Shrunk> =>
  shrink(search, found, SHRINKING_SHARES.exact * budget, async (evidence) =>
    isMeant(search, fault, evidence, found) ? fault.clarity(search, evidence) : 0,
  );

/** Shrinking selects lucky estimates too, so its result needs fresh draws of its own. Failing that, the first case stands. */
async function shrinkSampled(search: LaneSearch, fault: Fault, found: Evidence, budget: number): Promise<Shrunk> {
  const clarity = async (evidence: Evidence): Promise<number> =>
    Number(isMeant(search, fault, evidence, found) && (await isPromising(search, fault, evidence)));
  const { draft, evidence } = await shrink(search, found, SHRINKING_SHARES.sampled * budget, clarity);
  const confirmed = evidence === found ? found : await confirmSampled(search, fault, evidence);
  return confirmed ? { draft, evidence: confirmed } : { draft: draftOf(found), evidence: found };
}

export async function confirmViolation(
  search: LaneSearch,
  fault: Fault,
  found: Evidence,
  budget: number,
): Promise<Violation> {
  const { draft, evidence } = await (found.sample ? shrinkSampled : shrinkExact)(search, fault, found, budget);
  const { sample, on } = evidence;
  const lied = draft.lies.some((lie) => lie !== undefined);
  const request = search.requestFor({ ...on, types: draft.types }, lied ? reportsOf(draft) : undefined);
  let explained = await fault.explain(search, request, evidence);
  for (let repeat = 1; explained && search.lane.mechanism.isPlugin && !sample && repeat < CONFIRMATIONS; repeat++)
    explained = (await fault.clarity(search, evidence)) > 0 ? explained : undefined;
  if (!explained)
    throw new PluginError(
      `${search.lane.label} gave different answers to the same input, so it cannot be audited. It must remember through \`state\` alone, and draw from \`random\` or \`seed\` alone.`,
    );
  const standardError = sample && (explained.standardError ?? sample.standardError);
  const assumes = sample && sampleAssumption(sample.reach);
  const notes = search.seen.coins ? [drawsNote(request, standardError), assumes ?? []].flat() : [];
  return {
    maxGain: explained.amount,
    counterexample: { request, agents: explained.agents },
    explanation: [explained.explanation, ...notes].join(" "),
    ...(sample && { standardError, assumes }),
  };
}
