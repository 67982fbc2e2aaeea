/** Which figure ranks the lanes of a sweep, and which lane wins by it. */

import { indices, minOf } from "../../core/plain.js";
import { difference } from "../../core/ratio.js";
import type { LaneSummary } from "../../engine/events.js";
import { defaultMetric, lossSign, METRICS } from "../../results/metrics.js";
import type { Manifest } from "../../results/sweep-store.js";
import type { SweepMetric } from "../../scenario/shape.js";
import { agree, type Estimate, estimateMean, passesSignTest } from "../../solvers/statistics.js";

/** One lane's summary in each replication. */
export type Runs = readonly LaneSummary[];

/** The solver may give up on a liquid optimum. The liquid welfare then stands in, since it ranks the lanes alike. */
export function metricOf({ metric, scoresPayments }: Manifest, runs: Runs): SweepMetric {
  if (metric === "liquidRatio" && runs.some(({ liquidRatio }) => liquidRatio === null)) return "liquidWelfare";
  return metric ?? defaultMetric(scoresPayments, runs);
}

type Figure = SweepMetric | "meanQuality" | "meanScore";

const figuresOf = (runs: Runs, figure: Figure): number[] => runs.map((run) => run[figure] ?? 0);

const isConstant = (values: readonly number[]): boolean => values.every((value) => agree(value, values[0]));

/**
 * Whether a lane's replications are one run over again, as on a data file with nothing random. They are then one sample.
 * The score counts too, since a lane that is always optimal has one ratio on any instances.
 */
const isRepeated = (runs: Runs, metric: SweepMetric): boolean =>
  runs.length > 1 && isConstant(figuresOf(runs, metric)) && isConstant(figuresOf(runs, "meanScore"));

const withoutInterval = ({ mean }: Estimate): Estimate => ({ mean, low: null, high: null });

export function estimateOver(runs: Runs, figure: Figure, metric: SweepMetric): Estimate {
  const values = figuresOf(runs, figure);
  return isConstant(values) && isRepeated(runs, metric) ? withoutInterval(estimateMean(values)) : estimateMean(values);
}

const differencesOf = (one: Runs, other: Runs, metric: SweepMetric): number[] =>
  one.map((run, at) => difference(run[metric] ?? 0, other[at][metric] ?? 0));

export function pairedDifference(one: Runs, other: Runs, metric: SweepMetric): Estimate {
  const estimate = estimateMean(differencesOf(one, other, metric));
  return isRepeated(one, metric) && isRepeated(other, metric) ? withoutInterval(estimate) : estimate;
}

const infiniteRuns = (runs: Runs, metric: SweepMetric): number =>
  figuresOf(runs, metric).filter((value) => !Number.isFinite(value)).length;

/** From this many replications on, "all against none" passes Fisher's exact test at 95%. */
const ALWAYS_FROM = 4;

/**
 * Whether a lane's lead over another is more than chance. An infinite mean has no interval, and one unlucky replication
 * makes it, so the replications are then counted: those in which the other is infinite, or else all that it loses.
 */
function leadsClearly(best: Runs, other: Runs, metric: SweepMetric): boolean {
  if (infiniteRuns(best, metric) > 0 || (isRepeated(best, metric) && isRepeated(other, metric))) return false;
  const infinite = infiniteRuns(other, metric);
  if (infinite === 0) {
    const { low, high } = pairedDifference(best, other, metric);
    return METRICS[metric].isRatio ? (high ?? 0) < 0 : (low ?? 0) > 0;
  }
  const neverScores = other.length > 1 && other.every(({ meanScore }) => meanScore === 0);
  if (infinite === other.length && (neverScores || infinite >= ALWAYS_FROM)) return true;
  const leads = differencesOf(other, best, metric).map((gap) => lossSign(metric) * gap);
  const [wins, losses] = [leads.filter((lead) => lead > 0).length, leads.filter((lead) => lead < 0).length];
  return passesSignTest(infinite, 0) || passesSignTest(wins, losses);
}

/** A few rounds, or a few short runs, that scored nothing hide how good a lane is, unless the user asked for that figure. */
function isHiddenByZeros(runs: Runs, metric: SweepMetric, isStated: boolean): boolean {
  const infinite = infiniteRuns(runs, metric);
  if (infinite === 0 || runs.some(({ meanScore }) => meanScore === Infinity)) return false;
  return metric === "totalRatio" || metric === "liquidRatio" ? infinite < runs.length : !isStated;
}

export interface Ranking {
  /** The lane that is best by the sweep's metric; null if two share the lead, or if the lanes cannot be ranked. */
  readonly winner: string | null;
  /** Whether its lead over each other lane is more than chance, at 95%. */
  readonly isClear: boolean;
  /** Present where the lanes cannot be ranked, because an infinite mean hides how good one of them is. */
  readonly isUnranked?: true;
  /** Present where the replications are identical. They then have no intervals, and no winner is clear. */
  readonly isIdentical?: true;
}

/** `isStated` says that the scenario asked for this metric. */
export function rank(lanes: readonly Runs[], metric: SweepMetric, isStated: boolean): Ranking {
  const sameness = lanes.every((runs) => isRepeated(runs, metric)) ? { isIdentical: true as const } : {};
  const losses = lanes.map((runs) => lossSign(metric) * estimateMean(figuresOf(runs, metric)).mean);
  const least = minOf(losses);
  const [best, ...tied] = indices(lanes.length).filter((lane) => agree(losses[lane], least));
  const isBeaten = (runs: Runs): boolean => leadsClearly(lanes[best], runs, metric);
  const mayBeUnlucky = (runs: Runs): boolean => {
    const infinite = infiniteRuns(runs, metric);
    return infinite > 0 && infinite < runs.length && !isBeaten(runs);
  };
  if (lanes.length > 1 && lanes.some((runs) => isHiddenByZeros(runs, metric, isStated) || mayBeUnlucky(runs)))
    return { winner: null, isClear: false, isUnranked: true, ...sameness };
  if (tied.length > 0) return { winner: null, isClear: false, ...sameness };
  const isClear = !sameness.isIdentical && lanes.every((runs, lane) => lane === best || isBeaten(runs));
  return { winner: lanes[best][0].label, isClear, ...sameness };
}
