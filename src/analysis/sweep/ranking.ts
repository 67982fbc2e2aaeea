/** Which figure ranks the lanes of a sweep, and which lane wins by it. */
import { indices, minOf } from "../../core/plain.js";
import { difference, ROUNDING } from "../../core/ratio.js";
import type { LaneSummary } from "../../engine/events.js";
import type { SweepMetric } from "../../scenario/shape.js";
import { type Estimate, estimateMean } from "../../solvers/statistics.js";
import type { Manifest } from "./store.js";

/** One lane's summary in each replication. */
export type Runs = readonly LaneSummary[];

/** A lower ratio is better, and a higher value of any other metric. */
export const isRatio = (metric: SweepMetric): boolean => metric.endsWith("Ratio");

/** One round with a score of 0 makes a mean ratio infinite, so by default totals are compared wherever that happens. */
export function metricOf({ metric, scoresPayments }: Manifest, runs: Runs): SweepMetric {
  if (metric) return metric;
  const needsTotals = scoresPayments || runs.some(({ meanRatio }) => meanRatio === Infinity);
  return needsTotals && runs.every((run) => "totalRatio" in run) ? "totalRatio" : "meanRatio";
}

export const estimateOver = (runs: Runs, figure: SweepMetric | "meanQuality"): Estimate =>
  estimateMean(runs.map((run) => run[figure] ?? 0));

export const pairedDifference = (one: Runs, other: Runs, metric: SweepMetric): Estimate =>
  estimateMean(one.map((run, at) => difference(run[metric] ?? 0, other[at][metric] ?? 0)));

/**
 * Whether an infinite mean hides how good a lane is. It does if it comes from a few rounds, or a few short runs, that
 * scored nothing. A lane that never scores, or whose cost is infinite, is simply worse.
 */
function isHiddenByInfinity(runs: Runs, metric: SweepMetric, isStated: boolean): boolean {
  const infinite = runs.filter((run) => run[metric] === Infinity);
  if (infinite.length === 0 || runs.some(({ meanScore }) => meanScore === Infinity)) return false;
  return metric === "totalRatio" ? infinite.length < runs.length : !isStated;
}

export interface Ranking {
  /** The lane that is best by the sweep's metric; null if two share the lead, or if the lanes cannot be ranked. */
  readonly winner: string | null;
  /** Whether its lead over each other lane has an interval that leaves out 0. */
  readonly isClear: boolean;
  /** Present where the lanes cannot be ranked, because an infinite mean hides how good one of them is. */
  readonly isUnranked?: true;
}

/** `isStated` says that the scenario asked for this metric. */
export function rank(lanes: readonly Runs[], metric: SweepMetric, isStated: boolean): Ranking {
  if (lanes.length > 1 && lanes.some((runs) => isHiddenByInfinity(runs, metric, isStated)))
    return { winner: null, isClear: false, isUnranked: true };
  const losses = lanes.map((runs) => (isRatio(metric) ? 1 : -1) * estimateOver(runs, metric).mean);
  const least = minOf(losses);
  const [best, ...tied] = indices(lanes.length).filter(
    (lane) => difference(losses[lane], least) <= ROUNDING * Math.abs(least),
  );
  if (tied.length > 0) return { winner: null, isClear: false };
  const leads = (other: number): boolean => {
    if (losses[other] === Infinity) return lanes[other].length > 1;
    const { low, high } = pairedDifference(lanes[best], lanes[other], metric);
    return isRatio(metric) ? (high ?? 0) < 0 : (low ?? 0) > 0;
  };
  return { winner: lanes[best][0].label, isClear: indices(lanes.length).every((lane) => lane === best || leads(lane)) };
}
