/** The third view: welfare, payments, utilities, trust and the gains from lying, over time. */

import { flowsOf } from "../series/flows.js";
import { heightsOf } from "../series/trend.js";
import { axisAround } from "./axis.js";
import { below, type Canvas, type Rect, type Span } from "./canvas.js";
import { drawLegend } from "./legend.js";
import { drawSeries, hiddenNote, laneSeries } from "./lines.js";
import { panelRects } from "./panels.js";
import type { FrameData } from "./state.js";
import { FRAME, QUIET, STRONG } from "./theme.js";
import { trendFor } from "./time-axis.js";
import { openTimePlot, smoothingNote } from "./time-chart.js";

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
