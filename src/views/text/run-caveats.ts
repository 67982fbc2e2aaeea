/** The sentences that qualify a run's figures. */

import { counted, listed } from "../../core/text.js";
import type { LaneSummary } from "../../engine/events.js";
import { brokeAClaim, type RunSummary } from "../../results/summary.js";
import { applicable } from "./text-table.js";

export function inexactNote(isBuiltIn: boolean): string {
  const remedy = isBuiltIn ? "Raise nodeBudget to prove it." : "Give the setting an `optimum` to make it exact.";
  return `≥ marks lower estimates: the search for the optimum was cut short. ${remedy}`;
}

function chanceNote(
  lanes: readonly LaneSummary[],
  key: "lotteryRounds" | "sampledRounds",
  meaning: string,
): string | false {
  const labels = lanes.filter((lane) => lane[key]).map(({ label }) => label);
  return labels.length > 0 && `The figures of ${listed(labels)} are ${meaning}.`;
}

function unplacedNotes({ unplaced, mechanisms, rounds }: RunSummary): string[] {
  if (!unplaced) return [];
  const { agents, houses, byLane } = unplaced;
  const counts = [...new Set(byLane)].filter(Boolean).map((count, _, { length }) => {
    const labels = mechanisms.filter((_, lane) => byLane[lane] === count).map(({ label }) => label);
    const where = length === 1 && labels.length === mechanisms.length ? "" : ` under ${listed(labels)}`;
    return `${count} of ${counted(agents, "agent")} got nothing${where}`;
  });
  const room =
    houses < agents ? [`There is room for only ${houses}; instances.capacities lets a house take several agents.`] : [];
  return [`${rounds > 1 ? "In the last round, " : ""}${counts.join("; ")}.`, ...room];
}

/** What a reader must know before quoting a run's figures. */
export function caveats(summary: RunSummary): string[] {
  const { settingFile, mechanisms, complete, rounds, plannedRounds, skippedRows } = summary;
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
  return applicable([
    !complete && `The run stopped after ${rounds} of ${counted(plannedRounds, "round")}.`,
    ...broken,
    ...unplacedNotes(summary),
    mechanisms.some(({ inexactRounds }) => inexactRounds > 0) && inexactNote(settingFile === undefined),
    ...unsettled,
    chanceNote(mechanisms, "lotteryRounds", "exact expectations over lotteries"),
    chanceNote(mechanisms, "sampledRounds", "sampled from random draws"),
    skippedRows > 0 &&
      `${counted(skippedRows, "invalid row")} of the input ${skippedRows === 1 ? "was" : "were"} skipped.`,
  ]);
}
