import { brief, briefRatio, counted, printable } from "../core/text.js";
import type { LaneSummary } from "../engine/events.js";
import { brokeAClaim, fullContextOf, type RunSummary } from "../results/summary.js";
import { describeMarket } from "./market-text.js";
import { textTable } from "./text-table.js";

/** A ratio, marked where it rests on an optimum that was cut short. */
export const estimate = (ratio: number | null, isInexact: boolean): string =>
  `${isInexact && ratio !== null ? "≥" : ""}${briefRatio(ratio)}`;

export const INEXACT_NOTE =
  "≥ marks lower estimates: the search for the optimum was cut short. Raise nodeBudget to prove it.";

export const skippedNote = (label: string, skipped: number): string[] =>
  skipped > 0 ? [`${label} failed on ${counted(skipped, "invented input")}, which were skipped.`] : [];

export const unfinishedNote = (failure: string | undefined): string[] =>
  failure ? [`UNFINISHED: the later lanes were not searched, because ${failure.split("\n")[0]}`] : [];

/** Results of the first release do not say how many rounds were checked. */
type Checked = { readonly violations: number; readonly checkedRounds?: number | null };

export const violationsText = ({ violations, checkedRounds }: Checked): string =>
  checkedRounds === 0 ? "unchecked" : String(violations);

export const keptGuaranteesNote = (lanes: readonly Checked[]): string =>
  lanes.every(({ checkedRounds }) => checkedRounds === 0)
    ? "No guarantee was checked: that takes a mechanism with one, and a round without lies."
    : "No truthful round exceeded a guarantee.";

export function laneRows(lanes: readonly LaneSummary[]): string[][] {
  const header = ["mechanism", "mean ratio", "worst", "quality", "welfare", "revenue", "liars", "violations"];
  const isIdle: Record<string, boolean> = {
    revenue: lanes.every(({ meanRevenue }) => !meanRevenue),
    liars: lanes.every(({ bidders }) => bidders.length === 0),
  };
  const rows = [
    header,
    ...lanes.map((lane) => [
      lane.label,
      ...[lane.meanRatio, lane.worstRatio, lane.meanQuality].map((ratio) => estimate(ratio, lane.inexactRounds > 0)),
      brief(lane.meanWelfare),
      brief(lane.meanRevenue),
      brief(lane.meanDeviators, 2),
      violationsText(lane),
    ]),
  ];
  return rows.map((row) => row.filter((_, column) => !isIdle[header[column]]));
}

/** What a reader must know before quoting a run's figures. */
export function caveats({ mechanisms, complete, rounds, plannedRounds, skippedRows }: RunSummary): string[] {
  const broken = mechanisms
    .filter(brokeAClaim)
    .map(({ label, violations, gainfulRounds }) =>
      violations > 0
        ? `${label} exceeded its guarantee in ${counted(violations, "round")}.`
        : `${label} claims to be strategyproof, yet a lie paid in ${counted(gainfulRounds, "round")}.`,
    );
  const unsettled = mechanisms
    .filter(({ unsettledRounds }) => unsettledRounds > 0)
    .map(
      ({ label, unsettledRounds }) =>
        `Under ${label} the bidders were still moving at their last turn in ${counted(unsettledRounds, "round")}.`,
    );
  return [
    ...(complete ? [] : [`The run stopped after ${rounds} of ${counted(plannedRounds, "round")}.`]),
    ...broken,
    ...(mechanisms.some(({ inexactRounds }) => inexactRounds > 0) ? [INEXACT_NOTE] : []),
    ...unsettled,
    ...(skippedRows > 0
      ? [`${counted(skippedRows, "invalid row")} of the input ${skippedRows === 1 ? "was" : "were"} skipped.`]
      : []),
  ];
}

export const runHeading = (summary: RunSummary): string =>
  `${describeMarket({ ...summary, context: fullContextOf(summary) })}, ${counted(summary.rounds, "round")}, seed ${summary.seed}`;

export function runText(summary: RunSummary): string {
  const notes = caveats(summary).map((note) => `${printable(note)}\n`);
  return `${runHeading(summary)}\n\n${textTable(laneRows(summary.mechanisms))}${notes.length > 0 ? "\n" : ""}${notes.join("")}`;
}
