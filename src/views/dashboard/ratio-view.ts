/** The first view: ratios over time, and the selected lane's ratios against the quality of its advice. */

import { maxOf } from "../../core/plain.js";
import { brief, counted } from "../../core/text.js";
import { LEAST_TOP, ratioBottom } from "../series/scale.js";
import { boundCurve } from "../series/scatter.js";
import { heightsOf } from "../series/trend.js";
import { below, type Canvas, clipped, inset, type Rect, type Span } from "./canvas.js";
import { drawLegend } from "./legend.js";
import { type Axis, Plot } from "./plot.js";
import type { FrameData } from "./state.js";
import { FRAME, GUARANTEE, laneMark, laneStyle, QUALITY, QUIET, STRONG } from "./theme.js";
import {
  drawSeries,
  labelChanges,
  laneSeries,
  openTimePlot,
  type Series,
  smoothingNote,
  trendFor,
} from "./time-chart.js";

/** Above this, a linear axis would flatten the ratios that matter. */
const LOG_ABOVE = 8;

const HEADROOM = 1.04;
const ROWS_PER_LEGEND_ROW = 6;
const LEAST_SIDE_WIDTH = 24;
const SIDE_SHARE = 0.31;

function ratioAxis(values: readonly number[], isLog: boolean): Axis {
  const high = Math.min(1e290, maxOf([LEAST_TOP, ...values.filter(Number.isFinite)]));
  return { low: ratioBottom(values), high: isLog ? high ** HEADROOM : 1 + (high - 1) * HEADROOM, isLog };
}

export function usesLogScale({ isLog, history, lane }: FrameData): boolean {
  const heights = history.comparesTotals
    ? [history.lanes[lane].overall("quality").finiteMean, ...history.lanes.map((one) => history.totalRatio(one))]
    : [history.lanes[lane].overall("quality").peak, ...history.lanes.map((one) => one.overall("ratio").peak)];
  return isLog ?? heights.some((height) => height !== null && height > LOG_ABOVE && height < Infinity);
}

function drawOverTime(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { lane, showsGuarantee, history, changes } = data;
  const isLog = usesLogScale(data);
  const title: Span[] = [
    [`${history.comparesTotals ? "total " : ""}ratio to the optimum`, STRONG],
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
      name: `lane ${laneMark(lane)}'s guarantee`,
      style: GUARANTEE,
      char: ".",
    });
  const series = [...references, ...laneSeries(data, (index) => trend.ratios(index))];

  const legendRect = { ...inset(inside, 1, 0), height: Math.max(1, Math.floor(inside.height / ROWS_PER_LEGEND_ROW)) };
  const legendRows = drawLegend(canvas, legendRect, data, references);
  const up = ratioAxis(heightsOf(series.map(({ line }) => line)), isLog);
  const plot = openTimePlot(canvas, below(inside, legendRows + Number(changes.length > 0)), data, up);
  labelChanges(canvas, plot, inside.y + legendRows, data);
  drawSeries(plot, series);

  // Smoothing would hide a single bad round, so the worst one is marked, at the top if it is off the scale.
  const worst = trend.window > 1 && !history.comparesTotals ? trend.peak(lane, "ratio") : undefined;
  const hasWorst = worst !== undefined && worst[1] > LEAST_TOP;
  if (hasWorst) plot.annotate(worst, "▲", brief(worst[1], 3), laneStyle(lane));
  const infinities = [
    { rounds: trend.infinities(lane, "quality"), style: QUALITY },
    ...data.info.labels.map((_, index) => ({ rounds: trend.infiniteRatios(index), style: laneStyle(index) })),
  ];
  for (const { rounds, style } of infinities) for (const round of rounds) plot.mark([round, Infinity], "∞", style);

  const notes = smoothingNote(trend);
  // A line through the rounds that have a guarantee would seem to be broken by those that have none.
  const { count } = history.lanes[lane].overall("guarantee");
  if (guarantee.some(Boolean) && count < history.rounds)
    notes.push([
      ["g", GUARANTEE],
      [` covers only ${counted(count, "round")}`, QUIET],
    ]);
  if (hasWorst)
    notes.push([
      ["▲", laneStyle(lane)],
      [worst[1] > up.high ? " worst, off the scale" : " worst round", QUIET],
    ]);
  canvas.footnote(rect, notes);
}

function drawAgainstQuality(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { lane, showsGuarantee, history, info } = data;
  const own = laneStyle(lane);
  const name = clipped(`${laneMark(lane)} ${info.labels[lane]}`, rect.width - 4);
  const inside = canvas.frame(rect, [[name, { ...own, bold: true }]], FRAME);
  const { dots } = history.lanes[lane].byQuality;
  const isLog = data.isLog ?? dots.some(({ x, ratio }) => [x, ratio].some((one) => one > LOG_ABOVE && one < Infinity));

  const curve = showsGuarantee ? boundCurve(dots, ({ guarantee }) => guarantee) : [];
  const across = ratioAxis(
    dots.map(({ x }) => x),
    isLog,
  );
  const up = ratioAxis([...heightsOf([curve]), ...dots.map(({ ratio }) => ratio)], isLog);
  canvas.write(inside.x + 1, inside.y, "↑ each round's ratio", QUIET);
  const plot = Plot.withAxes(canvas, below(inside, 1), across, up);
  plot.line(curve, { style: GUARANTEE, char: "." });
  for (const { x, ratio } of dots) {
    if (Number.isFinite(x) && Number.isFinite(ratio)) plot.dot([x, ratio], { style: own, char: "o" });
    else plot.mark([x, ratio], "∞", own);
  }
  if (curve.length > 0) plot.mark(curve[curve.length - 1], "g", { ...GUARANTEE, bold: true });
  else if (showsGuarantee && dots.length > 0)
    canvas.write(plot.area.x + 1, plot.area.y, "no guarantee", STRONG, plot.area.width - 1);
  canvas.footnote(rect, [[[isLog ? "quality → (both log)" : "advice quality →", QUIET]]]);
}

export function drawRatios(canvas: Canvas, rect: Rect, data: FrameData): void {
  const sideWidth = Math.max(LEAST_SIDE_WIDTH, Math.floor(rect.width * SIDE_SHARE));
  drawOverTime(canvas, { ...rect, width: rect.width - sideWidth }, data);
  drawAgainstQuality(canvas, { ...rect, x: rect.x + rect.width - sideWidth, width: sideWidth }, data);
}
