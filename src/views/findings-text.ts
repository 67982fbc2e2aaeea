/** The results of audit, stress and paper, as rows and as text. */
import { isBrokenClaim } from "../analysis/audit/audit.js";
import type { AuditSummary, PaperSummary, StressSummary } from "../analysis/results.js";
import type { StressFinding } from "../analysis/stress.js";
import { maxOf } from "../core/plain.js";
import { brief, briefRatio, counted, listed, printable, withCommas } from "../core/text.js";
import { Canvas } from "./dashboard/canvas.js";
import { Plot, type XY } from "./dashboard/plot.js";
import { estimate, INEXACT_NOTE } from "./run-text.js";
import { textTable, wrapped } from "./text-table.js";

export function byMechanism<F extends { mechanism: string }>(findings: readonly F[]): [string, F[]][] {
  return [...new Set(findings.map(({ mechanism }) => mechanism))].map((label) => [
    label,
    findings.filter(({ mechanism }) => mechanism === label),
  ]);
}

export function auditRows(findings: AuditSummary["findings"]): string[][] {
  const rows = findings.map((one) => [
    one.property,
    one.claimed ? "yes" : "no",
    isBrokenClaim(one) ? "VIOLATED" : one.verdict,
    withCommas(one.checked),
  ]);
  return [["property", "claimed", "verdict", "cases tried"], ...rows];
}

/** A lie by one agent also breaks group-strategyproofness, and is told once. */
export function examplesOf(findings: AuditSummary["findings"]): AuditSummary["findings"] {
  return findings.filter(
    ({ explanation }, at) =>
      explanation !== null && findings.findIndex((other) => other.explanation === explanation) === at,
  );
}

export function auditVerdict({ findings }: AuditSummary): string[] {
  const broken = byMechanism(findings.filter(isBrokenClaim)).map(
    ([label, own]) => `${label} breaks what it claims: ${listed(own.map(({ property }) => property))}.`,
  );
  const failing = byMechanism(findings).flatMap(([label, [{ skipped }]]) =>
    skipped > 0 ? [`${label} failed on ${counted(skipped, "invented input")}, which were skipped.`] : [],
  );
  return [
    ...(broken.length > 0 ? broken : ["No violation of a claim was found."]),
    ...failing,
    "This was a search: where it found nothing, a property may still fail. A larger --budget looks further.",
  ];
}

export function auditText(summary: AuditSummary): string {
  const sections = byMechanism(summary.findings).map(([label, own]) => {
    const examples = examplesOf(own).map(
      ({ property, explanation, file }) =>
        `\n${wrapped(`Against ${property}: ${explanation}`, "  ")}  Saved as ${file}\n`,
    );
    return `${printable(label)}\n${textTable(auditRows(own), "  ")}${examples.join("")}\n`;
  });
  return (
    sections.join("") +
    auditVerdict(summary)
      .map((line) => wrapped(line))
      .join("")
  );
}

export function stressRows(findings: readonly StressFinding[]): string[][] {
  return [
    ["mechanism", "worst ratio", "at quality", "guarantee there", "on exact advice", "cases tried"],
    ...findings.map(({ mechanism, ratio, quality, guarantee, exact, frontier: [first], checked }) => [
      mechanism,
      estimate(ratio, !exact),
      estimate(quality, !exact),
      briefRatio(guarantee),
      first.quality < 1 + 1e-6 ? estimate(first.ratio, !first.exact) : "-",
      withCommas(checked),
    ]),
  ];
}

export function stressVerdict({ findings }: StressSummary): string[] {
  const broken = findings.flatMap(({ mechanism, violation }) =>
    violation
      ? [
          `${mechanism} exceeds its guarantee: a ratio of ${brief(violation.ratio, 7)} against ${brief(violation.guarantee, 7)}.`,
        ]
      : [],
  );
  const failing = findings.flatMap(({ mechanism, skipped }) =>
    skipped > 0 ? [`${mechanism} failed on ${counted(skipped, "invented input")}, which were skipped.`] : [],
  );
  const inexact = findings.some(({ exact }) => !exact) ? [INEXACT_NOTE] : [];
  return [
    ...(broken.length > 0 ? broken : ["No case found exceeds a guarantee."]),
    ...failing,
    ...inexact,
    "These are the worst cases that a search met; worse ones may exist.",
  ];
}

/** Far beyond this, one wild advice would squeeze the rest of the frontier into a corner. */
export const MOST_PLOTTED_QUALITY = 100;

function frontierPlot({ mechanism, frontier }: StressFinding): string {
  const finite = frontier.filter(({ quality, ratio }) => quality <= MOST_PLOTTED_QUALITY && ratio < Infinity);
  if (finite.length < 2) return "";
  const bounds = finite.flatMap(({ quality, guarantee }): XY[] =>
    guarantee !== null && guarantee < Infinity ? [[quality, guarantee]] : [],
  );
  const axis = (values: number[]) => ({ low: 1, high: Math.max(1.05, maxOf(values)), isLog: maxOf(values) > 8 });
  const canvas = new Canvas(72, 11, { ascii: true, colour: false });
  const up = axis([...finite.map(({ ratio }) => ratio), ...bounds.map(([, bound]) => bound)]);
  const plot = Plot.withAxes(
    canvas,
    { x: 1, y: 0, width: 71, height: 11 },
    axis(finite.map(({ quality }) => quality)),
    up,
  );
  plot.line(bounds, { style: {}, char: "." });
  for (const { quality, ratio } of finite) plot.mark([quality, ratio], "o", {});
  const lines = canvas.rows.map(
    (row) =>
      `${row
        .map(({ char }) => char)
        .join("")
        .trimEnd()}\n`,
  );
  return `${printable(mechanism)}: worst ratio found (o)${bounds.length > 0 ? " and guarantee (.)" : ""} by advice quality\n${lines.join("")}\n`;
}

export function stressText(summary: StressSummary): string {
  const { findings } = summary;
  return `${findings.map(frontierPlot).join("")}${textTable(stressRows(findings))}\n${stressVerdict(summary)
    .map((line) => wrapped(line))
    .join("")}`;
}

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
  const paragraph = (lines: string[]): string => lines.map((line) => wrapped(line)).join("");
  return [textTable(paperRows(summary)), paragraph(paperCorrections(summary)), paragraph(paperVerdict(summary))].join(
    "\n",
  );
}
