import { isList } from "../../core/plain.js";

export type Point = readonly [x: number, y: number];

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** Points as typed arrays, with their bounding box. */
export interface Cloud extends Box {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Whether each was a pair of numbers. One pass checks and copies, since the walk through memory is the cost. */
  readonly isSound: boolean;
}

export function distance(a: Point, b: Point): number {
  const dx = a[0] - b[0];
  const dy = a[1] - b[1];
  return Math.sqrt(dx * dx + dy * dy);
}

const clouds = new WeakMap<readonly unknown[], Cloud>();

export const cloudOf = (points: readonly Point[]): Cloud => clouds.get(points) ?? freshCloudOf(points);

export function freshCloudOf(points: readonly unknown[]): Cloud {
  const xs = new Float64Array(points.length);
  const ys = new Float64Array(points.length);
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  let index = 0;
  for (; index < points.length; index++) {
    const point = points[index];
    if (!isList(point) || point.length !== 2) break;
    const x = point[0];
    const y = point[1];
    if (typeof x !== "number" || typeof y !== "number" || Number.isNaN(x + y)) break;
    xs[index] = x;
    ys[index] = y;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  const cloud = { xs, ys, left, right, bottom, top, isSound: index === points.length };
  clouds.set(points, cloud);
  return cloud;
}

/** The longer side of a box. */
export const extentOf = (box: Box): number => Math.max(box.right - box.left, box.top - box.bottom);

export function centroid(points: readonly Point[]): Point {
  // Summing offsets keeps the centroid of equal points exact.
  const [baseX, baseY] = points[0];
  let x = 0;
  let y = 0;
  for (const point of points) {
    x += point[0] - baseX;
    y += point[1] - baseY;
  }
  return [baseX + x / points.length, baseY + y / points.length];
}

export function distanceTotals({ xs, ys }: Cloud, [x, y]: Point): { sum: number; largest: number } {
  let sum = 0;
  let largest = 0;
  for (let index = 0; index < xs.length; index++) {
    const dx = xs[index] - x;
    const dy = ys[index] - y;
    const length = Math.sqrt(dx * dx + dy * dy);
    sum += length;
    if (length > largest) largest = length;
  }
  return { sum, largest };
}

/** Each point's distance from `site`, negated. */
export function valuesAt({ xs, ys }: Cloud, [x, y]: Point): number[] {
  const values = new Array<number>(xs.length);
  for (let index = 0; index < xs.length; index++) {
    const dx = xs[index] - x;
    const dy = ys[index] - y;
    values[index] = 0 - Math.sqrt(dx * dx + dy * dy);
  }
  return values;
}
