import { basename } from "node:path";
import {
  type LaneEstimates,
  type SweepPoint,
  type SweepSummary,
  writtenValue,
} from "../../analysis/sweep/aggregate.js";
import { type Fields, isList, isRecord, maxOf } from "../../core/plain.js";
import { brief, briefRatio, counted, listed } from "../../core/text.js";
import { METRICS, type Metric } from "../../results/metrics.js";
import type { SweepMetric } from "../../scenario/shape.js";
import type { Estimate } from "../../solvers/statistics.js";
import type { Section } from "../page/page.js";
import { tablesText } from "../page/text.js";
import { builtInSetting } from "../rounds/setting-views.js";
import { inexactNote } from "./run-caveats.js";
import { keptGuaranteesNote } from "./run-text.js";
import { applicable, type Column, paragraphs, tableOf, wrapped } from "./text-table.js";
import { markedRatio } from "./value-text.js";

const withMargin = ({ mean, high }: Estimate, show: (value: number) => string): string =>
  `${show(mean)}${high === null ? "" : ` ± ${show(high - mean)}`}`;

const signed = (value: number): string => (Number.isFinite(value) ? value.toFixed(3) : brief(value));

/** The figure that ranks a sweep's lanes. */
export interface ShownMetric extends Metric {
  of(lane: LaneEstimates): Estimate;
}

export const shownMetric = ({ metric = "meanRatio" }: SweepSummary): ShownMetric => ({
  ...METRICS[metric],
  of: (lane) => lane[metric === "worstRatio" ? "meanWorstRatio" : metric] ?? lane.meanRatio,
});

/** A varied value. An advisor or a group of bidders goes by its label, or else by its model and parameters. */
export function variedText(value: unknown): string {
  const isPart = (one: unknown): one is Fields => isRecord(one) && ("model" in one || "command" in one);
  if (isList(value) && value.length > 0 && value.every((one) => isPart(one) || typeof one === "string"))
    return `[${value.map(variedText).join(", ")}]`;
  if (!isPart(value)) return writtenValue(value);
  const { label, model, command, ...params } = value;
  if (typeof label === "string") return label;
  const name =
    typeof model === "string"
      ? basename(model)
      : [command]
          .flat()
          .map((word) => basename(String(word)))
          .join(" ");
  return [name, ...Object.entries(params).map(([key, own]) => `${key}=${variedText(own)}`)].join(" ");
}

const variedColumns = ({ keys }: SweepSummary): Column<{ point: SweepPoint }>[] =>
  keys.map((key) => [key, ({ point }) => variedText(point.values[key])]);

const leadOf = ({ isClear }: SweepPoint): string => (isClear ? "best" : "best, not clearly");

/** Shows amounts with the decimals that give the largest four digits, so that a column lines up. */
function amountFormat({ points }: SweepSummary, of: ShownMetric["of"]): (value: number) => string {
  const sizes = points.flatMap(({ mechanisms }) => mechanisms.map((lane) => Math.abs(of(lane).mean)));
  const largest = maxOf(sizes.filter(Number.isFinite));
  if (largest < 1e-3 || largest >= 1e7) return brief;
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(largest)));
  return (value) => (Number.isFinite(value) ? value.toFixed(decimals) : brief(value));
}

function meanRows(summary: SweepSummary): string[][] {
  const metric = shownMetric(summary);
  const addsRevenue = summary.scoresPayments === true && summary.metric !== "meanRevenue";
  const [amount, revenue] = [amountFormat(summary, metric.of), amountFormat(summary, (lane) => lane.meanRevenue)];
  const rows = summary.points.flatMap((point) =>
    point.mechanisms.map((lane) => ({ ...lane, point, isInexact: lane.inexactRounds > 0 })),
  );
  return tableOf(rows, [
    ...variedColumns(summary),
    ["mechanism", ({ label }) => label],
    metric.isRatio
      ? [metric.title, (lane) => `${lane.isInexact ? "≥" : ""}${withMargin(metric.of(lane), briefRatio)}`]
      : [metric.title, (lane) => withMargin(metric.of(lane), amount)],
    addsRevenue && ["revenue", ({ meanRevenue }) => revenue(meanRevenue.mean)],
    ["worst", ({ worstRatio, isInexact }) => markedRatio(worstRatio, isInexact)],
    ["quality", ({ meanQuality, isInexact }) => markedRatio(meanQuality.mean, isInexact)],
    ["", ({ label, point }) => (label === point.winner && point.mechanisms.length > 1 ? leadOf(point) : "")],
  ]);
}

function differenceRows(summary: SweepSummary): string[][] {
  const metric = shownMetric(summary);
  const show = metric.isRatio ? signed : amountFormat(summary, metric.of);
  const rows = summary.points.flatMap((point) => point.differences.map((difference) => ({ ...difference, point })));
  return tableOf(rows, [
    ...variedColumns(summary),
    ["mechanism", ({ mechanism }) => mechanism],
    ["against", ({ against }) => against],
    ["difference", (difference) => withMargin(difference, show)],
  ]);
}

const MEANINGS: Partial<Record<SweepMetric, string>> = {
  totalRatio: ", which compares the summed scores with the summed optima",
  liquidWelfare: ", which counts the value that an agent wins only up to its budget",
  liquidRatio: ", which compares the liquid welfare with the most that the budgets allow",
};

