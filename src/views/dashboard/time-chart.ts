/** What all charts over the rounds share. */

import { counted } from "../../core/text.js";
import { type Line, Trend } from "../series/trend.js";
import { changeLabel } from "../text/scenario-text.js";
import { type Canvas, clipped, type Rect, type Span, type Style, widthOf } from "./canvas.js";
import { type Axis, Plot } from "./plot.js";
import type { FrameData } from "./state.js";
import { CHANGE, laneMark, laneStyle, QUIET } from "./theme.js";

/** The axis of a run up to this long is laid out from the start; a longer run's grows with it. */
const FIXED_AXIS_ROUNDS = 2000;

/** A line of more points than this is named twice. */
const LONG_LINE = 60;

const PERIOD_LENGTH = 16;

const axisRounds = ({ info, history }: FrameData): number =>
  Math.max(2, Math.min(info.rounds, Math.max(FIXED_AXIS_ROUNDS, history.rounds)));

/** A cell is two dots wide. */
export const trendFor = (data: FrameData, width: number): Trend => new Trend(data.history, axisRounds(data), 2 * width);

export const smoothingNote = ({ window }: Trend): Span[][] =>
  window > 1 ? [[[`smoothed over ${counted(window, "round")}`, QUIET]]] : [];

/** Draws the axes, a rule at each change, and the cursor. */
export function openTimePlot(canvas: Canvas, rect: Rect, data: FrameData, up: Axis): Plot {
  const { history, changes, cursor } = data;
  const label = history.hasPeriods
    ? (round: number) => clipped(history.periods[round] ?? "", PERIOD_LENGTH)
    : undefined;
  const plot = Plot.withAxes(canvas, rect, { low: 0, high: axisRounds(data) - 1, isWhole: true, label }, up);
  for (const { round } of changes) plot.rule(round, "┊", CHANGE);
  if (cursor !== undefined) plot.rule(cursor, "│", QUIET);
  return plot;
}

/** Names each change at its rule, in the row `y`. Where names would overlap, the later one is kept. */
export function labelChanges(canvas: Canvas, plot: Plot, y: number, { changes }: FrameData): void {
  let end = plot.area.x + plot.area.width + 1;
  for (const change of changes.toReversed()) {
    const [[x], text] = [plot.cellOf([change.round, 1]), changeLabel(change)];
    const width = widthOf(text) + 1;
    if (x >= end) continue;
    if (x + width <= end) canvas.write(x, y, `┊${text}`, CHANGE);
    else if (x - width + 1 >= plot.area.x) canvas.write(x - width + 1, y, `${text}┊`, CHANGE);
    end = (x + width <= end ? x : x - width + 1) - 1;
  }
}

export interface Series {
  readonly line: Line;
  readonly mark: string;
  readonly style: Style;
  /** Drawn in place of braille in ASCII. By default it is the mark. */
  readonly char?: string;
  readonly isDotted?: boolean;
}

/** The selected lane comes last, so that it is drawn on top. */
export function laneSeries({ info, lane }: FrameData, lineOf: (lane: number) => Line): Series[] {
  return [...info.labels.keys()]
    .sort((a, b) => Number(a === lane) - Number(b === lane))
    .map((index) => ({
      line: lineOf(index),
      mark: laneMark(index),
      style: { ...laneStyle(index), bold: index === lane },
    }));
}

/** Draws the lines, and then their marks, at places that differ by line so that marks seldom cover each other. */
export function drawSeries(plot: Plot, series: readonly Series[]): void {
  for (const { line, mark, style, char = mark, isDotted = false } of series) plot.line(line, { style, char, isDotted });
  const marks = series.map(({ mark }) => mark).sort();
  for (const { line, mark, style } of series) {
    const offset = (marks.indexOf(mark) + 1) / marks.length;
    const shares = line.length > LONG_LINE && plot.area.width > LONG_LINE ? [offset / 2, (1 + offset) / 2] : [offset];
    for (const share of shares) {
      const place = line[Math.floor((line.length - 1) * share)];
      if (place) plot.mark(place, mark, { ...style, bold: true });
    }
  }
}
