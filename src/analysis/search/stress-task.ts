/** What a thread executes to search one lane of a stress test. */
import { openScenario, type ScenarioSource } from "../../scenario/load.js";
import { FULL_ACCESS } from "../../scenario/part.js";
import { type StressFinding, stressLane } from "../stress.js";
import { LaneSearch, type Sample } from "./lane-search.js";

export interface StressTask {
  /** It has just the one lane. */
  readonly scenario: ScenarioSource;
  /** A setting cannot be sent to a thread, so each sample has its sizes instead. */
  readonly samples: readonly (Omit<Sample, "setting"> & { readonly agents: number; readonly size: number })[];
  readonly budget: number;
}

export default async function searchLane({ scenario, samples, budget }: StressTask): Promise<StressFinding> {
  // Any warning was given when the whole scenario was opened.
  const loaded = await openScenario(scenario, { warn: () => undefined }, { ...FULL_ACCESS, allowsCode: false });
  const { entry, options, lanes } = loaded;
  const withSettings = samples.map(({ agents, size, ...sample }) => ({
    ...sample,
    setting: entry.definition.create({ agents, size, options }),
  }));
  return stressLane(new LaneSearch(loaded, lanes[0], withSettings), budget);
}
