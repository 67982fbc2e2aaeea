import type { Change } from "../../core/schedule.js";
import { counted } from "../../core/text.js";
import { readLatestReports } from "../../results/latest-reports.js";
import type { RunSummary } from "../../results/summary.js";
import type { History } from "../series/history.js";
import { comparesTotals, laneRows, runHeading, TOTAL_RATIO_NOTE } from "../text/run-text.js";
import type { Report } from "./page.js";
import { gainsSection, reportsSection, startOfLastQuarter } from "./run-bidders.js";
import { againstError, againstQuality } from "./run-dots.js";
import { RunLines } from "./run-lines.js";
import { opening } from "./run-opening.js";
import { worstRoundsSection } from "./run-rounds.js";

export async function runReport(
  folder: string,
  summary: RunSummary,
  history: History,
  changes: readonly Change[],
): Promise<Report> {
  const lines = new RunLines(
    summary,
    history,
    changes.filter(({ round }) => round < summary.rounds),
  );
  const isStrategic = summary.mechanisms.some(({ bidders }) => bidders.length > 0);
  const reports = isStrategic ? readLatestReports(folder, summary, startOfLastQuarter(summary)) : [];
  return {
    title: `A run of ${counted(summary.mechanisms.length, "mechanism")}`,
    subtitle: runHeading(summary),
    opening: opening(summary, history),
    sections: [
      {
        title: "Mechanisms",
        notes: [`Means are per round.${comparesTotals(summary) ? ` ${TOTAL_RATIO_NOTE}` : ""}`],
        table: laneRows(summary),
      },
      ...lines.ratios(),
      ...againstQuality(summary, history),
      ...againstError(summary, history),
      ...(await worstRoundsSection(folder, summary)),
      ...lines.trust(),
      ...lines.flows(),
      ...reportsSection(summary, reports),
      ...gainsSection(summary),
    ],
    command: "mechsim run scenario.yaml",
  };
}
