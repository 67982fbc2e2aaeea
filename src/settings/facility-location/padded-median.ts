import { clamp, memoize } from "../../core/plain.js";
import { orderStatistic } from "../../solvers/select.js";
import { type Cloud, cloudOf } from "./cloud.js";
import type { Box, Point } from "./points.js";

export const clampToBox = ([x, y]: Point, box: Box): Point => [
  clamp(x, box.left, box.right),
  clamp(y, box.bottom, box.top),
];

const boxesOf = memoize((_: Cloud) => new Map<number, Box>());

function orderStatistics(values: Float64Array, lowRank: number, highRank: number): [number, number] {
  const high = orderStatistic(values, highRank);
  return [lowRank === highRank ? high : orderStatistic(values, lowRank), high];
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
    const { xs, ys } = cloud;
    const rank = Math.floor((reports.length + copies - 1) / 2);
    const [left, right] = orderStatistics(xs, rank - copies, rank);
    const [bottom, top] = orderStatistics(ys, rank - copies, rank);
    box = { left, right, bottom, top };
    boxes.set(copies, box);
  }
  return clampToBox(advice, box);
}
