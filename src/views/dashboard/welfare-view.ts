/** The third view: welfare, payments, utilities, trust and the gains from lying, over time. */

import { flowsOf } from "../series/flows.js";
import { heightsOf } from "../series/trend.js";
import { axisAround } from "./axis.js";
import { below, type Canvas, type Rect, type Span } from "./canvas.js";
import { drawLegend } from "./legend.js";
import { drawSeries, hiddenNote, laneSeries } from "./lines.js";
import type { FrameData } from "./state.js";
import { FRAME, QUIET, STRONG } from "./theme.js";
import { trendFor } from "./time-axis.js";
import { openTimePlot, smoothingNote } from "./time-chart.js";

/** A title, two rows of plot and an axis. */
const LEAST_PANEL_ROWS = 4;

/** Splits `total` cells from `start` into `count` nearly equal parts, and gives the one at `index`. */
function share(start: number, total: number, count: number, index: number): [start: number, size: number] {
  const [from, to] = [index, index + 1].map((edge) => Math.round((total * edge) / count));
  return [start + from, to - from];
}

/** Up to three panels stand in one row, and more in two, where there is the height for them. */
function panelRects(area: Rect, count: number): Rect[] {
  const rows = count > 3 && area.height >= 2 * LEAST_PANEL_ROWS ? 2 : 1;
  const inFirstRow = Math.ceil(count / rows);
  return Array.from({ length: count }, (_, at) => {
    const isFirst = at < inFirstRow;
    const [x, width] = share(
      area.x,
      area.width,
      isFirst ? inFirstRow : count - inFirstRow,
      isFirst ? at : at - inFirstRow,
    );
    const [y, height] = share(area.y, area.height, rows, isFirst ? 0 : 1);
    return { x, y, width, height };
  });
}

export function drawWelfare(canvas: Canvas, rect: Rect, data: FrameData): void {
  const title: Span[] = [
    ["welfare, payments and utilities", STRONG],
    [" of all agents, by round", QUIET],
  ];
  const inside = canvas.frame(rect, title, FRAME);
  const area = below(inside, drawLegend(canvas, inside, data));
  const { flows, absences } = flowsOf(data.history);
  const rects = panelRects(area, flows.length);
  const trend = trendFor(data, rects[0].width);
  for (const [at, { key, title: name }] of flows.entries()) {
    const panel = rects[at];
    const series = laneSeries(data, (lane) => trend.line(lane, key));
    const up = axisAround(heightsOf(series.map(({ line }) => line)));
    canvas.write(panel.x + 1, panel.y, name, STRONG, panel.width - 1);
    drawSeries(openTimePlot(canvas, below(panel, 1), data, up), series);
  }
  const missing = data.played > 0 ? absences.map((text): Span[] => [[text, QUIET]]) : [];
  canvas.footnote(rect, [...smoothingNote(trend), ...hiddenNote(data), ...missing]);
}
