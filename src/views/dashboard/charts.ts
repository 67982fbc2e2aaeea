import { listOf, maxOf } from "../../core/plain.js";
import { brief } from "../../core/text.js";
import { merged, type Stretch, smoothed, type Tracked } from "../history.js";
import type { Canvas, Rect, Span } from "./canvas.js";
import { type Axis, type Pen, Plot, type XY } from "./plot.js";
import type { DashboardState } from "./state.js";
import { FRAME, GUARANTEE, laneMark, laneStyle, QUALITY, QUIET, STRONG } from "./theme.js";

const GUARANTEE_PEN: Pen = { style: GUARANTEE, char: ".", isDotted: true };
const QUALITY_PEN: Pen = { style: QUALITY, char: "*" };

/** Above this, a linear axis would flatten the ratios that matter. */
const LOG_ABOVE = 8;

/** Ratios start at 1, and even a constant series gets some height. */
function ratioAxis(top: number, isLog: boolean): Axis {
  const high = Math.min(1e290, Math.max(1.02, top));
  return { low: 1, high: isLog ? high ** 1.04 : 1 + (high - 1) * 1.04, isLog };
}

export function usesLogScale({ isLog, history, lane }: DashboardState): boolean {
  return (
    isLog ??
    maxOf([history.lanes[lane].overall("quality").peak, ...history.lanes.map((one) => one.overall("ratio").peak)]) >
      LOG_ABOVE
  );
}

const heights = (line: readonly (XY | null)[]): number[] => line.map((place) => place?.[1] ?? 1);

/** Names a line at two places, which differ by line so that names seldom cover each other. */
function nameLine(
  plot: Plot,
  line: readonly (XY | null)[],
  slot: number,
  slots: number,
  span: Span,
  top: number,
): void {
  for (const half of line.length > 60 ? [0, 0.5] : [0.5]) {
    const place = line[Math.floor((line.length - 1) * (half + (0.5 * (slot + 1)) / slots))];
    if (place && place[1] <= top) plot.mark(place, span[0], { ...span[1], bold: true });
  }
}

export function drawOverTime(canvas: Canvas, rect: Rect, state: DashboardState): void {
  const { history, info, lane } = state;
  const isLog = usesLogScale(state);
  const own = laneStyle(lane);
  const inside = canvas.frame(
    rect,
    [
      ["ratio and advice quality by round", STRONG],
      [isLog ? " (log)" : "", QUIET],
    ],
    FRAME,
  );
  const legend: Span[] = [
    ["q", QUALITY],
    [" quality  ", QUIET],
    ["g", GUARANTEE],
    [" guarantee  ", QUIET],
    ["·", own],
    [" peaks of ", QUIET],
    [laneMark(lane), own],
  ];
  canvas.caption(rect, rect.y + rect.height - 1, legend);

  // A long run's axis grows with it; a short one's is laid out from the start.
  const lastRound = Math.max(1, Math.min(info.rounds, Math.max(2000, history.rounds)) - 1);
  const group = Math.max(1, Math.floor(lastRound / history.width / (2 * inside.width)));
  const roundsEach = group * history.width;
  const columns = (index: number, key: Tracked): Stretch[] => {
    const series = history.lanes[index].series[key];
    return listOf(Math.ceil(series.length / group), (at) => merged(series.slice(at * group, (at + 1) * group)));
  };
  const roundAt = (at: number): number => Math.min(history.rounds - 1, at * roundsEach + (roundsEach - 1) / 2);
  const reach = Math.round(lastRound / roundsEach / 60);
  const lineOf = (series: Stretch[]): (XY | null)[] =>
    smoothed(series, reach).map((mean, at) => (mean === null ? null : [roundAt(at), mean]));

  const ratios = history.lanes.map((_, index) => columns(index, "ratio"));
  const lines = ratios.map(lineOf);
  const qualities = columns(lane, "quality");
  const quality = lineOf(qualities);
  const guarantee = lineOf(columns(lane, "guarantee"));
  const dataTop = maxOf([
    1,
    ...heights(quality),
    ...lines.map((line) => maxOf(heights(line))),
    ...ratios[lane].map(({ peak }) => peak),
  ]);
  // A loose guarantee is cut off rather than let squash the data.
  const up = ratioAxis(Math.max(dataTop, Math.min(maxOf(heights(guarantee)), 1 + (dataTop - 1) * 1.6)), isLog);
  const plot = Plot.withAxes(canvas, inside, { low: 0, high: lastRound, isWhole: true }, up);

  if (state.cursor !== undefined) {
    const [x] = plot.cellOf([state.cursor, 1]);
    for (let y = 0; y < plot.area.height; y++) canvas.put(x, plot.area.y + y, "┊", QUIET);
  }
  const typical = heights(lines[lane]);
  for (const [at, { peak }] of ratios[lane].entries()) {
    const isSpike = peak >= maxOf(ratios[lane].slice(Math.max(0, at - 4), at + 5).map((near) => near.peak));
    if (isSpike && peak > typical[at]) plot.dot([roundAt(at), peak], { style: own, char: "'" });
  }
  plot.line(guarantee, GUARANTEE_PEN);
  plot.line(quality, QUALITY_PEN);
  const selectedLast = [...lines.keys()].sort((a, b) => Number(a === lane) - Number(b === lane));
  for (const index of selectedLast)
    plot.line(lines[index], { style: { ...laneStyle(index), bold: index === lane }, char: laneMark(index) });

  const flagInfinite = (series: Stretch[], span: Span): void => {
    for (const [at, { infinite }] of series.entries())
      if (infinite > 0) plot.mark([roundAt(at), Infinity], "∞", span[1] ?? {});
  };
  flagInfinite(qualities, ["q", QUALITY]);
  for (const index of selectedLast) flagInfinite(ratios[index], ["", laneStyle(index)]);
  const slots = lines.length + 2;
  nameLine(plot, guarantee, 0, slots, ["g", GUARANTEE], up.high);
  nameLine(plot, quality, 1, slots, ["q", QUALITY], up.high);
  for (const index of selectedLast)
    nameLine(plot, lines[index], index + 2, slots, [laneMark(index), laneStyle(index)], up.high);
  if (guarantee.some((place) => place) && guarantee.every((place) => !place || place[1] > up.high)) {
    canvas.write(
      plot.area.x + 1,
      plot.area.y,
      `g↑ ${brief(guarantee.findLast((place) => place)?.[1] ?? null, 3)}`,
      GUARANTEE,
    );
  }
}

