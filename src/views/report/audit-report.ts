import type { AuditSummary } from "../../analysis/results.js";
import { counted } from "../../core/text.js";
import { auditRows, auditVerdict, examplesOf } from "../audit-text.js";
import { byMechanism } from "../groups.js";
import { barChart, seriesName } from "./charts.js";
import type { Report, Section } from "./page.js";

export function auditReport(summary: AuditSummary): Report {
  const lanes = byMechanism(summary.findings);
  const series = lanes.map(([label], lane) => seriesName(label, lane));
  const bars = lanes.flatMap(([, own], lane) =>
    own.map(({ property, checked }) => ({ group: property, series: series[lane], x: checked })),
  );
  const sections = lanes.map(
    ([label, own]): Section => ({
      title: label,
      table: auditRows(own),
      remarks: examplesOf(own).map(({ property, explanation, file }) => ({
        text: `Against ${property}: ${explanation}`,
        command: `mechsim ${property === "strategyproof-across-rounds" ? "run" : "solve"} ${file}`,
      })),
    }),
  );
  const effort = {
    title: "How far the search went",
    notes: ["The search against a property stops at its first counterexample."],
    charts: [{ name: "cases-tried", spec: barChart("cases tried", series, bars) }],
  };
  return {
    title: `An audit of ${counted(lanes.length, "mechanism")}`,
    subtitle: `${summary.setting}, coalitions of up to ${summary.coalition}`,
    opening: auditVerdict(summary),
    sections: [...sections, effort],
    command: `mechsim audit scenario.yaml --budget ${summary.budget} --coalition ${summary.coalition}`,
  };
}
