import type { PaperSummary } from "../../analysis/summaries.js";
import { byMechanism } from "../../core/groups.js";
import { maxOf } from "../../core/plain.js";
import { briefRatio, counted } from "../../core/text.js";
import { paragraphs, textTable } from "./text-table.js";

const correctionsIn = ({ checks }: Pick<PaperSummary, "checks">): string[] => [
  ...new Set(checks.flatMap(({ correction }) => correction ?? [])),
];

export function paperRows(summary: Pick<PaperSummary, "checks">): string[][] {
  const corrections = correctionsIn(summary);
  const rows = summary.checks.map(({ name, expected, measured, holds, correction }) => [
    name,
    expected.toFixed(6),
    Number.isFinite(measured) ? measured.toFixed(6) : "inf",
    `${holds ? "yes" : "NO"}${correction ? ` [${corrections.indexOf(correction) + 1}]` : ""}`,
  ]);
  return [["check", "expected", "measured", "holds"], ...rows];
}

export const paperCorrections = (summary: PaperSummary): string[] =>
  correctionsIn(summary).map((text, at) => `[${at + 1}] Corrects the paper. ${text}`);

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

export const BEYOND_TITLE = "Beyond the paper: the best trade-off on the line";

export const BEYOND_NOTE =
  "These results are not the paper's. For the largest distance on the line, the best ratio without advice is 3/2, after Procaccia and Tennenholtz, " +
  "and the best robustness at a consistency of 1 + δ is 2 − δ, after Balkanski, Gkatzelis and Shahkarami. mechsim frontier finds both again for two agents " +
  "at five points. That bounds the truthful mechanisms that choose among those points and their midpoints. It is no upper bound beyond that domain.";

export function paperText(summary: PaperSummary): string {
  const { beyond } = summary;
  return [
    textTable(paperRows(summary)),
    paragraphs(paperCorrections(summary)),
    ...(beyond ? [paragraphs([BEYOND_TITLE, BEYOND_NOTE]), textTable(paperRows({ checks: beyond }))] : []),
    paragraphs(paperVerdict(summary)),
  ].join("\n");
}
