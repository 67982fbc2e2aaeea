/** The sections of a run's report that plot ratios against the quality or the error of the advice. */

import type { TopLevelSpec } from "vega-lite";
import { counted } from "../../../core/text.js";
import type { Section } from "../../page/page.js";
import { viewsOf } from "../../rounds/setting-views.js";
import { qualityCurves } from "../../series/quality-curves.js";
import { sharedTop, usualTop } from "../../series/scale.js";
import { boundCurve, type Dot } from "../../series/scatter.js";
import { applicable } from "../../text/text-table.js";
import { type AxisPlan, QUALITY, RATIO, WIDE, withinAxes } from "../chart-parts.js";
import { panelChart } from "../charts.js";
import { lineChart } from "../line-chart.js";
import { BUDGETS_NOTE } from "./over-time.js";
import type { SavedRun } from "./saved-run.js";

/** The chart that opens a run's report: every lane's ratio against the quality of its advice. */

/** The chart that opens a run's report: every lane's ratio against the quality of its advice. */
export function curvesByQuality({ history, series }: SavedRun): Section[] {
  const { title, curves, top, leftOut } = qualityCurves(history, [...series.keys()]);
  const bins = curves.flatMap((own, lane) => own.map((bin) => ({ ...bin, series: series[lane] })));
  const finite = bins.filter(({ ratio }) => ratio < Infinity);
  // With advice that never varies there is nothing to plot against.
  if (finite.every(({ quality }) => Math.abs(quality - finite[0].quality) < 1e-6)) return [];
  const points = bins.map(({ series, quality, ratio }) => ({ series, x: quality, y: ratio < Infinity ? ratio : null }));
  const spec = lineChart({
    size: { ...WIDE, height: 340 },
    caption: `Each dot is the ${title} of the rounds in a bin of advice quality`,
    x: QUALITY,
    y: { ...RATIO, title, top },
    series,
    points,
    infinities: points.filter(({ y }) => y === null),
    hasDots: true,
  });
  const notes = applicable([
    "Lower is better, and the advice gets worse to the right. A lane that ignores the advice is level, unless bad advice comes with hard instances.",
    history.episode !== undefined && BUDGETS_NOTE,
    leftOut > 0 && `A lane leaves out up to ${counted(leftOut, "round")} whose advice is far worse than the rest.`,
    finite.some(({ ratio }) => ratio > top) && "A triangle marks a bin that an outlier has lifted off the scale.",
  ]);
  return [
    { title: "What the advice is worth", notes: [notes.join(" ")], charts: [{ name: "ratio-by-quality", spec }] },
  ];
}

function panels(
  { series, history: { advisors } }: SavedRun,
  x: AxisPlan,
  lanes: readonly Dot[][],
  boundAt: (dot: Dot, lane: number) => number | null,
): { spec: TopLevelSpec; hasBounds: boolean; outliers: string } | undefined {
  const finite = lanes.map((own) => own.filter((dot) => dot.x + dot.ratio < Infinity).sort((a, b) => a.x - b.x));
  const dots = finite.flatMap((own, lane) => own.map((dot) => ({ series: series[lane], x: dot.x, y: dot.ratio })));
  const topOf = (key: "x" | "ratio", best?: number): number => {
    const tops = finite.map((own) => usualTop(own, key, best));
    return sharedTop(tops, advisors);
  };
  const across = { ...x, top: topOf("x", x.isRatio ? 1 : 0) };
  const up = { ...RATIO, top: topOf("ratio") };
  const bounds = finite.flatMap((own, lane) => {
    const usual = own.filter((dot) => dot.x <= across.top);
    return boundCurve(usual, (dot) => boundAt(dot, lane)).map(([x, y]) => ({ series: series[lane], x, y }));
  });
  // With advice that never varies, as when it is always perfect, there is nothing to plot against.
  if (dots.every((dot) => Math.abs(dot.x - dots[0].x) < 1e-6)) return undefined;

  const spec = panelChart({ x: across, y: up, series, dots, bounds });
  const outliers = dots.some((dot) => withinAxes(dot, across, up).shape !== "circle")
    ? " A few outliers do not set the scale; triangles mark those that are off it."
    : "";
  return { spec, hasBounds: bounds.length > 0, outliers };
}

export function dotsByQuality(run: SavedRun): Section[] {
  const { lanes, rounds } = run.history;
  const dots = lanes.map(({ byQuality }) => byQuality.dots);
  const drawn = panels(run, QUALITY, dots, ({ guarantee }) => guarantee);
  if (!drawn) return [];
  const lying = lanes.some(({ deviators }) => deviators > 0) ? " A round in which someone lied may exceed it." : "";
  const partial = lanes.flatMap((own, lane) => {
    const { count } = own.overall("guarantee");
    const { label } = run.summary.mechanisms[lane];
    return count > 0 && count < rounds
      ? [` “${label}” had a finite guarantee in only ${counted(count, "round")}.`]
      : [];
  });
  const dashes = ` The dashed line is the guarantee, the loosest in force where trust adapts; it is cut off where it lies far above.${lying}${partial.join("")}`;
  const infinite = lanes.some((lane) => lane.overall("ratio").infinite > 0)
    ? " Rounds with an infinite ratio are left out."
    : "";
  return [
    {
      title: "Each round's ratio against advice quality",
      notes: [
        `A dot is a round; of rounds that lie close together, the worst is drawn.${infinite}${drawn.outliers}${drawn.hasBounds ? dashes : ""}`,
      ],
      charts: [{ name: "ratio-against-quality", spec: drawn.spec }],
    },
  ];
}

export function dotsByError(run: SavedRun): Section[] {
  const { lanes } = run.history;
  const { setting, context: params, agents, mechanisms } = run.summary;
  const { boundInError, errorIsFactor } = viewsOf(setting);
  const bound = ({ x }: Dot, lane: number): number | null => {
    const { use, adaptive, meanTrust: trust } = mechanisms[lane];
    // The bound depends on the trust and on the number of agents, so it is drawn only where they are fixed.
    return adaptive || lanes[lane].hasVaryingAgents
      ? null
      : (boundInError?.({ use, trust, agents, params }, x) ?? null);
  };
  const dots = lanes.map(({ byError }) => byError.dots);
  const drawn = panels(run, { title: "prediction error η", isRatio: errorIsFactor }, dots, bound);
  if (!drawn) return [];
  return [
    {
      title: "Ratio against prediction error",
      notes: [
        `η is the error measure of earlier work.${drawn.outliers}${drawn.hasBounds ? " The dashed line is the older bound in η." : ""}`,
      ],
      charts: [{ name: "ratio-against-error", spec: drawn.spec }],
    },
  ];
}
