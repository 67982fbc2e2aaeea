/** Each lane's ratio against the quality of its advice, averaged in bins. */

import { maxOf, sum } from "../../core/plain.js";
import { type Band, bandOf, mergedBands } from "./bands.js";
import type { History, LaneHistory } from "./history.js";
import { sharedTop, usualTop } from "./scale.js";

export interface Bin {
  /** The mean over its rounds. */
  readonly quality: number;
  readonly ratio: number;
  readonly rounds: number;
}

export interface QualityCurves {
  readonly title: "mean ratio" | "total ratio";
  /** For each of the lanes asked for, its bins from the best advice to the worst. */
  readonly curves: readonly (readonly Bin[])[];
  /** The highest ratio that sets the scale. A bin lies above it only through an outlier. */
  readonly top: number;
  /** The most rounds that any lane leaves out, because their advice is an outlier or infinitely bad. */
  readonly leftOut: number;
}

/** A bin spans at least this share of the axis. */
const BIN_SHARE = 1 / 14;

const roundsIn = (bands: readonly Band[]): number => sum(bands.map(({ quality }) => quality.count));

/** Joins neighbouring bands until they are wide enough, and hold enough rounds for a steady mean. */
function binsOf({ bands }: LaneHistory, highest: number, leastRounds: number): Band[] {
  const kept = [...bands].filter(([key]) => key <= bandOf(highest)).sort(([a], [b]) => a - b);
  const placeOf = ({ quality }: Band): number => Math.log(quality.finiteMean ?? 1) / Math.log(highest);
  const bins: Band[][] = [];
  for (const [, band] of kept) {
    const open = bins.at(-1);
    if (open && (roundsIn(open) < leastRounds || placeOf(band) - placeOf(open[0]) < BIN_SHARE)) open.push(band);
    else bins.push([band]);
  }
  if (bins.length > 1 && roundsIn(bins[bins.length - 1]) < leastRounds) bins.push(bins.splice(-2).flat());
  return bins.map(mergedBands);
}

export function qualityCurves(history: History, shown: readonly number[]): QualityCurves {
  const lanes = shown.map((lane) => history.lanes[lane]);
  const topOf = (key: "x" | "ratio"): number => {
    const tops = lanes.map(({ byQuality }) => usualTop(byQuality.dots, key));
    return Math.max(1, sharedTop(tops, history.advisors));
  };
  const highest = topOf("x");
  const usesTotals = history.comparesTotals || history.hasInfiniteMean;
  const curves = lanes.map((lane) =>
    binsOf(lane, highest, Math.sqrt(history.rounds) / 2).map(({ quality, ratio, score, optimum }) => ({
      quality: quality.finiteMean ?? 1,
      ratio: (usesTotals ? history.ratioOfSums(score, optimum) : ratio.mean) ?? Infinity,
      rounds: quality.count,
    })),
  );
  const ratios = curves.flat().map(({ ratio }) => ratio);
  const highestBin = maxOf([1, ...ratios.filter(Number.isFinite)]);
  return {
    title: usesTotals ? "total ratio" : "mean ratio",
    curves,
    // A round that scores nothing raises a total ratio, and has no finite ratio of its own.
    top: usesTotals ? highestBin : Math.min(highestBin, topOf("ratio")),
    leftOut: maxOf([0, ...curves.map((bins) => history.rounds - sum(bins.map(({ rounds }) => rounds)))]),
  };
}
