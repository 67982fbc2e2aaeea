import { counted } from "../../../core/text.js";
import type { Report, Section } from "../../page/page.js";
import { laneNotes, laneRows, runHeading } from "../../text/run-text.js";
import { gainsFromLying, reportsAgainstTypes } from "./bidders.js";
import { curvesByQuality } from "./by-quality.js";
import { dotsByError, dotsByQuality } from "./dots.js";
import { opening } from "./opening.js";
import { flowsOverTime, ratiosOverTime, trustOverTime } from "./over-time.js";
import type { SavedRun } from "./saved-run.js";
import { worstRounds } from "./worst-rounds.js";

function lanesTable({ summary }: SavedRun): Section[] {
  const notes = [["Means are per round.", ...laneNotes(summary)].join(" ")];
  return [{ title: "Mechanisms", notes, table: laneRows(summary) }];
}

/** In the order of the page. Each gives no section where it has nothing to show. */
const SECTIONS: readonly ((run: SavedRun) => Section[] | Promise<Section[]>)[] = [
  curvesByQuality,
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

export async function runReport(run: SavedRun): Promise<Report> {
  const { summary, series } = run;
  return {
    title: `A run of ${counted(series.length, "mechanism")}`,
    subtitle: runHeading(summary),
    opening: opening(run),
    sections: (await Promise.all(SECTIONS.map((sectionsOf) => sectionsOf(run)))).flat(),
    command: "mechsim run scenario.yaml",
  };
}
