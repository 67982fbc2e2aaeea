/** The chart that opens a run's report: every lane's ratio against the quality of its advice. */
import { counted } from "../../../core/text.js";
import type { Section } from "../../page/page.js";
import { qualityCurves } from "../../series/quality-curves.js";
import { QUALITY, RATIO, WIDE } from "../chart-parts.js";
import { lineChart } from "../line-chart.js";
import type { SavedRun } from "./saved-run.js";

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
  const notes = [
    "Lower is better, and the advice gets worse to the right. A lane that ignores the advice is level, unless bad advice comes with hard instances.",
    history.episode !== undefined && "Each round's optimum ignores the budgets, so these ratios mean little.",
    leftOut > 0 && `A lane leaves out up to ${counted(leftOut, "round")} whose advice is far worse than the rest.`,
    finite.some(({ ratio }) => ratio > top) && "A triangle marks a bin that an outlier has lifted off the scale.",
  ].filter((note) => note !== false);
  return [
    { title: "What the advice is worth", notes: [notes.join(" ")], charts: [{ name: "ratio-by-quality", spec }] },
  ];
}
