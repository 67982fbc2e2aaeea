import { brief, counted, printable } from "../../core/text.js";
import type { LaneSummary } from "../../engine/events.js";
import { defaultMetric, METRICS, ratioMetric } from "../../results/metrics.js";
import type { Comparison } from "../../results/standings.js";
import { type RunSummary, settingParamsOf } from "../../results/summary.js";
import type { SweepMetric } from "../../scenario/shape.js";
import { bidderNotes, bidderRows } from "./bidder-text.js";
import { differenceText, leadText } from "./compare-text.js";
import { caveats } from "./run-caveats.js";
import { describeMarket } from "./scenario-text.js";
import { figureText, scorecardOf } from "./scorecard.js";
import { applicable, type Column, fittedTable, paragraphs, tableOf, wrapped } from "./text-table.js";
import { markedRatio } from "./value-text.js";

const TOTAL_RATIO_NOTE = "The total ratio compares the summed scores with the summed optima.";

const LIQUID_NOTE =
  "Liquid welfare counts the value that an agent wins in an episode only up to its budget. The ordinary ratios mean little here: their optimum ignores budgets, so an agent that rightly saves its money makes them worse.";

/** The figure that leads a run's table, and by which its lanes are ranked. */
export const leadingMetric = ({ scoresPayments, mechanisms }: RunSummary): SweepMetric =>
  defaultMetric(scoresPayments, mechanisms);

const comparesTotals = ({ scoresPayments, mechanisms }: RunSummary): boolean =>
  ratioMetric(scoresPayments, mechanisms) === "totalRatio";

const hasIntervals = ({ standings }: RunSummary): boolean =>
  standings?.differences.some(({ low }) => low !== null) === true;

function liquidRatioNote({ mechanisms, budgets, rounds, complete }: RunSummary): string | undefined {
  const [{ liquidRatio, liquidOptimum }] = mechanisms;
  if (liquidRatio === undefined || !budgets) return undefined;
  const meaning = "The liquid ratio is the most liquid welfare that was possible, divided by a lane's";
  if (liquidRatio !== null) return `${meaning}${liquidOptimum === null ? ", over the finished episodes" : ""}.`;
  return !complete && rounds < budgets.every
    ? "There is no liquid ratio, since no episode has ended."
    : "There is no liquid ratio, since an episode is too large for its optimum to be found; a lower budgets.every gives one.";
}

/** What the columns of `laneRows` mean, where that is not plain. */
export function laneNotes(summary: RunSummary): string[] {
  const { isRatio, isLiquid, title } = METRICS[leadingMetric(summary)];
  const best = `${isRatio ? "lowest" : "highest"} ${isLiquid ? title : "ratio"}`;
  return applicable([
    liquidRatioNote(summary),
    summary.budgets && LIQUID_NOTE,
    comparesTotals(summary) && TOTAL_RATIO_NOTE,
    hasIntervals(summary) && `Behind is the distance to the ${best}, with its 95% interval.`,
  ]);
}

/** Who leads among these lanes, as part of a sentence. */
export function leadAmong(lanes: readonly LaneSummary[], standings: Comparison): string {
  const leader = lanes.find(({ label }) => label === standings.differences[0]?.against) ?? lanes[0];
  return leadText(standings, leader.label, figureText(leader, standings.metric));
}

/** Who leads over the whole run. */
export const overallLead = (summary: RunSummary): string =>
  `Over all rounds, ${leadAmong(summary.mechanisms, summary.standings ?? { metric: leadingMetric(summary), differences: [] })}.`;

/** Stored results may not say how many rounds were checked. */
type Checked = { readonly violations: number; readonly checkedRounds?: number | null };

export const violationsText = ({ violations, checkedRounds }: Checked): string =>
  checkedRounds === 0 ? "unchecked" : String(violations);

export const keptGuaranteesNote = (lanes: readonly Checked[]): string =>
  lanes.every(({ checkedRounds }) => checkedRounds === 0)
    ? "No guarantee was checked. One is checked only in rounds without lies, and only if it is meant for every round."
    : "No truthful round exceeded a guarantee.";

/** The first figure is the one by which lanes are compared. */
export function laneRows(summary: RunSummary): string[][] {
  const { mechanisms: lanes, scoresPayments } = summary;
  const figure = (metric: SweepMetric, title = METRICS[metric].title): Column<LaneSummary> => [
    title,
    (lane) => figureText(lane, metric),
  ];

  const behind = ({ label }: LaneSummary): string => {
    const all = summary.standings?.differences ?? [];
    const own = all.find(({ mechanism }) => mechanism === label);
    if (!own) return "-";
    // Less welfare is further behind.
    const isTurned = summary.standings?.metric === "liquidWelfare";
    return differenceText(
      isTurned ? { mean: 0 - own.mean, low: own.high && -own.high, high: own.low && -own.low } : own,
      all,
    );
  };
  const metric = leadingMetric(summary);
  const leadsByLiquid = METRICS[metric].isLiquid === true;
  const revenue = figure("meanRevenue", "revenue");
  return tableOf(lanes, [
    ["mechanism", ({ label }) => label],
    metric === "liquidRatio" && figure("liquidRatio"),
    leadsByLiquid && figure("liquidWelfare"),
    typeof lanes[0].liquidOptimum === "number" && [
      "liquid optimum",
      ({ liquidOptimum = null }) => brief(liquidOptimum),
    ],
    leadsByLiquid && hasIntervals(summary) && ["behind", behind],
    leadsByLiquid && scoresPayments === true && revenue,
    comparesTotals(summary) && figure("totalRatio"),
    scoresPayments ? !leadsByLiquid && revenue : figure("meanRatio"),
    figure("worstRatio", "worst"),
    ["quality", ({ meanQuality, inexactRounds }) => markedRatio(meanQuality, inexactRounds > 0)],
    figure("meanWelfare", "welfare"),
    !leadsByLiquid && summary.budgets !== undefined && figure("liquidWelfare"),
    !scoresPayments && lanes.some(({ meanRevenue }) => meanRevenue) && revenue,
    lanes.some(({ bidders }) => bidders.length > 0) && ["liars", ({ meanDeviators }) => brief(meanDeviators, 2)],
    ["violations", violationsText],
    !leadsByLiquid && hasIntervals(summary) && ["behind", behind],
  ]);
}

export const runHeading = (summary: RunSummary): string =>
  `${describeMarket({ ...summary, params: settingParamsOf(summary) })}, ${counted(summary.rounds, "round")}, seed ${summary.seed}`;

export function runText(summary: RunSummary, width = Infinity): string {
  const [explained, metric] = [bidderNotes(summary), leadingMetric(summary)];
  const card = scorecardOf(summary.mechanisms, metric);
  const notes =
    paragraphs(laneNotes(summary)) +
    caveats(summary)
      .map((note) => `${printable(note)}\n`)
      .join("");
  const lead = summary.standings ? wrapped(overallLead(summary)) : "";
  const parts = [
    `${printable(runHeading(summary))}\n`,
    fittedTable(laneRows(summary), width),
    explained.length > 0 ? fittedTable(bidderRows(summary), width) + paragraphs(explained) : "",
    card ? fittedTable(card.rows, width) : "",
    notes + lead,
  ];
  return parts.filter(Boolean).join("\n");
}
