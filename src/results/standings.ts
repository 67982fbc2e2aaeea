/** Which lane of a run leads, and how far each other lane is behind it. */

import { minOf } from "../core/plain.js";
import type { SweepMetric } from "../scenario/shape.js";
import { agree, type Estimate } from "../solvers/statistics.js";
import { lossSign } from "./metrics.js";
import { metricValue, pairedInterval, type Verdict, type Yardstick } from "./paired-interval.js";
import { type Sums, totalOf } from "./sums.js";

/** A lane against another, over the same rounds. `mean` is its metric less the other's, and `low` and `high` bound the 95% interval. */
export interface LaneDifference extends Estimate {
  readonly mechanism: string;
  readonly against: string;
  readonly verdict: Verdict;
}

/** Some lanes' differences from others, by one metric. */
export interface Comparison {
  readonly metric: SweepMetric;
  readonly differences: readonly LaneDifference[];
}

export interface SummedLane {
  readonly label: string;
  readonly blocks: readonly Sums[];
}

export function laneDifference(
  one: SummedLane,
  other: SummedLane,
  yardstick: Yardstick,
): LaneDifference & { isShort: boolean } {
  return { mechanism: one.label, against: other.label, ...pairedInterval(one.blocks, other.blocks, yardstick) };
}

/** Every other lane against the first of those with the best figure. */
export function standings(lanes: readonly SummedLane[], yardstick: Yardstick): Comparison {
  const losses = lanes.map(({ blocks }) => lossSign(yardstick.metric) * metricValue(yardstick, totalOf(blocks)));
  const least = minOf(losses);
  const leader = lanes.find((_, at) => agree(losses[at], least)) ?? lanes[0];
  const differences = lanes
    .filter((lane) => lane !== leader)
    .map((lane) => laneDifference(lane, leader, yardstick))
    .map(({ isShort: _, ...difference }) => difference);
  return { metric: yardstick.metric, differences };
}
