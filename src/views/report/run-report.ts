import { brief, counted } from "../../core/text.js";

import type { RunSummary } from "../../results/summary.js";
import type { History, LaneHistory, Tracked } from "../history.js";
import { laneRows, runHeading } from "../run-text.js";
import type { Dot } from "../scatter.js";
import { viewsOf } from "../setting-views.js";
import { Trend } from "../trend.js";
import {
  type AxisPlan,
  barChart,
  lineChart,
  type Point,
  panelChart,
  QUALITY,
  RATIO,
  seriesName,
  THIRD,
  WIDE,
} from "./charts.js";
import type { Report, Section } from "./page.js";
import { opening } from "./run-opening.js";

const ROUND: AxisPlan = { title: "round", isWhole: true };

class RunCharts {
  private readonly series: string[];
  private readonly trend: Trend;

  constructor(
    private readonly summary: RunSummary,
    private readonly history: History,
  ) {
    this.series = summary.mechanisms.map(({ label }, lane) => seriesName(label, lane));
    this.trend = new Trend(history, history.rounds, history.lanes[0].series.ratio.length);
  }

  overTime(): Section {
    const { lanes } = this.history;
    const qualities = lanes.map((lane) => JSON.stringify(lane.series.quality));
    const isShared = qualities.every((quality) => quality === qualities[0]);
    const reference = QUALITY.title;
    const ratios = {
      size: WIDE,
      x: ROUND,
      y: RATIO,
      series: this.series,
      points: this.linesOf("ratio"),
    };
    const charts = isShared
      ? [
          {
            name: "ratio-over-time",
            spec: lineChart({
              ...ratios,
              references: [reference],
              points: [...ratios.points, ...this.lineOf(0, "quality", reference)],
            }),
          },
        ]
      : [
          { name: "ratio-over-time", spec: lineChart(ratios) },
          {
            name: "quality-over-time",
            spec: lineChart({
              ...ratios,
              size: { ...WIDE, height: 170 },
              y: QUALITY,
              points: this.linesOf("quality"),
            }),
          },
        ];
    const infinite = lanes.some((lane) => lane.overall("ratio").infinite + lane.overall("quality").infinite > 0);
    const { window } = this.trend;
    const notes = [
      `A ratio of 1 is optimal, and ρ̂ is the ratio of the advice itself.${window > 1 ? ` Lines are moving means over ${window} rounds.` : ""}`,
    ];
    return {
      title: "Ratio and advice quality over time",
      notes: infinite ? [...notes, "Infinite values are left out of every chart; the table counts them in."] : notes,
      charts,
    };
  }

  againstQuality(): Section {
    const spec = this.panels(
      QUALITY.title,
      true,
      ({ byQuality }) => byQuality.dots,
      ({ guarantee }) => guarantee,
    );
    const notes = [
      "A dot is a round; of rounds that lie close together, the worst is drawn. The dashed line is the guarantee, the loosest in force where trust adapts; it is cut off where it lies far above.",
    ];
    return {
      title: "Ratio against advice quality",
      notes,
      charts: spec ? [{ name: "ratio-against-quality", spec }] : [],
    };
  }

  againstError(): Section[] {
    const { setting, context, agents, mechanisms } = this.summary;
    const { boundInError, errorIsFactor = false } = viewsOf(setting);
    const bound = ({ x }: Dot, lane: number): number | null => {
      const { use, adaptive, meanTrust: trust } = mechanisms[lane];
      return adaptive ? null : (boundInError?.({ use, trust, agents, context }, x) ?? null);
    };
    const spec = this.panels("prediction error η", errorIsFactor, ({ byError }) => byError.dots, bound);
    const notes = [
      `η is the error measure of earlier work.${boundInError ? " The dashed line is the older bound in η, where there is one." : ""}`,
    ];
    return spec
      ? [{ title: "Ratio against prediction error", notes, charts: [{ name: "ratio-against-error", spec }] }]
      : [];
  }

