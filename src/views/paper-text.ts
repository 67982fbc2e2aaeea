import type { PaperSummary } from "../analysis/results.js";
import { maxOf } from "../core/plain.js";
import { briefRatio, counted } from "../core/text.js";
import { byMechanism } from "./groups.js";
import { paragraphs, textTable } from "./text-table.js";

const correctionsIn = ({ checks }: PaperSummary): string[] => [
  ...new Set(checks.flatMap(({ correction }) => correction ?? [])),
];

export function paperRows(summary: PaperSummary): string[][] {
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

export function paperVerdict({ checks, experiment }: PaperSummary): string[] {
  const verdict = [
    `${checks.filter(({ holds }) => holds).length} of ${counted(checks.length, "check")} hold, to a relative 1e-6.`,
  ];
  if (!experiment) return verdict;
  const lanes = byMechanism(experiment.rows).map(([label, rows]) => {
    const over = rows.filter(({ withinGuarantee }) => withinGuarantee === false).length;
    return `${label} has a worst ratio of ${briefRatio(maxOf(rows.map(({ ratio }) => ratio)))} over ${counted(rows.length, "advice")}, ${over} of them past its guarantee.`;
  });
  return [...verdict, `The experiment of §3.4 ran on ${counted(experiment.agents, "point")}.`, ...lanes];
}

export function paperText(summary: PaperSummary): string {
  return [textTable(paperRows(summary)), paragraphs(paperCorrections(summary)), paragraphs(paperVerdict(summary))].join(
    "\n",
  );
}
