/** How many rounds a moving mean covers, unless the user says. */
import { listOf, sum } from "../../core/plain.js";
import { autocorrelation } from "../../solvers/statistics.js";
import type { History } from "./history.js";
import type { Stretch } from "./stretch.js";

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
function longestFaithfulMean(qualities: readonly Stretch[]): number {
  // Logarithms keep one wild round from outweighing the rest.
  let means = qualities.flatMap(({ finiteMean }) => (finiteMean ? [Math.log(finiteMean)] : []));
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

/** For an axis of `rounds` rounds. It is short enough to follow the swings in every lane's advice. */
export function defaultWindow({ lanes, width }: History, rounds: number): number {
  const faithful = lanes.map(({ series }) => width * longestFaithfulMean(series.quality));
  return Math.min(2 * Math.round(REACH * rounds) + 1, ...faithful);
}
