/** What a thread executes to search lanes of a stress test. */

import { openScenario, type ScenarioSource } from "../../scenario/load.js";
import { FULL_ACCESS } from "../../scenario/part.js";
import type { Sample } from "./case.js";
import { LaneSearch } from "./lane-search.js";
import { type StressFinding, stressLane } from "./stress-lane.js";

export interface StressTask {
  /** It has the built-in lanes alone. */
  readonly scenario: ScenarioSource;
  /** A setting cannot be sent to a thread, so each sample has its sizes instead. */
  readonly samples: readonly (Omit<Sample, "setting"> & { readonly agents: number; readonly size: number })[];
  readonly budget: number;
  /** By lane, whether some thread has taken it. All threads share this memory. */
  readonly claims: Int32Array;
}

/** True for the one thread that asks first for this lane. */
export const claimLane = (claims: Int32Array, lane: number): boolean => Atomics.exchange(claims, lane, 1) === 0;

export default async function searchLanes({ scenario, samples, budget, claims }: StressTask): Promise<StressFinding[]> {
  // Any warning was given when the whole scenario was opened.
  const loaded = await openScenario(scenario, { warn: () => undefined }, { ...FULL_ACCESS, allowsCode: false });
  const { entry, options, lanes } = loaded;
  const withSettings = samples.map(({ agents, size, ...sample }) => ({
    ...sample,
    setting: entry.definition.create({ agents, size, options }),
  }));
  const findings: StressFinding[] = [];
  for (let lane = lanes.length - 1; lane >= 0; lane--) {
    if (claimLane(claims, lane))
      findings.push(await stressLane(new LaneSearch(loaded, lanes[lane], withSettings), budget));
  }
  return findings;
}
