import { isBrokenClaim } from "../analysis/audit/audit.js";
import type { AuditSummary } from "../analysis/results.js";
import { listed, printable, withCommas } from "../core/text.js";
import { byMechanism } from "./groups.js";
import { skippedNote, unfinishedNote } from "./run-text.js";
import { paragraphs, textTable, wrapped } from "./text-table.js";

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

export function auditVerdict({ findings, failure }: AuditSummary): string[] {
  const broken = byMechanism(findings.filter(isBrokenClaim)).map(
    ([label, own]) => `${label} breaks what it claims: ${listed(own.map(({ property }) => property))}.`,
  );
  const failing = byMechanism(findings).flatMap(([label, [{ skipped }]]) => skippedNote(label, skipped));
  return [
    ...unfinishedNote(failure),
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
  return sections.join("") + paragraphs(auditVerdict(summary));
}
