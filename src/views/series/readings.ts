/** A round's logs and spending, boiled down to a few numbers for the charts. */

import { groupBy } from "../../core/groups.js";
import type { LogEntry } from "../../core/log.js";
import { indices, sum } from "../../core/plain.js";
import { withCommas } from "../../core/text.js";
import type { BidderGroup } from "../../engine/plan.js";
import { groupNameOf, type Spending } from "../../results/accounts.js";
import { parseCsvNumber, parseCsvText } from "../../results/csv.js";
import { LaneRowReader } from "../../results/lane-row-reader.js";
import type { RoundRow } from "../../results/round-reader.js";
import { LOG_COLUMNS, SPENDING_COLUMNS } from "../../results/rows.js";
import type { RunSummary } from "../../results/summary.js";

export interface Reading {
  readonly kind: "spending" | "log";
  readonly title: string;
  readonly value: number;
}

export interface ChartedRow extends RoundRow {
  readonly readings?: readonly Reading[] | undefined;
}

/** Up to this many bidders are charted one by one, and up to this many groups. More are charted together. */
const MOST_APART = { bidders: 4, groups: 6 };

/** What each bidder's logs are charted as, by its name in logs.csv. */
function sourceNames(groups: readonly BidderGroup[]): Map<string, string> {
  const all = groups.flatMap((group) => indices(group.count).map(() => group));
  const bidders = [...all.keys()].filter((agent) => all[agent].model !== "truthful");
  const named = groupBy(bidders, (agent) => groupNameOf([all[agent]], 0));
  const parts: typeof named = named.length > MOST_APART.groups ? [["bidders", bidders]] : named;
  const nameOf = (group: string, agent: number, count: number): string =>
    bidders.length > MOST_APART.bidders && count > 1
      ? `${group}, mean of ${withCommas(count)}`
      : `bidder ${agent}, ${group}`;
  return new Map(
    parts.flatMap(([group, own]) => own.map((agent) => [`bidder ${agent}`, nameOf(group, agent, own.length)])),
  );
}

/** How far a group has spent ahead of an even pace, in percent of its budget. */
function spendingReadings(spending: readonly Spending[]): Reading[] {
  const funded = spending.filter(({ budget }) => budget > 0);
  const titleOf = ({ group }: Spending): string =>
    `spending (${funded.length > MOST_APART.groups ? "all agents" : group})`;
  return groupBy(funded, titleOf).map(([title, own]) => ({
    kind: "spending",
    title,
    value: (100 * sum(own.map(({ spent, evenPace }) => spent - evenPace))) / sum(own.map(({ budget }) => budget)),
  }));
}

export class Readings {
  private readonly sources: ReadonlyMap<string, string>;

  constructor(groups: readonly BidderGroup[]) {
    this.sources = sourceNames(groups);
  }

  /** Those of one lane in one round. */
  of(logs: readonly LogEntry[] = [], spending: readonly Spending[] = []): Reading[] {
    const means = groupBy(logs, ({ source }) => this.sources.get(source) ?? source).flatMap(([source, own]) =>
      groupBy(own, ({ name }) => name).map(
        ([name, entries]): Reading => ({
          kind: "log",
          title: `${name} (${source})`,
          value: sum(entries.map(({ value }) => value)) / entries.length,
        }),
      ),
    );
    return [...spendingReadings(spending), ...means];
  }
}

/** The readings of a saved run, from logs.csv and spending.csv. */
export class SavedReadings {
  private readonly readings: Readings;
  private readonly logs: LaneRowReader;
  private readonly spending: LaneRowReader;

  constructor(folder: string, { bidders, mechanisms }: RunSummary) {
    const labels = mechanisms.map(({ label }) => label);
    this.readings = new Readings(bidders);
    this.logs = new LaneRowReader(folder, "logs.csv", LOG_COLUMNS, labels);
    this.spending = new LaneRowReader(folder, "spending.csv", SPENDING_COLUMNS, labels);
  }

  /** These rounds with their readings. They must be the next ones of the run. */
  addTo(rounds: readonly (readonly RoundRow[])[]): (readonly ChartedRow[])[] {
    if (rounds.length === 0) return [];
    const [[{ round: first }]] = rounds;
    const gather = <V>(reader: LaneRowReader, parse: (cells: readonly string[]) => V): V[][][] => {
      const found: V[][][] = [];
      for (const { round, lane, cells } of reader.before(first + rounds.length)) {
        found[round - first] ??= rounds[0].map(() => []);
        found[round - first][lane].push(parse(cells));
      }
      return found;
    };
    const numberIn = (cell: string): number => parseCsvNumber(cell) ?? Number.NaN;
    const logs = gather(this.logs, ([source, name, value]) => ({
      source,
      name: parseCsvText(name),
      value: numberIn(value),
    }));
    const spending = gather(this.spending, ([group, ...amounts]) => {
      const [budget, spent, evenPace] = amounts.map(numberIn);
      return { group: parseCsvText(group), budget, spent, evenPace };
    });
    return rounds.map((rows, at) =>
      logs[at] || spending[at]
        ? rows.map((row, lane) => ({ ...row, readings: this.readings.of(logs[at]?.[lane], spending[at]?.[lane]) }))
        : rows,
    );
  }
}
