import type { PaperSummary } from "../../analysis/summaries.js";
import { byMechanism } from "../../core/groups.js";
import { maxOf } from "../../core/plain.js";
import { briefRatio, counted } from "../../core/text.js";
import { paragraphs, tableOf, textTable } from "./text-table.js";

type Checks = PaperSummary["checks"];

const correctionsIn = (checks: Checks): string[] => [...new Set(checks.flatMap(({ correction }) => correction ?? []))];

export function paperRows(checks: Checks): string[][] {
  const corrections = correctionsIn(checks);
  const footnote = (correction: string | null): string =>
    correction ? ` [${corrections.indexOf(correction) + 1}]` : "";
  return tableOf(checks, [
    ["check", ({ name }) => name],
    ["expected", ({ expectedBound, expected }) => expectedBound ?? expected.toFixed(6)],
    ["measured", ({ bound, measured }) => bound ?? (Number.isFinite(measured) ? measured.toFixed(6) : "inf")],
    ["holds", ({ holds, correction }) => `${holds ? "yes" : "NO"}${footnote(correction)}`],
  ]);
}

export const paperCorrections = (checks: Checks): string[] =>
  correctionsIn(checks).map((text, at) => `[${at + 1}] Corrects the paper. ${text}`);

export function paperVerdict({ checks, beyond, experiment }: PaperSummary): string[] {
  const verdict = [
    `${checks.filter(({ holds }) => holds).length} of ${counted(checks.length, "check")} hold, to a relative 1e-6.`,
    ...(beyond ? [`Beyond the paper, ${beyond.filter(({ holds }) => holds).length} of ${beyond.length} hold.`] : []),
  ];
  if (!experiment) return verdict;
  const lanes = byMechanism(experiment.rows).map(([label, rows]) => {
    const over = rows.filter(({ withinGuarantee }) => withinGuarantee === false).length;
    return `${label} has a worst ratio of ${briefRatio(maxOf(rows.map(({ ratio }) => ratio)))} over ${counted(rows.length, "advice")}, ${over} of them past its guarantee.`;
  });
  return [...verdict, `The experiment of §3.4 ran on ${counted(experiment.agents, "point")}.`, ...lanes];
}

export const BEYOND_TITLE = "Beyond the paper: known results, proved again";

export const BEYOND_NOTES = [
  "These results are not the paper's. mechsim frontier finds each on a small domain. An exact figure has a proof in the folder certificates, which has passed the checker of mechsim verify.",
  "For the largest distance on the line, the best ratio without advice is 3/2 (Procaccia and Tennenholtz), and the best robustness at a consistency of 1 + δ is 2 − δ (Balkanski, Gkatzelis and Shahkarami). The domain has two agents at five points, and the outcomes are those points and their midpoints.",
  "Gibbard and Satterthwaite's case is an anonymous, Pareto-efficient vote of two voters on three candidates, and Roth's is a stable matching of two agents with two others. Where a truthful mechanism exists, the figure is its best worst ratio. Yao's figures are the best expected revenue from two buyers of two goods.",
];

export function paperText(summary: PaperSummary): string {
  const { checks, beyond } = summary;
  return [
    textTable(paperRows(checks)),
    paragraphs(paperCorrections(checks)),
    ...(beyond ? [paragraphs([BEYOND_TITLE, ...BEYOND_NOTES]), textTable(paperRows(beyond))] : []),
    paragraphs(paperVerdict(summary)),
  ].join("\n");
}
