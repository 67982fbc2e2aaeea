import type { StressSummary } from "../../analysis/results.js";
import { briefRatio, counted } from "../../core/text.js";
import { MOST_PLOTTED_QUALITY, stressRows, stressVerdict } from "../stress-text.js";
import { panelChart, QUALITY, RATIO, seriesName } from "./charts.js";
import type { Report } from "./page.js";

export function stressReport(summary: StressSummary): Report {
  const { findings } = summary;
  const series = findings.map(({ mechanism }, lane) => seriesName(mechanism, lane));
  const cases = findings.flatMap(({ frontier }, lane) =>
    frontier
      .filter(({ quality, ratio }) => quality <= MOST_PLOTTED_QUALITY && ratio < Infinity)
      .map((one) => ({ ...one, series: series[lane] })),
  );
  const dots = cases.map(({ series: own, quality, ratio }) => ({ series: own, x: quality, y: ratio }));
  const bounds = cases.flatMap(({ series: own, quality, guarantee }) =>
    guarantee !== null && guarantee < Infinity ? [{ series: own, x: quality, y: guarantee }] : [],
  );
  const mildest = findings.reduce((best, one) => (one.ratio < best.ratio ? one : best));
  const lead =
    findings.length > 1
      ? `${mildest.mechanism} has the mildest worst case found`
      : `The worst case found for ${mildest.mechanism}`;
  return {
    title: `Worst cases of ${counted(findings.length, "mechanism")}`,
    subtitle: summary.setting,
    opening: [`${lead}: a ratio of ${briefRatio(mildest.ratio)}.`, ...stressVerdict(summary)],
    sections: [
      {
        title: "The frontier",
        notes: [
          `A dot is the worst ratio found in one band of ρ̂, up to ${MOST_PLOTTED_QUALITY}. The dashed line joins the guarantees at those cases.`,
        ],
        charts:
          dots.length > 0
            ? [
                {
                  name: "frontier",
                  spec: panelChart({ x: QUALITY, y: RATIO, series, dots, bounds, hasLargeDots: true }),
                },
              ]
            : [],
      },
      {
        title: "Worst cases",
        table: stressRows(findings),
        remarks: findings.map(({ mechanism, file }) => ({
          text: `The worst case of ${mechanism}:`,
          command: `mechsim solve ${file}`,
        })),
      },
    ],
    command: `mechsim stress scenario.yaml --budget ${summary.budget}`,
  };
}