/** Says what ranks the lanes, unless it is a finite mean ratio. */
function metricNote(summary: SweepSummary): string | false {
  const { metric = "meanRatio", points } = summary;
  const { title, isRatio: isLowerBetter, of } = shownMetric(summary);
  const meaning = MEANINGS[metric] ?? "";
  const ranksByInfinity = points.some(
    ({ winner, mechanisms }) =>
      winner !== null && mechanisms.length > 1 && mechanisms.some((lane) => of(lane).mean === Infinity),
  );
  if (metric !== "meanRatio")
    return `Mechanisms are ranked by the ${title}${meaning}; ${isLowerBetter ? "lower" : "higher"} is better.`;
  return (
    ranksByInfinity && "A single round can make a mean ratio infinite; sweep.metric: totalRatio weighs all the rounds."
  );
}

function unrankedReason(summary: SweepSummary, unranked: readonly SweepPoint[]): string {
  const { metric = "meanRatio" } = summary;
  const lacksTotals = unranked.some(({ mechanisms }) => mechanisms.some(({ totalRatio }) => !totalRatio));
  if (metric === "totalRatio" || metric === "liquidRatio")
    return `a ${METRICS[metric].title} is infinite in some replications only. Play more rounds, or choose another sweep.metric.`;
  return metric === "meanRatio" && lacksTotals
    ? "a mean ratio is infinite, and an earlier version stored no totals. With --set sweep.metric=totalRatio, its cells are done again."
    : `the ${shownMetric(summary).title} is infinite in a few replications, which may be chance. Play more replications, or choose another sweep.metric.`;
}

/** No point has an interval, since each one's replications are identical. */
export const isAllIdentical = ({ points }: SweepSummary): boolean =>
  points.length > 0 && points.every(({ isIdentical }) => isIdentical);

export function sweepVerdict(summary: SweepSummary): string[] {
  const { points, keys, complete, cells, plannedCells } = summary;
  const where = (some: readonly SweepPoint[]): string => {
    if (keys.length === 0) return "";
    return keys.length === 1 && some.length <= 8
      ? ` at ${keys[0]} = ${listed(some.map(({ values }) => variedText(values[keys[0]])))}`
      : ` at ${some.length} of ${counted(points.length, "point")}`;
  };
  const contested = points.filter(({ mechanisms, isUnranked }) => mechanisms.length > 1 && !isUnranked);
  const unranked = points.filter(({ isUnranked }) => isUnranked);
  const identical = points.filter(({ isIdentical }) => isIdentical);
  const [clear, close] = [contested.filter(({ isClear }) => isClear), contested.filter(({ isClear }) => !isClear)];
  const wins = [...new Set(clear.map(({ winner }) => winner))].map(
    (label) => `“${label}” wins${where(clear.filter(({ winner }) => winner === label))}.`,
  );
  const lanes = points.flatMap(({ mechanisms }) => mechanisms);
  const hasBudgets = lanes.some(({ liquidWelfare }) => liquidWelfare);
  const broken = [...new Set(lanes.filter(({ brokeAClaim }) => brokeAClaim).map(({ label }) => label))];
  return applicable([
    !complete &&
      `Only ${cells} of ${counted(plannedCells, "cell")} are here. The same command and --out without --shard does the rest; mechsim merge gathers shards.`,
    ...wins,
    identical.length > 0 &&
      `The replications are identical${where(identical)}: the seed changes no score, so they count as one run and give no interval.`,
    close.length > 0 && `No mechanism is clearly best${where(close)}.`,
    unranked.length > 0 && `No winner is named${where(unranked)}: ${unrankedReason(summary, unranked)}`,
    metricNote(summary),
    hasBudgets && "Ordinary ratios mean little under budgets, which their optimum ignores.",
    broken.length > 0
      ? `${listed(broken)} exceeded a guarantee${lanes.every(({ liquidWelfare }) => liquidWelfare) ? "" : ", or let a lie pay against its claim"}; see cells.csv.`
      : keptGuaranteesNote(lanes),
    lanes.some(({ inexactRounds }) => inexactRounds > 0) && inexactNote(builtInSetting(summary.setting) !== undefined),
  ]);
}

export function sweepSubtitle(summary: SweepSummary): string {
  const { setting, replications, rounds, keys } = summary;
  const spread = isAllIdentical(summary) ? ", all identical" : "; ± is a 95% interval over replications";
  return `${setting}, ${counted(replications, "replication")}${keys.includes("rounds") ? "" : ` of ${counted(rounds, "round")}`}${spread}`;
}

export function sweepTables(summary: SweepSummary): Section[] {
  const [differences, metric] = [differenceRows(summary), shownMetric(summary)];
  const pairedNote = `The first mechanism's ${metric.title} less the second's, on the same seeds; ${metric.isRatio ? "below" : "above"} 0, the first is better.${isAllIdentical(summary) ? "" : " A mechanism wins where every such interval is in its favour."}`;
  return [
    { title: "Means", table: meanRows(summary) },
    ...(differences.length > 1 ? [{ title: "Paired differences", notes: [pairedNote], table: differences }] : []),
  ];
}

export function sweepText(summary: SweepSummary): string {
  const caution = summary.complete
    ? ""
    : wrapped(`UNFINISHED: these figures rest on ${summary.cells} of ${summary.plannedCells} cells.`);
  return `${wrapped(sweepSubtitle(summary))}${caution}\n${tablesText(sweepTables(summary))}${paragraphs(sweepVerdict(summary))}`;
}
