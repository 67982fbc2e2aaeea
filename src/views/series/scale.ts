/** The ends of an axis of ratios, on a terminal and on a page. */

import { maxOf, minOf, sum } from "../../core/plain.js";
import { ROUNDING } from "../../core/ratio.js";
import type { Dot } from "./scatter.js";

/** Even a constant series gets some height. */
export const LEAST_TOP = 1.02;
const LEAST_BOTTOM = 0.1;

/** Ratios start at 1, unless a score beats its benchmark. */
export function ratioBottom(values: readonly number[]): number {
  const least = minOf([1, ...values]);
  return least < 1 - ROUNDING ? Math.max(LEAST_BOTTOM, Math.floor(10 * least) / 10) : 1;
}

/** At most this share of the rounds are outliers, and in a long run at most the square root of their number. */
const OUTLYING_SHARE = 0.02;

/** An outlier is more than this many times as far along the axis as any of the other rounds. */
const OUTLYING_FACTOR = 2;

/** The highest finite value of a lane's dots, apart from a few outliers. `best` is where the axis starts. */
export function usualTop(dots: readonly Dot[], key: "x" | "ratio", best = 1): number {
  // Rounds at exactly that value take no part, or they would make outliers of all the others.
  const above = dots.filter((dot) => dot[key] > best + ROUNDING && dot[key] < Infinity).sort((a, b) => b[key] - a[key]);
  const count = sum(above.map(({ rounds }) => rounds));
  let spare = Math.min(OUTLYING_SHARE * count, Math.sqrt(count));
  for (const dot of above) {
    spare -= dot.rounds;
    if (spare >= 0) continue;
    const fence = best + OUTLYING_FACTOR * (dot[key] - best);
    return (above.find((one) => one[key] <= fence) ?? dot)[key];
  }
  return best;
}

/** Lanes are far out if their values are this many times those of the next lane. */
const FAR_FACTOR = 20;

/**
 * The top of an axis that lanes share, given each one's own. With several advisors, a minority that is far out, as an
 * adversary's lanes are, does not set it.
 */
export function sharedTop(tops: readonly number[], advisors: readonly string[]): number {
  const sorted = tops.toSorted((a, b) => a - b);
  const isEdge = (top: number, at: number): boolean =>
    2 * (at + 1) > sorted.length && sorted[at + 1] > FAR_FACTOR * Math.max(1, top);
  return (advisors.length > 1 ? sorted.find(isEdge) : undefined) ?? maxOf(sorted);
}
