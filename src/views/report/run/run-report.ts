import type { Change } from "../../../core/schedule.js";
import { counted } from "../../../core/text.js";
import type { RunSummary } from "../../../results/summary.js";
import type { Report, Section } from "../../page/page.js";
import type { History } from "../../series/history.js";
import { comparesTotals, laneRows, runHeading, TOTAL_RATIO_NOTE } from "../../text/run-text.js";
import { seriesName } from "../chart-parts.js";
import { gainsFromLying, reportsAgainstTypes } from "./bidders.js";
import { dotsByError, dotsByQuality } from "./dots.js";
import { opening } from "./opening.js";
import { flowsOverTime, ratiosOverTime, trustOverTime } from "./over-time.js";
import type { SavedRun } from "./saved-run.js";
import { worstRounds } from "./worst-rounds.js";

function lanesTable({ summary }: SavedRun): Section[] {
  const notes = [`Means are per round.${comparesTotals(summary) ? ` ${TOTAL_RATIO_NOTE}` : ""}`];
  return [{ title: "Mechanisms", notes, table: laneRows(summary) }];
}

/** In the order of the page. Each gives no section where it has nothing to show. */
const SECTIONS: readonly ((run: SavedRun) => Section[] | Promise<Section[]>)[] = [
  lanesTable,
  ratiosOverTime,
  dotsByQuality,
  dotsByError,
  worstRounds,
  trustOverTime,
  flowsOverTime,
  reportsAgainstTypes,
  gainsFromLying,
];

export async function runReport(
  folder: string,
  summary: RunSummary,
  history: History,
  changes: readonly Change[],
): Promise<Report> {
  const series = summary.mechanisms.map(({ label }, lane) => seriesName(label, lane));
  const run = { folder, summary, history, series, changes: changes.filter(({ round }) => round < summary.rounds) };
  return {
    title: `A run of ${counted(series.length, "mechanism")}`,
    subtitle: runHeading(summary),
    opening: opening(summary, history),
    sections: (await Promise.all(SECTIONS.map((sectionsOf) => sectionsOf(run)))).flat(),
    command: "mechsim run scenario.yaml",
  };
}
