/** Which rounds the charts over time show, and how much they smooth them. */
import { clamp } from "../../core/plain.js";
import { type RoundRange, Trend } from "../series/trend.js";
import type { FrameData } from "./state.js";

/** The axis of a run up to this long is laid out from the start; a longer run's grows with it. */
const FIXED_AXIS_ROUNDS = 2000;

/** Zooming stops at about this many of the history's stretches. */
const LEAST_STRETCHES = 16;

const allRounds = ({ info, history }: FrameData): number =>
  Math.max(2, Math.min(info.rounds, Math.max(FIXED_AXIS_ROUNDS, history.rounds)));

/** A zoomed axis has the cursor in its middle, or else ends at the latest round. */
export function shownRounds(data: FrameData): RoundRange {
  const { zoom, cursor, history } = data;
  if (zoom === undefined) return { from: 0, to: allRounds(data) };
  const from = clamp((cursor ?? Infinity) - (zoom >> 1), 0, Math.max(0, history.rounds - zoom));
  return { from, to: from + zoom };
}

/** A cell is two dots wide. */
export const trendFor = (data: FrameData, width: number): Trend =>
  new Trend(data.history, shownRounds(data), 2 * width, data.smoothing);

/** The zoom after the axis has grown by this factor. */
export function zoomed(data: FrameData, factor: number): number | undefined {
  const { from, to } = shownRounds(data);
  const rounds = Math.max(LEAST_STRETCHES * data.history.width, Math.ceil(factor * (to - from)));
  return rounds < allRounds(data) ? rounds : undefined;
}

/** The smoothing after its window has grown by this factor. */
export const smoothed = (data: FrameData, factor: number): number => Math.ceil(factor * trendFor(data, 1).window);
