/** The lanes' lines on a plot, each with the mark that names it. */

import { counted } from "../../core/text.js";
import type { Line } from "../series/trend.js";
import type { Footnote } from "./boxes.js";
import type { Style } from "./canvas.js";
import type { Plot } from "./plot.js";
import { type FrameData, shownLanes } from "./state.js";
import { laneMark, laneStyle } from "./theme.js";

/** A line of more points than this is named twice. */
const LONG_LINE = 60;

export const hiddenNote = ({ hidden }: FrameData): Footnote =>
  hidden.length > 0 && `${counted(hidden.length, "lane")} hidden`;

export interface Series {
  readonly line: Line;
  readonly mark: string;
  readonly style: Style;
  /** Drawn in place of braille in ASCII. By default it is the mark. */
  readonly char?: string;
  readonly isDotted?: boolean;
}

/** The selected lane comes last, so that it is drawn on top. */
export function laneSeries(data: FrameData, lineOf: (lane: number) => Line): Series[] {
  const { lane } = data;
  return shownLanes(data)
    .sort((a, b) => Number(a === lane) - Number(b === lane))
    .map((index) => ({
      line: lineOf(index),
      mark: laneMark(index),
      style: { ...laneStyle(index), bold: index === lane },
    }));
}

function drawLines(plot: Plot, series: readonly Series[]): void {
  for (const { line, mark, style, char = mark, isDotted = false } of series) plot.line(line, { style, char, isDotted });
}

/** For lines that fan out to the right. Each is marked at its last point that no other mark has taken. */
export function drawFan(plot: Plot, series: readonly Series[]): void {
  drawLines(plot, series);
  const taken = new Set<string>();
  for (const { line, mark, style } of series.toReversed()) {
    const place = line.findLast((one) => one && plot.contains(one) && !taken.has(String(plot.cellOf(one))));
    if (!place) continue;
    taken.add(String(plot.cellOf(place)));
    plot.mark(place, mark, { ...style, bold: true });
  }
}

/** Draws the lines, and then their marks, at places that differ by line so that marks seldom cover each other. */
export function drawSeries(plot: Plot, series: readonly Series[]): void {
  drawLines(plot, series);
  const marks = series.map(({ mark }) => mark).sort();
  for (const { line, mark, style } of series) {
    const offset = (marks.indexOf(mark) + 1) / marks.length;
    const shares = line.length > LONG_LINE && plot.area.width > LONG_LINE ? [offset / 2, (1 + offset) / 2] : [offset];
    for (const share of shares) {
      const place = line[Math.floor((line.length - 1) * share)];
      if (place && plot.contains(place)) plot.mark(place, mark, { ...style, bold: true });
    }
  }
}
