/** The sections of a run's report that follow a figure through the rounds. */
import { listOf } from "../../core/plain.js";
import type { Change } from "../../core/schedule.js";
import { counted, listed } from "../../core/text.js";
import type { RunSummary } from "../../results/summary.js";
import { trustKeyOf } from "../rounds/setting-views.js";
import { flowsOf, trustVaries } from "../series/flows.js";
import type { History, Tracked } from "../series/history.js";
import { type Line, Trend } from "../series/trend.js";
import { changeLabel, changeText } from "../text/change-text.js";
import { type AxisPlan, HALF, type Point, QUALITY, RATIO, seriesName, WIDE } from "./chart-parts.js";
import { type LinePlan, lineChart } from "./line-chart.js";
import type { Chart, Section } from "./page.js";

const LOW = { ...WIDE, height: 170 };
const PERIOD_TICKS = 5;
const MOST_LISTED_CHANGES = 12;

/** Files keep these names whatever a chart's title. */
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

export class RunLines {
  private readonly series: string[];
  private readonly trend: Trend;

  constructor(
    private readonly summary: RunSummary,
    private readonly history: History,
    private readonly changes: readonly Change[],
  ) {
    this.series = summary.mechanisms.map(({ label }, lane) => seriesName(label, lane));
    this.trend = new Trend(history, history.rounds, WIDE.width);
  }

  ratios(): Section[] {
    const { history, trend, changes } = this;
    const qualities = history.lanes.map((lane) => JSON.stringify(lane.series.quality));
    const isShared = qualities.every((quality) => quality === qualities[0]);
    const ratios = this.linesOf((lane) => trend.ratios(lane));
    const y = history.comparesTotals ? { ...RATIO, title: "total ratio" } : RATIO;
    const infinite = this.infinitiesOf((lane) => trend.infiniteRatios(lane));
    const worthless = this.infinitiesOf((lane) => trend.infinities(lane, "quality"));
    const charts = isShared
      ? this.chart("ratio-over-time", {
          size: WIDE,
          y,
          references: [QUALITY.title],
          points: [...ratios, ...pointsOf(trend.line(0, "quality"), QUALITY.title)],
          infinities: [
            ...infinite,
            ...trend.infinities(0, "quality").map((x) => ({ series: QUALITY.title, x, y: null })),
          ],
        })
      : [
          ...this.chart("ratio-over-time", { size: WIDE, y, points: ratios, infinities: infinite }),
          ...this.chart("quality-over-time", {
            size: LOW,
            y: QUALITY,
            points: this.figure("quality"),
            infinities: worthless,
          }),
        ];
    const leavesOut = infinite.length + worthless.length > 0;
    const smoothing = history.comparesTotals
      ? ` A lane's line compares its summed scores with the summed optima over ${counted(trend.window, "round")}, and ρ̂ is a moving mean.`
      : this.smoothing;
    const more = changes.length > MOST_LISTED_CHANGES ? [`${changes.length - MOST_LISTED_CHANGES} more`] : [];
    const made = [...changes.slice(0, MOST_LISTED_CHANGES).map(changeText), ...more];
    const notes = [
      `A ratio of 1 is optimal, and ρ̂ is the ratio of the advice itself.${trend.window > 1 ? smoothing : ""}`,
      ...(leavesOut ? ["∞ marks infinite values. The lines leave them out, and the table counts them in."] : []),
      ...(made.length > 0 ? [`Upright lines mark the changes: ${listed(made)}.`] : []),
    ];
    return charts.length > 0 ? [{ title: "Ratio and advice quality over time", notes, charts }] : [];
  }

  trust(): Section[] {
    const { summary, history, trend } = this;
    const varies = history.lanes.map(trustVaries);
    const keys = summary.mechanisms.flatMap(({ use }, lane) =>
      varies[lane] ? [trustKeyOf(summary.setting, use)] : [],
    );
    const charts = this.chart("trust", {
      size: LOW,
      y: { title: `${[...new Set(keys)].join(" or ")} in force` },
      points: this.linesOf((lane) => (varies[lane] ? trend.line(lane, "trust") : [])),
    });
    const notes = [`Each lane with adaptive trust draws its parameter anew before each round.${this.smoothing}`];
    return charts.length > 0 ? [{ title: "Adaptive trust", notes, charts }] : [];
  }

  flows(): Section[] {
    const flows = flowsOf(this.history).flows.filter(({ key }) => key in FLOW_FILES);
    const charts = flows.flatMap(({ key, title }) =>
      this.chart(FLOW_FILES[key] ?? key, {
        size: flows.length > 1 ? HALF : LOW,
        title,
        y: { title: "" },
        points: this.figure(key),
      }),
    );
    const hasMoney = flows.some(({ key }) => key === "revenue");
    const meaning = hasMoney
      ? "Welfare, payments and utilities are sums over the agents. A cost is a negative value, and an agent that is paid makes a negative payment."
      : "Welfare is the sum of the agents' values, and a cost is a negative value. Nobody paid, so the utilities add up to the same.";
    const notes = [`${meaning}${this.smoothing}`];
    return charts.length > 0
      ? [{ title: hasMoney ? "Welfare, payments and utilities" : "Welfare", notes, charts }]
      : [];
  }

  private get smoothing(): string {
    return this.trend.window > 1 ? ` Lines are moving means over ${this.trend.window} rounds.` : "";
  }

  private infinitiesOf(roundsOf: (lane: number) => number[]): Point[] {
    return this.series.flatMap((series, lane) => roundsOf(lane).map((x) => ({ series, x, y: null })));
  }

  /** No chart if it would have nothing in it. */
  private chart(name: string, plan: Omit<LinePlan, "x" | "series">): Chart[] {
    if (plan.points.every(({ y }) => y === null)) return [];
    const isLabelled = name === "ratio-over-time";
    const rules = this.changes.map((change) => ({ x: change.round, text: isLabelled ? changeLabel(change) : "" }));
    return [{ name, spec: lineChart({ ...plan, x: timeAxis(this.history), series: this.series, rules }) }];
  }

  private linesOf(lineOf: (lane: number) => Line): Point[] {
    return this.series.flatMap((series, lane) => pointsOf(lineOf(lane), series));
  }

  private figure(key: Tracked): Point[] {
    return this.linesOf((lane) => this.trend.line(lane, key));
  }
}
