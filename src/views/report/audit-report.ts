import type { AuditSummary } from "../../analysis/summaries.js";
import { byMechanism } from "../../core/groups.js";
import { counted, listed } from "../../core/text.js";
import type { Report } from "../page/page.js";
import type { WithExamples } from "../rounds/example.js";
import { auditSections, auditVerdict } from "../text/audit-text.js";
import { seriesName } from "./chart-parts.js";
import { barChart } from "./charts.js";
import { withPanels } from "./example-panels.js";

export function auditReport(summary: WithExamples<AuditSummary>): Report {
  const lanes = byMechanism(summary.findings);
  const series = lanes.map(([label], lane) => seriesName(label, lane));
  const bars = lanes.flatMap(([, own], lane) =>
    own.map(({ property, checked }) => ({ group: property, series: series[lane], x: checked })),
  );
  const sections = auditSections(summary).map(withPanels);
  const effort = {
    title: "How far the search went",
    notes: ["The search against a property stops at its first counterexample."],
    charts: [{ name: "cases-tried", spec: barChart("cases tried", series, bars) }],
  };
  const hasPictures = sections.some(({ remarks = [] }) => remarks.some(({ panels = [] }) => panels.length > 0));
  const unclaimed = byMechanism(
    summary.findings.filter(({ claimed, verdict }) => !claimed && verdict === "violated"),
  ).map(([label, own]) => `${label} violates ${listed(own.map(({ property }) => property))}, which it does not claim.`);
  const verdict = auditVerdict(summary);
  return {
    title: `An audit of ${counted(lanes.length, "mechanism")}`,
    subtitle: `${summary.setting}, coalitions of up to ${summary.coalition}`,
    opening: [...verdict.slice(0, -1), ...unclaimed, ...verdict.slice(-1)],
    sections: hasPictures ? sections : [...sections, effort],
    command: `mechsim audit scenario.yaml --budget ${summary.budget} --coalition ${summary.coalition}`,
  };
}
