/** The first view: ratios over time, and the selected lane's ratios against the quality of its advice. */

import { maxOf } from "../../core/plain.js";
import { brief, counted } from "../../core/text.js";
import { LEAST_TOP } from "../series/scale.js";
import { fitLines, heightsOf } from "../series/trend.js";
import { drawQualityCurves, drawQualityDots } from "./advice-view.js";
import { LOG_ABOVE, ratioAxis } from "./axis.js";
import { drawBox, drawFootnotes } from "./boxes.js";
import { below, type Canvas, type Rect } from "./canvas.js";
import { drawLegend } from "./legend.js";
import { drawSeries, hiddenNote, laneSeries, type Series } from "./lines.js";
import { type FrameData, shownLanes } from "./state.js";
import { GUARANTEE, laneMark, laneStyle, QUALITY, QUIET } from "./theme.js";
import { labelChanges, openTimePlot, smoothingNote, trendFor } from "./time-chart.js";

const LEAST_SIDE_WIDTH = 24;
const SIDE_SHARE = 0.31;

/** From this height on, the side has room for all lanes' curves above the selected lane's rounds. */
const TWO_SIDE_PANELS = 26;

export function usesLogScale(data: FrameData): boolean {
  const { isLog, history, lane } = data;
  const lanes = shownLanes(data).map((index) => history.lanes[index]);
  const heights = history.comparesTotals
    ? [history.lanes[lane].overall("quality").finiteMean, ...lanes.map((one) => history.totalRatio(one))]
    : [history.lanes[lane].overall("quality").peak, ...lanes.map((one) => one.overall("ratio").peak)];
  return isLog ?? heights.some((height) => height !== null && height > LOG_ABOVE && height < Infinity);
}

function drawOverTime(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { lane, showsGuarantee, history, changes } = data;
  const isLog = usesLogScale(data);
  const title = `${history.comparesTotals ? "total " : ""}ratio to the optimum`;
  const meaning = history.episode ? ", which ignores budgets" : ", 1 is best";
  const inside = drawBox(canvas, rect, title, isLog ? " (log)" : "", meaning);
  const trend = trendFor(data, inside.width);
  const guarantee = showsGuarantee ? trend.line(lane, "guarantee") : [];
  const advice = history.sharesAdvice ? "the advice itself" : `lane ${laneMark(lane)}'s advice`;
  const references: (Series & { name: string })[] = [
    { line: trend.line(lane, "quality"), mark: "q", name: advice, style: QUALITY, char: "*" },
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

  const legendRows = drawLegend(canvas, inside, data, references);
  const lines = series.map(({ line }) => line);
  const { above } = fitLines(lines, history);
  // The references describe the selected lane, which is always kept in sight.
  const kept = lines.filter(
    (_, at) => !above.includes(at) || at < references.length || series[at].mark === laneMark(lane),
  );
  const up = ratioAxis(heightsOf(kept), isLog);
  const lost = series.filter(({ line }) => maxOf([1, ...heightsOf([line])]) > up.high).map(({ mark }) => mark);
  const plot = openTimePlot(canvas, below(inside, legendRows + Number(changes.length > 0)), data, up);
  labelChanges(canvas, plot, inside.y + legendRows, data);
  drawSeries(plot, series);

  // Smoothing would hide a single bad round, so the worst one is marked, at the top if it is off the scale.
  const worst =
    trend.window > 1 && !history.comparesTotals && !data.hidden.includes(lane) ? trend.peak(lane, "ratio") : undefined;
  const hasWorst = worst !== undefined && worst[1] > LEAST_TOP;
  if (hasWorst) plot.annotate(worst, "▲", brief(worst[1], 3), laneStyle(lane));
  const infinities = [
    { rounds: trend.infinities(lane, "quality"), style: QUALITY },
    ...shownLanes(data).map((index) => ({ rounds: trend.infiniteRatios(index), style: laneStyle(index) })),
  ];
  for (const { rounds, style } of infinities) for (const round of rounds) plot.mark([round, Infinity], "∞", style);

  // A line through the rounds that have a guarantee would seem to be broken by those that have none.
  const { count } = history.lanes[lane].overall("guarantee");
  drawFootnotes(canvas, rect, [
    lost.length > 0 && `${lost.join(" ")} above the scale`,
    smoothingNote(trend),
    hiddenNote(data),
    guarantee.some(Boolean) &&
      count < history.rounds && [
        ["g", GUARANTEE],
        [` covers only ${counted(count, "round")}`, QUIET],
      ],
    hasWorst && [
      ["▲", laneStyle(lane)],
      [worst[1] > up.high ? " worst, off the scale" : " worst round", QUIET],
    ],
  ]);
}

export function drawRatios(canvas: Canvas, rect: Rect, data: FrameData): void {
  const sideWidth = Math.max(LEAST_SIDE_WIDTH, Math.floor(rect.width * SIDE_SHARE));
  drawOverTime(canvas, { ...rect, width: rect.width - sideWidth }, data);
  const side = { ...rect, x: rect.x + rect.width - sideWidth, width: sideWidth };
  const height = side.height >= TWO_SIDE_PANELS ? side.height >> 1 : 0;
  if (height > 0) drawQualityCurves(canvas, { ...side, height }, data, false);
  drawQualityDots(canvas, below(side, height), data);
}
