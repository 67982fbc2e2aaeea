/** The first view: ratios over time, and the selected lane's ratios against the quality of its advice. */
import type { Position } from "../../core/picture.js";
import { maxOf } from "../../core/plain.js";
import { brief } from "../../core/text.js";
import { heightsOf } from "../trend.js";
import { below, type Canvas, inset, type Rect, type Span } from "./canvas.js";
import { drawLegend, laneEntries } from "./legend.js";
import { type Axis, Plot } from "./plot.js";
import type { FrameData } from "./state.js";
import { FRAME, GUARANTEE, laneMark, laneStyle, QUALITY, QUIET, STRONG } from "./theme.js";
import { drawSeries, laneSeries, openTimePlot, type Series, smoothingNote, trendFor } from "./time-chart.js";

/** Above this, a linear axis would flatten the ratios that matter. */
const LOG_ABOVE = 8;

const HEADROOM = 1.04;
const LEAST_TOP = 1.02;
const LEAST_SIDE_WIDTH = 24;
const SIDE_SHARE = 0.31;

/** Ratios start at 1, and even a constant series gets some height. */
function ratioAxis(values: readonly number[], isLog: boolean): Axis {
  const high = Math.min(1e290, maxOf([LEAST_TOP, ...values.filter(Number.isFinite)]));
  return { low: 1, high: isLog ? high ** HEADROOM : 1 + (high - 1) * HEADROOM, isLog };
}

export function usesLogScale({ isLog, history, lane }: FrameData): boolean {
  const peaks = [history.lanes[lane].overall("quality"), ...history.lanes.map((one) => one.overall("ratio"))];
  return isLog ?? peaks.some(({ peak }) => peak > LOG_ABOVE);
}

function drawOverTime(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { lane, showsGuarantee } = data;
  const isLog = usesLogScale(data);
  const title: Span[] = [
    ["ratio to the optimum", STRONG],
    [isLog ? " (log)" : "", QUIET],
    [", 1 is best", QUIET],
  ];
  const inside = canvas.frame(rect, title, FRAME);
  const trend = trendFor(data, inside.width);
  const guarantee = showsGuarantee ? trend.line(lane, "guarantee") : [];
  const references: (Series & { name: string })[] = [
    { line: trend.line(lane, "quality"), mark: "q", name: "the advice itself", style: QUALITY, char: "*" },
  ];
  if (guarantee.some(Boolean))
    references.unshift({
      line: guarantee,
      mark: "g",
      name: `guarantee of ${laneMark(lane)}`,
      style: GUARANTEE,
      char: ".",
    });
  const series = [...references, ...laneSeries(data, (index) => trend.line(index, "ratio"))];

  const legendRect = { ...inset(inside, 1, 0), height: inside.height >= 12 ? 2 : 1 };
  const legendRows = drawLegend(canvas, legendRect, [...laneEntries(data), ...references]);
  const up = ratioAxis(heightsOf(series.map(({ line }) => line)), isLog);
  const plot = openTimePlot(canvas, below(inside, legendRows), data, up);
  drawSeries(plot, series);

  // Smoothing would hide a single bad round, so the worst one is marked, at the top if it is off the scale.
  const worst = trend.window > 1 ? trend.peak(lane, "ratio") : undefined;
  const hasWorst = worst !== undefined && worst[1] > LEAST_TOP;
  if (hasWorst) plot.annotate(worst, "▲", brief(worst[1], 3), laneStyle(lane));
  const infinities = [
    { rounds: trend.infinities(lane, "quality"), style: QUALITY },
    ...data.info.labels.map((_, index) => ({ rounds: trend.infinities(index, "ratio"), style: laneStyle(index) })),
  ];
  for (const { rounds, style } of infinities) for (const round of rounds) plot.mark([round, Infinity], "∞", style);

  const notes = smoothingNote(trend);
  if (hasWorst)
    notes.push([
      ["▲", laneStyle(lane)],
      [" worst round", QUIET],
    ]);
  canvas.footnote(rect, notes);
}

function drawAgainstQuality(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { lane, showsGuarantee, history, info } = data;
  const [isLog, own] = [usesLogScale(data), laneStyle(lane)];
  const name: Span = [` ${laneMark(lane)} ${info.labels[lane]}`, { ...own, bold: true }];
  const inside = canvas.frame(rect, [["rounds of", STRONG], name], FRAME);
  const { dots } = history.lanes[lane].byQuality;

  // Adaptive trust has a curve for each value; the loosest holds for all.
  let loosest = 1;
  const curve = (showsGuarantee ? dots : [])
    .filter(({ x, guarantee }) => Number.isFinite(x) && Number.isFinite(guarantee))
    .sort((a, b) => a.x - b.x)
    .map(({ x, guarantee }): Position => {
      loosest = Math.max(loosest, guarantee ?? 1);
      return [x, loosest];
    });
  const across = ratioAxis(
    dots.map(({ x }) => x),
    isLog,
  );
  const up = ratioAxis([loosest, ...dots.map(({ ratio }) => ratio)], isLog);
  canvas.write(inside.x + 1, inside.y, "↑ ratio", QUIET);
  const plot = Plot.withAxes(canvas, below(inside, 1), across, up);
  plot.line(curve, { style: GUARANTEE, char: "." });
  for (const { x, ratio } of dots) {
    if (Number.isFinite(x) && Number.isFinite(ratio)) plot.dot([x, ratio], { style: own, char: "o" });
    else plot.mark([x, ratio], "∞", own);
  }
  if (curve.length > 0) plot.mark(curve[curve.length - 1], "g", { ...GUARANTEE, bold: true });
  else if (showsGuarantee && dots.length > 0)
    canvas.write(inside.x + 10, inside.y, "no guarantee", STRONG, inside.width - 10);
  canvas.footnote(rect, [[["advice quality →", QUIET]], [["a dot is a round", QUIET]]]);
}

export function drawRatios(canvas: Canvas, rect: Rect, data: FrameData): void {
  const sideWidth = Math.max(LEAST_SIDE_WIDTH, Math.floor(rect.width * SIDE_SHARE));
  drawOverTime(canvas, { ...rect, width: rect.width - sideWidth }, data);
  drawAgainstQuality(canvas, { ...rect, x: rect.x + rect.width - sideWidth, width: sideWidth }, data);
}
