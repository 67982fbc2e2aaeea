/** The third view: welfare, payments, utilities, trust and the gains from lying, over time. */

import { flowsOf } from "../series/flows.js";
import { heightsOf } from "../series/trend.js";
import { axisAround } from "./axis.js";
import { drawBox, drawFootnotes, panelRects } from "./boxes.js";
import { below, type Canvas, type Rect } from "./canvas.js";
import { drawLegend } from "./legend.js";
import { drawSeries, hiddenNote, laneSeries } from "./lines.js";
import type { FrameData } from "./state.js";
import { STRONG } from "./theme.js";
import { openTimePlot, smoothingNote, trendFor } from "./time-chart.js";

export function drawWelfare(canvas: Canvas, rect: Rect, data: FrameData): void {
  const inside = drawBox(canvas, rect, "welfare, payments and utilities", " of all agents, by round");
  const area = below(inside, drawLegend(canvas, inside, data));
  const { flows, absences } = flowsOf(data.history);
  const rects = panelRects(area, flows.length);
  const trend = trendFor(data, rects[0].width);
  for (const [at, { key, title }] of flows.entries()) {
    const panel = rects[at];
    const series = laneSeries(data, (lane) => trend.line(lane, key));
    const up = axisAround(heightsOf(series.map(({ line }) => line)));
    canvas.write(panel.x + 1, panel.y, title, STRONG, panel.width - 1);
    drawSeries(openTimePlot(canvas, below(panel, 1), data, up), series);
  }
  drawFootnotes(canvas, rect, [smoothingNote(trend), hiddenNote(data), ...(data.played > 0 ? absences : [])]);
}
