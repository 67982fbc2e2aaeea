import { isList } from "../../core/plain.js";
import type { Box, Point } from "./points.js";

/** Points as typed arrays, with their bounding box. */
export interface Cloud extends Box {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Whether each was a pair of numbers. One pass checks and copies, since the walk through memory is the cost. */
  readonly isSound: boolean;
}

const clouds = new WeakMap<readonly unknown[], Cloud>();

export const cloudOf = (points: readonly Point[]): Cloud => clouds.get(points) ?? freshCloudOf(points);

/** Touching new memory can cost more than all the arithmetic on it, so the next large cloud may take over the last. */
let spare: WeakRef<Cloud> | undefined;

export function releaseCloud(points: readonly Point[]): void {
  const cloud = clouds.get(points);
  clouds.delete(points);
  if (cloud && points.length > 10_000) spare = new WeakRef(cloud);
}

function roomFor(count: number): Pick<Cloud, "xs" | "ys"> {
  const used = spare?.deref();
  spare = undefined;
  return used?.xs.length === count ? used : { xs: new Float64Array(count), ys: new Float64Array(count) };
}

// Each long loop below has a function of its own that just returns a number. V8 compiles a loop while it runs, and
// throws that code away at every call if anything that it has not yet seen follows the loop.

/** Gives how many were copied before the first that is not a pair of numbers. */
function copyPoints(points: readonly unknown[], xs: Float64Array, ys: Float64Array): number {
  let index = 0;
  for (; index < points.length; index++) {
    const point = points[index];
    if (!isList(point) || point.length !== 2) break;
    const x = point[0];
    const y = point[1];
    if (typeof x !== "number" || typeof y !== "number" || Number.isNaN(x + y)) break;
    xs[index] = x;
    ys[index] = y;
  }
  return index;
}

/** The greatest value with a `sign` of 1, and the least with -1. */
function extreme(values: Float64Array, sign: number): number {
  let found = values[0];
  for (let index = 1; index < values.length; index++) if (sign * values[index] > sign * found) found = values[index];
  return found;
}

export function freshCloudOf(points: readonly unknown[]): Cloud {
  const { xs, ys } = roomFor(points.length);
  const isSound = copyPoints(points, xs, ys) === points.length;
  const cloud = {
    xs,
    ys,
    isSound,
    left: extreme(xs, -1),
    right: extreme(xs, 1),
    bottom: extreme(ys, -1),
    top: extreme(ys, 1),
  };
  clouds.set(points, cloud);
  return cloud;
}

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
