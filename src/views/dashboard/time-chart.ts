/** What all charts over time share: which rounds they show, how much they smooth them, and their marks for changes. */

import { clamp } from "../../core/plain.js";
import { counted } from "../../core/text.js";
import { type RoundRange, Trend } from "../series/trend.js";
import { changeLabel } from "../text/scenario-text.js";
import type { Axis } from "./axis.js";
import type { Footnote } from "./boxes.js";
import { type Canvas, clipped, type Rect, widthOf } from "./canvas.js";
import { Plot } from "./plot.js";
import type { FrameData } from "./state.js";
import { CHANGE, QUIET } from "./theme.js";

/** Which rounds the charts over time show, and how much they smooth them. */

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

const PERIOD_LENGTH = 16;

export const smoothingNote = ({ window }: Trend): Footnote => window > 1 && `smoothed over ${counted(window, "round")}`;

const within = ({ from, to }: RoundRange, round: number): boolean => round >= from && round < to;

/** Draws the axes, a rule at each change, and the cursor. */
export function openTimePlot(canvas: Canvas, rect: Rect, data: FrameData, up: Axis): Plot {
  const { history, changes, cursor } = data;
  const label = history.hasPeriods
    ? (round: number) => clipped(history.periods[round] ?? "", PERIOD_LENGTH)
    : undefined;
  const range = shownRounds(data);
  const plot = Plot.withAxes(canvas, rect, { low: range.from, high: range.to - 1, isWhole: true, label }, up);
  for (const { round } of changes) if (within(range, round)) plot.rule(round, "┊", CHANGE);
  if (cursor !== undefined) plot.rule(cursor, "│", QUIET);
  return plot;
}

/** Names each change at its rule, in the row `y`. Where names would overlap, the later one is kept. */
export function labelChanges(canvas: Canvas, plot: Plot, y: number, data: FrameData): void {
  let end = plot.area.x + plot.area.width + 1;
  for (const change of data.changes.filter(({ round }) => within(shownRounds(data), round)).reverse()) {
    const [[x], text] = [plot.cellOf([change.round, 1]), changeLabel(change, data.history.advisors)];
    const width = widthOf(text) + 1;
    if (x >= end) continue;
    if (x + width <= end) canvas.write(x, y, `┊${text}`, CHANGE);
    else if (x - width + 1 >= plot.area.x) canvas.write(x - width + 1, y, `${text}┊`, CHANGE);
    end = (x + width <= end ? x : x - width + 1) - 1;
  }
}