export function drawAgainstQuality(canvas: Canvas, rect: Rect, state: DashboardState): void {
  const { lane } = state;
  const isLog = usesLogScale(state);
  const own = laneStyle(lane);
  const inside = canvas.frame(
    rect,
    [
      ["ratio by quality", STRONG],
      [` ${laneMark(lane)}`, { ...own, bold: true }],
    ],
    FRAME,
  );
  const { dots } = state.history.lanes[lane].byQuality;
  const finite = (values: number[]): number => maxOf([1, ...values.filter(Number.isFinite)]);
  const bounded = dots
    .filter(({ x, guarantee }) => Number.isFinite(x) && Number.isFinite(guarantee))
    .sort((a, b) => a.x - b.x);
  const worst = finite(dots.map(({ ratio }) => ratio));
  const bounds = bounded.map(({ guarantee }) => guarantee ?? 1);
  const top = Math.max(worst, Math.min(finite(bounds), Math.max(3 * worst, (bounds[0] ?? 1) * 1.2)));
  const plot = Plot.withAxes(canvas, inside, ratioAxis(finite(dots.map(({ x }) => x)), isLog), ratioAxis(top, isLog));

  // Adaptive trust has a curve for each value; the loosest holds for all.
  let loosest = 1;
  const curve = bounded.map(({ x }, at): XY => {
    loosest = Math.max(loosest, bounds[at]);
    return [x, loosest];
  });
  plot.line(curve, GUARANTEE_PEN);
  for (const { x, ratio } of dots) {
    if (Number.isFinite(x) && Number.isFinite(ratio)) plot.dot([x, ratio], { style: own, char: "o" });
    else plot.mark([x, ratio], "∞", own);
  }
  const visible = curve.filter(([, bound]) => bound <= top);
  if (visible.length > 0) plot.mark(visible[visible.length - 1], "g", { ...GUARANTEE, bold: true });
  const hasNone = dots.length > 0 && dots.every(({ guarantee }) => guarantee === null);
  canvas.caption(
    rect,
    rect.y + rect.height - 1,
    hasNone
      ? [["no guarantee", QUIET]]
      : [
          ["g", GUARANTEE],
          [" guarantee", QUIET],
        ],
  );
}
