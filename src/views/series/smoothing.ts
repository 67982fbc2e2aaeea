/** How many rounds a moving mean covers, unless the user says. */

import { listOf, sum } from "../../core/plain.js";
import { autocorrelation } from "../../solvers/statistics.js";
import type { History } from "./history.js";
import type { Stretch } from "./stretch.js";
import type { Topic } from "./topics.js";

/** At most, a moving mean reaches this share of the axis to either side. */
const REACH = 1 / 60;

/** A correlation of so many standard errors is a swing, and not noise. */
const SWING_ERRORS = 3;

/** A sine wave keeps this share of its covariance, and 93% of its height, in means over a fifth of its period. */
const KEPT_SHARE = 0.28;

/**
 * The most stretches that a mean can cover without flattening a swing. Noise does not make neighbouring means alike, so
 * their covariance measures the swing alone, and it falls as the means grow too long to follow it.
 */
function longestFaithfulMean(figures: readonly number[]): number {
  let means = figures;
  let strongest = 0;
  for (let size = 1; means.length > SWING_ERRORS ** 2; size *= 2) {
    const [values, correlation, centre] = [means, autocorrelation(means), sum(means) / means.length];
    const covariance = (correlation * sum(values.map((value) => (value - centre) ** 2))) / values.length;
    if (strongest > 0 && covariance < KEPT_SHARE * strongest) return size / 2;
    if (correlation * Math.sqrt(values.length) > SWING_ERRORS) strongest = Math.max(strongest, covariance);
    means = listOf(values.length >> 1, (at) => (values[2 * at] + values[2 * at + 1]) / 2);
  }
  return Infinity;
}

/** Where many figures share a window, it is at least this share of the axis. One jittery figure would else blur every line. */
const LEAST_SHARED = 1 / 100;

const sharedFloor = (rounds: number): number => Math.floor(LEAST_SHARED * rounds);

const windowFor = (width: number, rounds: number, lines: readonly (readonly number[])[]): number =>
  Math.min(2 * Math.round(REACH * rounds) + 1, ...lines.map((line) => width * longestFaithfulMean(line)));

const meansOf = (series: readonly Stretch[]): number[] => series.flatMap(({ finiteMean }) => finiteMean ?? []);

/** For an axis of `rounds` rounds. It is short enough to follow the swings in every lane's advice. */
export function defaultWindow({ lanes, width, advisors }: History, rounds: number): number {
  // Logarithms keep one wild round from outweighing the rest.
  const qualities = lanes.map(({ series }) => meansOf(series.quality).filter(Boolean).map(Math.log));
  return Math.max(advisors.length > 1 ? sharedFloor(rounds) : 1, windowFor(width, rounds, qualities));
}

/** The same for the swings in these topics. */
export function topicWindow({ width }: History, rounds: number, topics: readonly Topic[]): number {
  const lines = topics.flatMap(({ lanes }) => lanes.map(meansOf));
  return Math.max(sharedFloor(rounds), windowFor(width, rounds, lines));
}
