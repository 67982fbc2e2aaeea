/** The sections of a run's report that follow a figure through the rounds. */

import { indices, listOf } from "../../../core/plain.js";
import { counted, listed } from "../../../core/text.js";
import type { Chart, Section } from "../../page/page.js";
import { trustKeyOf } from "../../rounds/setting-views.js";
import { flowsOf, trustVaries } from "../../series/flows.js";
import type { History, Tracked } from "../../series/history.js";
import { fitLines, type Line, type Trend } from "../../series/trend.js";
import { changeLabel, changeText } from "../../text/scenario-text.js";
import { applicable } from "../../text/text-table.js";
import { type AxisPlan, HALF, type Point, QUALITY, RATIO, WIDE } from "../chart-parts.js";
import { type LinePlan, lineChart } from "../line-chart.js";
import type { SavedRun } from "./saved-run.js";

const LOW = { ...WIDE, height: 170 };
export const BUDGETS_NOTE = "Each round's optimum ignores the budgets, so these ratios mean little.";
const PERIOD_TICKS = 5;
const MOST_LISTED_CHANGES = 12;

/** The name of each chart's file. */
const FLOW_FILES: Partial<Record<Tracked, string>> = {
  welfare: "welfare",
  revenue: "payments",
  utility: "utilities",
  maxGain: "largest-gain",
};

function timeAxis({ hasPeriods, periods, rounds }: History): AxisPlan {
  if (!hasPeriods) return { title: "round", isWhole: true };
  const ticks = listOf(PERIOD_TICKS, (at) => Math.round((at * (rounds - 1)) / (PERIOD_TICKS - 1)));
  return { title: "period", isWhole: true, ticks: [...new Set(ticks)], nameAt: (round) => periods[Math.round(round)] };
}

function pointsOf(line: Line, series: string): Point[] {
  let x = 0;
  return line.map((place) => {
    x = place?.[0] ?? x;
    return { series, x, y: place?.[1] ?? null };
  });
}

const smoothingOf = ({ window }: Trend): string => (window > 1 ? ` Lines are moving means over ${window} rounds.` : "");

export const linesOf = ({ series }: SavedRun, lineOf: (lane: number) => Line): Point[] =>
  series.flatMap((name, lane) => pointsOf(lineOf(lane), name));

export const infinitiesOf = (series: readonly string[], roundsOf: (lane: number) => number[]): Point[] =>
  series.flatMap((name, lane) => roundsOf(lane).map((x) => ({ series: name, x, y: null })));

/** No chart if it would have nothing in it. */
export function timeChart(
  { history, series, changes, trend }: SavedRun,
  name: string,
  plan: Omit<LinePlan, "x" | "series">,
): Chart[] {
  if (plan.points.every(({ y }) => y === null)) return [];
  const isLabelled = name === "ratio-over-time";
  const rules = changes.map((change) => ({
    x: change.round,
    text: isLabelled ? changeLabel(change, history.advisors) : "",
  }));
  const caption = trend.window > 1 ? `Smoothed over ${counted(trend.window, "round")}` : undefined;
  return [{ name, spec: lineChart({ ...plan, caption, x: timeAxis(history), series, rules }) }];
}

function changesNote({ changes }: SavedRun): string | false {
  const more = changes.length > MOST_LISTED_CHANGES ? [`${changes.length - MOST_LISTED_CHANGES} more`] : [];
  const made = [...changes.slice(0, MOST_LISTED_CHANGES).map((change) => changeText(change)), ...more];
  return made.length > 0 && `Upright lines mark the changes: ${listed(made)}.`;
}

/** Where a chart's axis ends if some lanes are far out, and a note that names them. */
function scaleOf({ history, series }: SavedRun, lineOf: (lane: number) => Line, subject: string) {
  const { top, above } = fitLines(indices(series.length).map(lineOf), history);
  if (above.length === 0 || history.sharesAdvice) return { axis: {} };
  const names = listed(above.map((lane) => `“${series[lane]}”`));
  return { axis: { top }, note: `The ${subject} of ${names} goes far above the scale.` };
}

