/** Ratios against the quality of the advice. */

import { counted } from "../../core/text.js";
import { qualityCurves } from "../series/quality-curves.js";
import { usualTop } from "../series/scale.js";
import { boundCurve, type Dot } from "../series/scatter.js";
import { heightsOf } from "../series/trend.js";
import { fitLabels } from "../text/labels.js";
import { LOG_ABOVE, ratioAxis } from "./axis.js";
import { drawBox, drawFootnotes } from "./boxes.js";
import { below, type Canvas, type Rect } from "./canvas.js";
import { drawLegend } from "./legend.js";
import { drawFan, hiddenNote, laneSeries } from "./lines.js";
import { Plot } from "./plot.js";
import { type FrameData, shownLanes } from "./state.js";
import { FRAME, GUARANTEE, laneMark, laneStyle, QUIET, STRONG } from "./theme.js";

/** The fourth view: every lane's ratio against the quality of its advice, on one pair of axes. */

export const usesLogCurves = (
  data: FrameData,
  { top, curves } = qualityCurves(data.history, shownLanes(data)),
): boolean => data.isLog ?? (top > LOG_ABOVE || curves.flat().some(({ quality }) => quality > LOG_ABOVE));

/** The fourth view: every lane's curve, on one pair of axes. */
export function drawQualityCurves(canvas: Canvas, rect: Rect, data: FrameData, hasLegend = true): void {
  const shown = shownLanes(data);
  const binned = qualityCurves(data.history, shown);
  const { title, curves, top, leftOut } = binned;
  const qualities = curves.flat().map(({ quality }) => quality);
  const isLog = usesLogCurves(data, binned);
  const inside = drawBox(canvas, rect, title, " by advice quality", isLog ? " (both log)" : "");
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
  drawFootnotes(canvas, rect, [
    "advice quality →",
    leftOut > 0 && `${counted(leftOut, "round")} off to the right`,
    hiddenNote(data),
  ]);
}

/** Each round of the selected lane, as a dot. */
export function drawQualityDots(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { lane, showsGuarantee, history, info } = data;
  const own = laneStyle(lane);
  const name = `${laneMark(lane)} ${fitLabels(info.labels, rect.width - 6)[lane]}`;
  const inside = canvas.frame(rect, [[name, { ...own, bold: true }]], FRAME);
  const { dots } = history.lanes[lane].byQuality;
  const [right, top] = [usualTop(dots, "x"), usualTop(dots, "ratio")];
  const isLog = data.isLog ?? Math.max(right, top) > LOG_ABOVE;
  const usual = dots.filter(({ x }) => x <= right);
  const curve = showsGuarantee ? boundCurve(usual, ({ guarantee }) => guarantee) : [];
  const across = ratioAxis(
    usual.map(({ x }) => x),
    isLog,
  );
  const up = ratioAxis([...heightsOf([curve]), ...dots.map(({ ratio }) => Math.min(ratio, top))], isLog);
  canvas.write(inside.x + 1, inside.y, "↑ each round's ratio", QUIET);
  const plot = Plot.withAxes(canvas, below(inside, 1), across, up);
  plot.line(curve, { style: GUARANTEE, char: "." });
  const isInside = ({ x, ratio }: Dot): boolean => x <= across.high && ratio <= up.high;
  for (const { x, ratio } of dots.filter(isInside)) plot.dot([x, ratio], { style: own, char: "o" });
  for (const { x, ratio } of dots.filter((dot) => !isInside(dot)))
    plot.mark([x, ratio], x + ratio === Infinity ? "∞" : ratio > up.high ? "▲" : "▸", own);
  if (curve.length > 0) plot.mark(curve[curve.length - 1], "g", { ...GUARANTEE, bold: true });
  else if (showsGuarantee && dots.length > 0)
    canvas.write(plot.area.x + 1, plot.area.y, "no guarantee", STRONG, plot.area.width - 1);
  drawFootnotes(canvas, rect, [isLog ? "quality → (both log)" : "advice quality →"]);
}
