import { clamp, memoize } from "../../core/plain.js";
import { orderStatistic, select } from "../../solvers/select.js";
import { type Cloud, cloudOf } from "./cloud.js";
import type { Box, Point } from "./points.js";

export const clampToBox = ([x, y]: Point, box: Box): Point => [
  clamp(x, box.left, box.right),
  clamp(y, box.bottom, box.top),
];

const boxesOf = memoize((_: Cloud) => new Map<number, Box>());

const medianRank = (count: number, copies: number): number => Math.floor((count + copies - 1) / 2);

/** The range within which `copies` copies of one more value can move the lower median. */
export function paddedRange(values: Float64Array, copies: number): [low: number, high: number] {
  const rank = medianRank(values.length, copies);
  const high = orderStatistic(values, rank);
  return [copies === 0 ? high : orderStatistic(values, rank - copies), high];
}

/** The advice is clamped to a box that depends on the reports alone, so rounds on the same reports find it once. */
function boxOf(cloud: Cloud, copies: number): Box {
  const boxes = boxesOf(cloud);
  let box = boxes.get(copies);
  if (!box) {
    const [left, right] = paddedRange(cloud.xs, copies);
    const [bottom, top] = paddedRange(cloud.ys, copies);
    box = { left, right, bottom, top };
    boxes.set(copies, box);
  }
  return box;
}

/** Counting tells on which side of the advice the median lies, if on either, so that at most one selection is needed. */
function medianAlong(axis: 0 | 1, reports: readonly Point[], advice: Point, rank: number, copies: number): number {
  const advised = advice[axis];
  let below = 0;
  let atMost = 0;
  for (let index = 0; index < reports.length; index++) {
    below += +(reports[index][axis] < advised);
    atMost += +(reports[index][axis] <= advised);
  }
  if (below <= rank && rank < atMost + copies) return advised;
  const values = new Array<number>(reports.length);
  for (let index = 0; index < reports.length; index++) values[index] = reports[index][axis];
  return select(values, rank < below ? rank : rank - copies);
}

/** Up to this many reports, making and remembering a cloud costs more than finding the median again. */
const FEW_REPORTS = 5000;

/**
 * Per coordinate, the lower median of the reports and `copies` copies of the advice. No copies are made: the result is
 * the advice clamped between two order statistics of the reports.
 */
export function paddedMedian(reports: readonly Point[], advice: Point, copies: number): Point {
  const rank = medianRank(reports.length, copies);
  if (reports.length > FEW_REPORTS) return clampToBox(advice, boxOf(cloudOf(reports), copies));
  return [medianAlong(0, reports, advice, rank, copies), medianAlong(1, reports, advice, rank, copies)];
}
