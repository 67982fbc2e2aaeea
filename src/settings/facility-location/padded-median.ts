import { clamp, memoize } from "../../core/plain.js";
import { orderStatistic } from "../../solvers/select.js";
import { type Cloud, cloudOf } from "./cloud.js";
import type { Box, Point } from "./points.js";

export const clampToBox = ([x, y]: Point, box: Box): Point => [
  clamp(x, box.left, box.right),
  clamp(y, box.bottom, box.top),
];

const boxesOf = memoize((_: Cloud) => new Map<number, Box>());

/** The range within which `copies` copies of one more value can move the lower median. */
export function paddedRange(values: Float64Array, copies: number): [low: number, high: number] {
  const rank = Math.floor((values.length + copies - 1) / 2);
  const high = orderStatistic(values, rank);
  return [copies === 0 ? high : orderStatistic(values, rank - copies), high];
}

/**
 * Per coordinate, the lower median of the reports and `copies` copies of the advice. No copies are made: the result is
 * the advice clamped between two order statistics, which depend on the reports alone.
 */
export function paddedMedian(reports: readonly Point[], advice: Point, copies: number): Point {
  const cloud = cloudOf(reports);
  const boxes = boxesOf(cloud);
  let box = boxes.get(copies);
  if (!box) {
    const [left, right] = paddedRange(cloud.xs, copies);
    const [bottom, top] = paddedRange(cloud.ys, copies);
    box = { left, right, bottom, top };
    boxes.set(copies, box);
  }
  return clampToBox(advice, box);
}
