import { memoize } from "../../core/plain.js";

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
}

export function distance(a: Point, b: Point): number {
  const dx = a[0] - b[0];
  const dy = a[1] - b[1];
  return Math.sqrt(dx * dx + dy * dy);
}

export const cloudOf = memoize((points: readonly Point[]): Cloud => {
  const xs = new Float64Array(points.length);
  const ys = new Float64Array(points.length);
  let [left, bottom] = points[0];
  let [right, top] = points[0];
  for (let index = 0; index < points.length; index++) {
    const x = points[index][0];
    const y = points[index][1];
    xs[index] = x;
    ys[index] = y;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  return { xs, ys, left, right, bottom, top };
});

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
