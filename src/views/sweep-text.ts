import { type SweepPoint, type SweepSummary, valueText } from "../analysis/sweep/aggregate.js";
import { brief, briefRatio, counted, listed } from "../core/text.js";
import type { Estimate } from "../solvers/statistics.js";
import { estimate, INEXACT_NOTE, keptGuaranteesNote } from "./run-text.js";
import { paragraphs, textTable, wrapped } from "./text-table.js";

const withMargin = ({ mean, high }: Estimate, show: (value: number) => string): string =>
  `${show(mean)}${high === null ? "" : ` ± ${show(high - mean)}`}`;

const signed = (value: number): string => (Number.isFinite(value) ? value.toFixed(3) : brief(value));

const valuesOf = ({ keys }: SweepSummary, { values }: SweepPoint): string[] =>
  keys.map((key) => valueText(values[key]));

export function meanRows(summary: SweepSummary): string[][] {
  const rows = summary.points.flatMap((point) =>
    point.mechanisms.map(({ label, meanRatio, worstRatio, meanQuality, inexactRounds }) => [
      ...valuesOf(summary, point),
      label,
      `${inexactRounds > 0 ? "≥" : ""}${withMargin(meanRatio, briefRatio)}`,
      estimate(worstRatio, inexactRounds > 0),
      estimate(meanQuality.mean, inexactRounds > 0),
      label !== point.winner || point.mechanisms.length === 1 ? "" : point.isClear ? "best" : "best, not clearly",
    ]),
  );
  return [[...summary.keys, "mechanism", "mean ratio", "worst", "quality", ""], ...rows];
}

export function differenceRows(summary: SweepSummary): string[][] {
  const rows = summary.points.flatMap((point) =>
    point.differences.map((one) => [...valuesOf(summary, point), one.mechanism, one.against, withMargin(one, signed)]),
  );
  return [[...summary.keys, "mechanism", "against", "difference"], ...rows];
}

export function sweepVerdict(summary: SweepSummary): string[] {
  const { points, keys, complete, cells, plannedCells } = summary;
  const where = (some: readonly SweepPoint[]): string => {
    if (keys.length === 0) return "";
    return keys.length === 1 && some.length <= 8
      ? ` at ${keys[0]} = ${listed(some.map((point) => valuesOf(summary, point)[0]))}`
      : ` at ${some.length} of ${counted(points.length, "point")}`;
  };
  const contested = points.filter(({ mechanisms }) => mechanisms.length > 1);
  const [clear, close] = [contested.filter(({ isClear }) => isClear), contested.filter(({ isClear }) => !isClear)];
  const wins = [...new Set(clear.map(({ winner }) => winner))].map(
    (label) => `“${label}” wins${where(clear.filter(({ winner }) => winner === label))}.`,
  );
  const lanes = points.flatMap(({ mechanisms }) => mechanisms);
  const broken = [...new Set(lanes.filter(({ brokeAClaim }) => brokeAClaim).map(({ label }) => label))];
  return [
    ...(complete
      ? []
      : [
          `Only ${cells} of ${counted(plannedCells, "cell")} are here. The same command and --out without --shard does the rest; mechsim merge gathers shards.`,
        ]),
    ...wins,
    ...(close.length > 0 ? [`No mechanism is clearly best${where(close)}.`] : []),
    broken.length > 0
      ? `${listed(broken)} exceeded a guarantee, or let a lie pay against its claim; see cells.csv.`
      : keptGuaranteesNote(lanes),
    ...(lanes.some(({ inexactRounds }) => inexactRounds > 0) ? [INEXACT_NOTE] : []),
  ];
}

export const sweepSubtitle = ({ setting, replications, rounds, keys }: SweepSummary): string =>
  `${setting}, ${counted(replications, "replication")}${keys.includes("rounds") ? "" : ` of ${counted(rounds, "round")}`}; ± is a 95% interval over replications`;

const MOST_PRINTED_ROWS = 60;

export function sweepText(summary: SweepSummary): string {
  const table = (rows: string[][]): string => {
    const cut =
      rows.length > MOST_PRINTED_ROWS + 1 ? `… and ${rows.length - 1 - MOST_PRINTED_ROWS} more in summary.json\n` : "";
    return rows.length > 1 ? `${textTable(rows.slice(0, MOST_PRINTED_ROWS + 1))}${cut}\n` : "";
  };
  const caution = summary.complete
    ? ""
    : wrapped(`UNFINISHED: these figures rest on ${summary.cells} of ${summary.plannedCells} cells.`);
  return `${wrapped(sweepSubtitle(summary))}${caution}\n${table(meanRows(summary))}${table(differenceRows(summary))}${paragraphs(sweepVerdict(summary))}`;
}