/** Advice that all lanes share is one more line among their ratios. Otherwise it gets a chart of its own. */
export function ratiosOverTime(run: SavedRun): Section[] {
  const { history, series, trend } = run;
  const isShared = history.sharesAdvice;
  const ratioScale = scaleOf(run, (lane) => trend.ratios(lane), "ratio");
  const qualityScale = scaleOf(run, (lane) => trend.line(lane, "quality"), "advice");
  const ratios = {
    size: WIDE,
    y: { ...RATIO, ...(history.comparesTotals && { title: "total ratio" }), ...ratioScale.axis },
    points: linesOf(run, (lane) => trend.ratios(lane)),
    infinities: infinitiesOf(series, (lane) => trend.infiniteRatios(lane)),
  };
  const advisors = isShared ? [QUALITY.title] : series;
  const advice = {
    points: advisors.flatMap((name, lane) => pointsOf(trend.line(lane, "quality"), name)),
    infinities: infinitiesOf(advisors, (lane) => trend.infinities(lane, "quality")),
  };
  const infinities = [...ratios.infinities, ...advice.infinities];
  const charts = isShared
    ? timeChart(run, "ratio-over-time", {
        ...ratios,
        references: advisors,
        points: [...ratios.points, ...advice.points],
        infinities,
      })
    : [
        ...timeChart(run, "ratio-over-time", ratios),
        ...timeChart(run, "quality-over-time", { size: LOW, y: { ...QUALITY, ...qualityScale.axis }, ...advice }),
      ];
  const smoothing = history.comparesTotals
    ? ` A lane's line compares its summed scores with the summed optima over ${counted(trend.window, "round")}, and ρ̂ is a moving mean.`
    : smoothingOf(trend);
  const notes = applicable([
    `A ratio of 1 is optimal, and ρ̂ is the ratio of the advice itself.${trend.window > 1 ? smoothing : ""}`,
    infinities.length > 0 && "∞ marks infinite values. The lines leave them out, and the table counts them in.",
    ratioScale.note,
    qualityScale.note,
    history.episode !== undefined && BUDGETS_NOTE,
    changesNote(run),
  ]);
  return charts.length > 0 ? [{ title: "Ratio and advice quality over time", notes, charts }] : [];
}

export function trustOverTime(run: SavedRun): Section[] {
  const { summary, history, trend } = run;
  const varies = history.lanes.map(trustVaries);
  const keys = summary.mechanisms.flatMap(({ use }, lane) => (varies[lane] ? [trustKeyOf(summary.setting, use)] : []));
  const charts = timeChart(run, "trust", {
    size: LOW,
    y: { title: `${[...new Set(keys)].join(" or ")} in force` },
    points: linesOf(run, (lane) => (varies[lane] ? trend.line(lane, "trust") : [])),
  });
  const notes = [`Each lane with adaptive trust draws its parameter anew before each round.${smoothingOf(trend)}`];
  return charts.length > 0 ? [{ title: "Adaptive trust", notes, charts }] : [];
}

export function flowsOverTime(run: SavedRun): Section[] {
  const { trend } = run;
  const flows = flowsOf(run.history).flows.filter(({ key }) => key in FLOW_FILES);
  const charts = flows.flatMap(({ key, title }) =>
    timeChart(run, FLOW_FILES[key] ?? key, {
      size: flows.length > 1 ? HALF : LOW,
      title,
      y: { title: "" },
      points: linesOf(run, (lane) => trend.line(lane, key)),
    }),
  );
  const hasMoney = flows.some(({ key }) => key === "revenue");
  const meaning = hasMoney
    ? "Welfare, payments and utilities are sums over the agents. A cost is a negative value, and an agent that is paid makes a negative payment."
    : "Welfare is the sum of the agents' values, and a cost is a negative value. Nobody paid, so the utilities add up to the same.";
  const title = hasMoney ? "Welfare, payments and utilities" : "Welfare";
  return charts.length > 0 ? [{ title, notes: [meaning + smoothingOf(trend)], charts }] : [];
}
