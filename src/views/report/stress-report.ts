import type { StressSummary } from "../../analysis/summaries.js";
import { briefRatio, counted, listed } from "../../core/text.js";
import type { Report, Section } from "../page/page.js";
import type { WithExamples } from "../rounds/example.js";
import {
  equilibriaSections,
  MOST_PLOTTED_QUALITY,
  plottedCases,
  stressRows,
  stressVerdict,
  worstCaseRemark,
} from "../text/stress-text.js";
import { type Point, QUALITY, RATIO, seriesName } from "./chart-parts.js";
import { panelChart } from "./charts.js";
import { withPanels } from "./example-panels.js";
import { tradeSection } from "./stress-trade.js";

/** Later lanes have their worst case in words alone, so that the page stays small. */
const MOST_DRAWN_CASES = 12;

function byQualitySection({ findings }: StressSummary): Section[] {
  const series = findings.map(({ mechanism }, lane) => seriesName(mechanism, lane));
  const pointsOf = (kind: "dots" | "bounds"): Point[] =>
    findings.flatMap((finding, lane) => plottedCases(finding)[kind].map(([x, y]) => ({ series: series[lane], x, y })));
  const [dots, bounds] = [pointsOf("dots"), pointsOf("bounds")];
  if (dots.length === 0) return [];
  const dashes = bounds.length > 0 ? " The dashed line joins the guarantees at those cases." : "";
  return [
    {
      title: "The worst ratio at each quality of advice",
      notes: [`A dot is the worst ratio found in one band of ρ̂, up to ${MOST_PLOTTED_QUALITY}.${dashes}`],
      charts: [
        { name: "frontier", spec: panelChart({ x: QUALITY, y: RATIO, series, dots, bounds, hasLargeDots: true }) },
      ],
    },
  ];
}

function leadingSentence({ findings }: StressSummary): string {
  const least = Math.min(...findings.map(({ ratio }) => ratio));
  const mildest = findings.filter(({ ratio }) => briefRatio(ratio) === briefRatio(least));
  const [names, ratio] = [listed(mildest.map(({ mechanism }) => mechanism)), briefRatio(least)];
  if (mildest.length === findings.length) return `The worst case found for ${names}: a ratio of ${ratio}.`;
  return `${names} ${mildest.length > 1 ? "have" : "has"} the mildest worst case found: a ratio of ${ratio}.`;
}

export function stressReport(summary: WithExamples<StressSummary>): Report {
  const { findings } = summary;
  const cases = findings.map((finding, lane) => {
    const section = { title: `The worst case of ${finding.mechanism}`, remarks: [worstCaseRemark(finding, summary)] };
    return lane < MOST_DRAWN_CASES ? withPanels(section) : section;
  });
  return {
    title: `Worst cases of ${counted(findings.length, "mechanism")}`,
    subtitle: summary.setting,
    opening: [leadingSentence(summary), ...stressVerdict(summary)],
    sections: [
      { title: "Worst cases", table: stressRows(findings) },
      ...tradeSection(findings),
      ...byQualitySection(summary),
      ...cases,
      ...equilibriaSections(summary).map(withPanels),
    ],
    command: `mechsim stress scenario.yaml --budget ${summary.budget}${findings.some(({ anarchy }) => anarchy) ? " --equilibria" : ""}`,
  };
}
