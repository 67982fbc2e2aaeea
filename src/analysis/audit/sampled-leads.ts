/** Follows up a suspected fault in a mean over the mechanism's own coins. */

import { maxOf } from "../../core/plain.js";
import { largestAmount, magnitudeOf, type Played } from "../../core/tolerance.js";
import type { Case } from "../search/case.js";
import { confirmOnFreshDraws, type Experiment, passesScreens } from "../search/fresh-draws.js";
import type { LaneSearch } from "../search/lane-search.js";
import type { Evidence } from "./evidence.js";
import type { Fault } from "./property-check.js";

const experimentOn =
  (search: LaneSearch, fault: Fault, lead: Evidence): Experiment =>
  async (seed, draws) =>
    fault.onDraws?.(search, { ...lead, on: { ...lead.on, seed, draws } });

/** The evidence with the seed and the draws that confirm it, if fresh draws do. */
export async function confirmSampled(search: LaneSearch, fault: Fault, lead: Evidence): Promise<Evidence | undefined> {
  const proof = await confirmOnFreshDraws(search, lead.on, experimentOn(search, fault, lead));
  return proof && { ...lead, on: { ...lead.on, seed: proof.seed, draws: proof.draws }, sample: proof };
}

export const isPromising = (search: LaneSearch, fault: Fault, lead: Evidence): Promise<boolean> =>
  passesScreens(search, lead.on, experimentOn(search, fault, lead));

export const followLead = async (search: LaneSearch, fault: Fault, lead: Evidence): Promise<Evidence | undefined> =>
  (await isPromising(search, fault, lead)) ? confirmSampled(search, fault, lead) : undefined;

/** What a draw that did not come up may be worth: as much as any that did, or as the optimum is to some agent. */
export async function stakesOf({ setting, types }: Case, ...played: readonly Played[]): Promise<number> {
  const { outcome } = await setting.optimum(types);
  return Math.max(largestAmount(setting, types, ...played), maxOf(setting.values(types, outcome).map(magnitudeOf)));
}