  money(): Section {
    const charts = (
      [
        ["welfare", "welfare"],
        ["revenue", "payments"],
        ["utility", "utilities"],
      ] as const
    ).map(([key, name]) => ({
      name,
      spec: lineChart({
        size: THIRD,
        title: name,
        x: ROUND,
        y: { title: "" },
        series: this.series,
        points: this.linesOf(key),
      }),
    }));
    return {
      title: "Welfare, payments and utilities",
      notes: [
        "Each is a sum over the agents. A cost is a negative value, and an agent that is paid makes a negative payment.",
      ],
      charts,
    };
  }

  trust(): Section[] {
    const points = this.linesOf("trust").filter(
      ({ series }) => this.summary.mechanisms[this.series.indexOf(series)].adaptive,
    );
    if (points.length === 0) return [];
    const spec = lineChart({
      size: { ...WIDE, height: 160 },
      x: ROUND,
      y: { title: "β or λ in force" },
      series: this.series,
      points,
    });
    return [
      {
        title: "Adaptive trust",
        notes: ["A lower β, or a higher λ, is more trust in the advice."],
        charts: [{ name: "trust", spec }],
      },
    ];
  }

  lying(): Section {
    const title = "Gains from lying, by bidder model";
    const rows = this.summary.mechanisms.flatMap(({ label, bidders }, lane) =>
      bidders.map((bidder) => ({ ...bidder, label, series: this.series[lane] })),
    );
    if (rows.length === 0)
      return { title, notes: ["Every agent told the truth: this scenario has no strategic bidders."] };
    const bars = rows
      .filter(({ meanGain }) => Number.isFinite(meanGain))
      .map(({ model, series, meanGain }) => ({ group: model, series, x: meanGain }));
    const table = rows.map(({ label, model, agents, lieRate, meanGain, meanUtility }) => [
      label,
      model,
      String(agents),
      `${brief(100 * lieRate, 3)}%`,
      brief(meanGain),
      brief(meanUtility),
    ]);
    return {
      title,
      notes: [
        "A gain is an agent's utility less what the truth would have earned in the same round. A far-sighted bidder gives some up for the sake of later rounds, which shows in its utility.",
      ],
      charts:
        bars.length > 0
          ? [{ name: "gains-from-lying", spec: barChart("mean gain per agent and round", this.series, bars) }]
          : [],
      table: [["mechanism", "model", "agents", "lies", "mean gain", "mean utility"], ...table],
    };
  }

  private lineOf(lane: number, key: Tracked, series: string): Point[] {
    let x = 0;
    return this.trend.line(lane, key).map((place) => {
      x = place?.[0] ?? x;
      return { series, x, y: place?.[1] ?? null };
    });
  }

  private linesOf(key: Tracked): Point[] {
    return this.history.lanes.flatMap((_, index) => this.lineOf(index, key, this.series[index]));
  }

  private panels(
    title: string,
    isRatio: boolean,
    dotsOf: (lane: LaneHistory) => Dot[],
    boundAt: (dot: Dot, lane: number) => number | null,
  ) {
    const own = this.history.lanes.map((lane) =>
      dotsOf(lane)
        .filter(({ x, ratio }) => x < Infinity && ratio < Infinity)
        .sort((a, b) => a.x - b.x),
    );
    const dots = own.flatMap((lane, index) =>
      lane.map(({ x, ratio }) => ({ series: this.series[index], x, y: ratio })),
    );
    const bounds = own.flatMap((lane, index) => {
      let loosest = 1;
      return lane.flatMap((dot) => {
        const bound = boundAt(dot, index) ?? Infinity;
        if (bound === Infinity) return [];
        loosest = Math.max(loosest, bound);
        return [{ series: this.series[index], x: dot.x, y: loosest }];
      });
    });
    return dots.length > 0
      ? panelChart({ x: { title, isRatio }, y: RATIO, series: this.series, dots, bounds })
      : undefined;
  }
}

export function runReport(summary: RunSummary, history: History): Report {
  const charts = new RunCharts(summary, history);
  return {
    title: `A run of ${counted(summary.mechanisms.length, "mechanism")}`,
    subtitle: runHeading(summary),
    opening: opening(summary, history),
    sections: [
      { title: "Mechanisms", notes: ["Means are per round."], table: laneRows(summary.mechanisms) },
      charts.overTime(),
      charts.againstQuality(),
      ...charts.againstError(),
      ...charts.trust(),
      charts.money(),
      charts.lying(),
    ],
    command: "mechsim run scenario.yaml",
  };
}
