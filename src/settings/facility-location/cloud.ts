import { memoize } from "../../core/plain.js";
import type { Box, Point } from "./points.js";

/** Points as typed arrays, with their bounding box. */
export interface Cloud extends Box {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
}

// Each long loop below has a function of its own. V8 compiles a loop while it runs, and throws that code away at every
// call if anything that it has not yet seen follows the loop.

function coordinates(points: readonly Point[], axis: 0 | 1): Float64Array {
  const values = new Float64Array(points.length);
  for (let index = 0; index < points.length; index++) values[index] = points[index][axis];
  return values;
}

/** The greatest value with a `sign` of 1, and the least with -1. */
function extreme(values: Float64Array, sign: number): number {
  let found = values[0];
  for (let index = 1; index < values.length; index++) if (sign * values[index] > sign * found) found = values[index];
  return found;
}

export const cloudOf = memoize((points: readonly Point[]): Cloud => {
  const [xs, ys] = [coordinates(points, 0), coordinates(points, 1)];
  return { xs, ys, left: extreme(xs, -1), right: extreme(xs, 1), bottom: extreme(ys, -1), top: extreme(ys, 1) };
});

/** Summing offsets keeps the mean of equal values exact. */
function meanOf(values: Float64Array): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index] - values[0];
  return values[0] + total / values.length;
}

export const centroid = ({ xs, ys }: Cloud): Point => [meanOf(xs), meanOf(ys)];

export function totalDistance({ xs, ys }: Cloud, [x, y]: Point): number {
  let total = 0;
  for (let index = 0; index < xs.length; index++) {
    const dx = xs[index] - x;
    const dy = ys[index] - y;
    total += Math.sqrt(dx * dx + dy * dy);
  }
  return total;
}

export function largestDistance({ xs, ys }: Cloud, [x, y]: Point): number {
  let largest = 0;
  for (let index = 0; index < xs.length; index++) {
    const dx = xs[index] - x;
    const dy = ys[index] - y;
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length > largest) largest = length;
  }
  return largest;
}

/** Each point's distance from `site`, negated. */
export function valuesAt({ xs, ys }: Cloud, [x, y]: Point): number[] {
  // A list that starts with a fraction is allocated once; `new Array` is copied when it meets its first.
  const values = [0.5];
  values.length = xs.length;
  for (let index = 0; index < xs.length; index++) {
    const dx = xs[index] - x;
    const dy = ys[index] - y;
    values[index] = 0 - Math.sqrt(dx * dx + dy * dy);
  }
  return values;
}
