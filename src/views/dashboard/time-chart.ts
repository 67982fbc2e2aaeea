/** What all charts over the rounds share. */

import { counted } from "../../core/text.js";
import type { RoundRange, Trend } from "../series/trend.js";
import { changeLabel } from "../text/scenario-text.js";
import type { Axis } from "./axis.js";
import { type Canvas, clipped, type Rect, type Span, widthOf } from "./canvas.js";
import { Plot } from "./plot.js";
import type { FrameData } from "./state.js";
import { CHANGE, QUIET } from "./theme.js";
import { shownRounds } from "./time-axis.js";

const PERIOD_LENGTH = 16;

export const smoothingNote = ({ window }: Trend): Span[][] =>
  window > 1 ? [[[`smoothed over ${counted(window, "round")}`, QUIET]]] : [];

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
