import type { Scene, Segment, SettingViews } from "../../core/picture.js";
import { sum } from "../../core/plain.js";
import { allocationBars, describeRow, partName } from "../pictures.js";
import type { Allocation, Times } from "./times.js";

/** A machine with more jobs than this is drawn with the rest of them as one segment. */
const MOST_SEGMENTS = 50;

function jobsOf({ types, names }: Scene<Times, Allocation>, allocation: Allocation, machine: number): Segment[] {
  const times = types[machine];
  const jobs = [...allocation.keys()].filter((job) => allocation[job] === machine);
  const segments = jobs.slice(0, MOST_SEGMENTS).map((job) => ({ size: times[job], label: partName(names, job) }));
  const rest = jobs.slice(MOST_SEGMENTS).map((job) => times[job]);
  return rest.length === 0 ? segments : [...segments, { size: sum(rest), label: `${rest.length} more` }];
}

export const views: SettingViews<Times, Allocation> = {
  picture: (scene) => ({
    bars: allocationBars(scene, (allocation, machine) => jobsOf(scene, allocation, machine)),
    axis: "each machine's jobs, by true time",
  }),
  describeType: describeRow,
  errorIsFactor: true,
};
