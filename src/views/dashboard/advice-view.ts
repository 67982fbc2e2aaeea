/** The fourth view: every lane's ratio against the quality of its advice, on one pair of axes. */
import { counted } from "../../core/text.js";
import { qualityCurves } from "../series/quality-curves.js";
import { LOG_ABOVE, ratioAxis } from "./axis.js";
import { below, type Canvas, type Rect, type Span } from "./canvas.js";
import { drawLegend } from "./legend.js";
import { drawFan, hiddenNote, laneSeries } from "./lines.js";
import { Plot } from "./plot.js";
import { type FrameData, shownLanes } from "./state.js";
import { FRAME, laneStyle, QUIET, STRONG } from "./theme.js";

export const usesLogCurves = (
  data: FrameData,
  { top, curves } = qualityCurves(data.history, shownLanes(data)),
): boolean => data.isLog ?? (top > LOG_ABOVE || curves.flat().some(({ quality }) => quality > LOG_ABOVE));

export function drawQualityCurves(canvas: Canvas, rect: Rect, data: FrameData, hasLegend = true): void {
  const shown = shownLanes(data);
  const binned = qualityCurves(data.history, shown);
  const { title, curves, top, leftOut } = binned;
  const qualities = curves.flat().map(({ quality }) => quality);
  const isLog = usesLogCurves(data, binned);
  const inside = canvas.frame(
    rect,
    [
      [title, STRONG],
      [" by advice quality", QUIET],
      [isLog ? " (both log)" : "", QUIET],
    ],
    FRAME,
  );
  const legendRows = hasLegend ? drawLegend(canvas, inside, data) : 0;
  const up = ratioAxis(
    curves.flat().map(({ ratio }) => Math.min(ratio, top)),
    isLog,
  );
  const plot = Plot.withAxes(canvas, below(inside, legendRows), ratioAxis(qualities, isLog), up);
  const series = laneSeries(data, (lane) =>
    curves[shown.indexOf(lane)].map(({ quality, ratio }) => (ratio < Infinity ? [quality, ratio] : null)),
  );
  drawFan(plot, series);
  for (const [at, bins] of curves.entries())
    for (const { quality, ratio } of bins)
      if (ratio > up.high) plot.mark([quality, ratio], ratio === Infinity ? "∞" : "▲", laneStyle(shown[at]));
  const omitted: Span[][] = leftOut > 0 ? [[[`${counted(leftOut, "round")} off to the right`, QUIET]]] : [];
  canvas.footnote(rect, [[["advice quality →", QUIET]], ...omitted, ...hiddenNote(data)]);
}
