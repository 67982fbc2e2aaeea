/** The ends of an axis of ratios, on a terminal and on a page. */

import { minOf } from "../../core/plain.js";
import { ROUNDING } from "../../core/ratio.js";

/** Even a constant series gets some height. */
export const LEAST_TOP = 1.02;
const LEAST_BOTTOM = 0.1;

/** Ratios start at 1, unless a score beats its benchmark. */
export function ratioBottom(values: readonly number[]): number {
  const least = minOf([1, ...values]);
  return least < 1 - ROUNDING ? Math.max(LEAST_BOTTOM, Math.floor(10 * least) / 10) : 1;
}
