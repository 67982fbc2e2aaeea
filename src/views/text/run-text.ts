import { brief, briefRatio, counted, listed, percent, printable } from "../../core/text.js";
import type { LaneSummary } from "../../engine/events.js";
import { defaultMetric } from "../../results/metrics.js";
import { brokeAClaim, fullContextOf, type RunSummary } from "../../results/summary.js";
import { differenceText, leadText } from "./compare-text.js";
import { describeMarket } from "./scenario-text.js";
import { type Column, fittedTable, rowsOf, wrapped } from "./text-table.js";

/** A ratio, marked where it rests on an optimum that was cut short. */
export const estimate = (ratio: number | null, isInexact: boolean): string =>
  `${isInexact && ratio !== null ? "≥" : ""}${briefRatio(ratio)}`;

export function inexactNote(isBuiltIn: boolean): string {
  const remedy = isBuiltIn ? "Raise nodeBudget to prove it." : "Give the setting an `optimum` to make it exact.";
  return `≥ marks lower estimates: the search for the optimum was cut short. ${remedy}`;
}

const TOTAL_RATIO_NOTE = "The total ratio compares the summed scores with the summed optima.";

/** Whether lanes are compared by their total ratios: where the objective is revenue, or a mean is infinite. */
export const comparesTotals = ({ scoresPayments, mechanisms }: RunSummary): boolean =>
  mechanisms.every(({ totalRatio }) => totalRatio !== undefined) &&
  defaultMetric(scoresPayments, mechanisms) === "totalRatio";

const hasIntervals = ({ standings }: RunSummary): boolean =>
  standings?.differences.some(({ low }) => low !== null) === true;

/** What the columns of `laneRows` mean, where that is not plain. */
export const laneNotes = (summary: RunSummary): string[] => [
  ...(comparesTotals(summary) ? [TOTAL_RATIO_NOTE] : []),
  ...(hasIntervals(summary) ? ["Behind is the distance to the lowest ratio, with its 95% interval."] : []),
];

/** Who leads over the whole run. */
export function overallLead(summary: RunSummary): string {
  const metric = comparesTotals(summary) ? "totalRatio" : "meanRatio";
  const { mechanisms, standings = { metric, differences: [] } } = summary;
  const leader = mechanisms.find(({ label }) => label === standings.differences[0]?.against) ?? mechanisms[0];
  return `Over all rounds, ${leadText(standings, leader.label, estimate(leader[metric] ?? null, leader.inexactRounds > 0))}.`;
}

/** Results of the first release do not say how many rounds were checked. */
type Checked = { readonly violations: number; readonly checkedRounds?: number | null };

export const violationsText = ({ violations, checkedRounds }: Checked): string =>
  checkedRounds === 0 ? "unchecked" : String(violations);

export const keptGuaranteesNote = (lanes: readonly Checked[]): string =>
  lanes.every(({ checkedRounds }) => checkedRounds === 0)
    ? "No guarantee was checked: that takes a mechanism with one that holds in every round, and a round without lies."
    : "No truthful round exceeded a guarantee.";

/** The first figure is the one by which lanes are compared. */
export function laneRows(summary: RunSummary): string[][] {
  const { mechanisms: lanes, scoresPayments } = summary;
  const ratio = (
    title: string,
    key: "totalRatio" | "meanRatio" | "worstRatio" | "meanQuality",
  ): Column<LaneSummary> => [title, (lane) => estimate(lane[key] ?? null, lane.inexactRounds > 0)];
  const revenue: Column<LaneSummary> = ["revenue", ({ meanRevenue }) => brief(meanRevenue)];
  const behind = ({ label }: LaneSummary): string => {
    const all = summary.standings?.differences ?? [];
    const own = all.find(({ mechanism }) => mechanism === label);
    return own ? differenceText(own, all) : "-";
  };
  return rowsOf(lanes, [
    ["mechanism", ({ label }) => label],
    comparesTotals(summary) && ratio("total ratio", "totalRatio"),
    scoresPayments ? revenue : ratio("mean ratio", "meanRatio"),
    ratio("worst", "worstRatio"),
    ratio("quality", "meanQuality"),
    ["welfare", ({ meanWelfare }) => brief(meanWelfare)],
    !scoresPayments && lanes.some(({ meanRevenue }) => meanRevenue) && revenue,
    lanes.some(({ bidders }) => bidders.length > 0) && ["liars", ({ meanDeviators }) => brief(meanDeviators, 2)],
    ["violations", violationsText],
    hasIntervals(summary) && ["behind", behind],
  ]);
}

export const hasLearners = (lanes: readonly LaneSummary[]): boolean =>
  lanes.some(({ bidders }) => bidders.some(({ regret }) => regret !== undefined));

export const REGRET_NOTE =
  "Regret is how much more a learner's best fixed strategy would have earned, per agent and round. Near 0, play has settled.";

export function bidderRows(lanes: readonly LaneSummary[]): string[][] {
  const rows = lanes.flatMap(({ label, bidders }) => bidders.map((bidder) => ({ ...bidder, label })));
  return rowsOf(rows, [
    ["mechanism", ({ label }) => label],
    ["model", ({ model }) => model],
    ["agents", ({ agents }) => String(agents)],
    ["lies", ({ lieRate }) => percent(lieRate)],
    ["mean gain", ({ meanGain }) => brief(meanGain)],
    ["mean utility", ({ meanUtility }) => brief(meanUtility)],
    hasLearners(lanes) && ["regret", ({ regret = null }) => brief(regret, 3)],
  ]);
}

function chanceNotes(lanes: readonly LaneSummary[]): string[] {
  const note = (key: "lotteryRounds" | "sampledRounds", meaning: string): string[] => {
    const labels = lanes.filter((lane) => lane[key]).map(({ label }) => label);
    return labels.length > 0 ? [`The figures of ${listed(labels)} are ${meaning}.`] : [];
  };
  return [
    ...note("lotteryRounds", "exact expectations over lotteries"),
    ...note("sampledRounds", "sampled from random draws"),
  ];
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
  return [
    ...(complete ? [] : [`The run stopped after ${rounds} of ${counted(plannedRounds, "round")}.`]),
    ...broken,
    ...unplacedNotes(summary),
    ...(mechanisms.some(({ inexactRounds }) => inexactRounds > 0) ? [inexactNote(settingFile === undefined)] : []),
    ...unsettled,
    ...chanceNotes(mechanisms),
    ...(skippedRows > 0
      ? [`${counted(skippedRows, "invalid row")} of the input ${skippedRows === 1 ? "was" : "were"} skipped.`]
      : []),
  ];
}

export const runHeading = (summary: RunSummary): string =>
  `${describeMarket({ ...summary, context: fullContextOf(summary) })}, ${counted(summary.rounds, "round")}, seed ${summary.seed}`;

export function runText(summary: RunSummary, width = Infinity): string {
  const notes = [...laneNotes(summary), ...caveats(summary)];
  const parts = [
    `${printable(runHeading(summary))}\n`,
    fittedTable(laneRows(summary), width),
    hasLearners(summary.mechanisms) ? fittedTable(bidderRows(summary.mechanisms), width) + wrapped(REGRET_NOTE) : "",
    notes.map((note) => `${printable(note)}\n`).join("") + (summary.standings ? wrapped(overallLead(summary)) : ""),
  ];
  return parts.filter(Boolean).join("\n");
}
