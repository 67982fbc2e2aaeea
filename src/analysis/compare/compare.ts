/** Compares the lanes of saved runs, round by round. */

import { quote } from "../../core/errors.js";
import { check, z } from "../../core/params.js";
import { maxOf } from "../../core/plain.js";
import { counted, listed, withCommas } from "../../core/text.js";
import { warnOnce } from "../../core/warnings.js";
import { errorIn } from "../../data/text.js";
import { defaultMetric, METRICS, ratioMetric } from "../../results/metrics.js";
import { RoundReader, type RoundRow } from "../../results/round-reader.js";
import { type Comparison, laneDifference, type SummedLane } from "../../results/standings.js";
import { senseOf } from "../../results/summary.js";
import { type Calendar, LaneSums, totalOf } from "../../results/sums.js";
import { SWEEP_KEYS, type SweepMetric } from "../../scenario/shape.js";
import { intervalCaveats, pairingCaveats, runCaveats } from "./caveats.js";
import { differentInstances, labelsOf, mismatchOf, type OpenRun, openRun } from "./runs.js";

/** The options of `compare`. */
export interface CompareOptions {
  /** The label of the lane, in the first folder, against which the others are compared. */
  readonly baseline?: string | undefined;
  /** By default, the figure that leads the run's own table. */
  readonly metric?: Exclude<SweepMetric, "worstRatio"> | undefined;
  /** Told what limits the comparison, such as a run that is too short. By default these become process warnings. */
  readonly warn?: ((message: string) => void) | undefined;
}

/** A comparison, with the rounds that it rests on and what a reader must know before quoting it. */
export interface Compared extends Comparison {
  readonly rounds: number;
  /** For a liquid metric, the episodes that were paired. */
  readonly episodes?: number | undefined;
  readonly caveats: readonly string[];
}

/** One run has only one worst round, so `worstRatio` has no interval. */
const OPTIONS = z.object({
  baseline: z.string().optional(),
  metric: SWEEP_KEYS.shape.metric.unwrap().exclude(["worstRatio"]).optional(),
});

/** Each pair has a lane of the last run and the lane of the first that it is compared with. */
function pairLanes(runs: readonly OpenRun[], baseline: string | undefined): [lane: number, against: number][] {
  const [first, last] = [runs[0], runs[runs.length - 1]];
  const bases = labelsOf(first);
  const known = listed(bases.map((label) => quote(label)));
  if (baseline !== undefined && !bases.includes(baseline))
    throw errorIn(first.folder, `the baseline ${quote(baseline)} is not among its lanes, which are ${known}`);
  const pairs = labelsOf(last)
    .map((label, lane): [number, number] => [lane, bases.indexOf(baseline ?? (first === last ? bases[0] : label))])
    .filter(([lane, against]) => against >= 0 && (first !== last || lane !== against));
  if (pairs.length > 0) return pairs;
  throw errorIn(
    last.folder,
    first === last
      ? "this run has only one lane; give a second folder to compare it with"
      : `no lane here has a namesake in ${first.folder}, whose lanes are ${known}; name one of those as the baseline`,
  );
}

async function* rowsIn({ folder, summary }: OpenRun, rounds: number): AsyncGenerator<RoundRow[]> {
  for await (const batch of new RoundReader(folder).upTo({ ...summary, rounds })) yield* batch;
}

/** The episodes that the runs have in common, for a liquid metric. */
function calendarOf(runs: readonly OpenRun[], metric: SweepMetric): Calendar | undefined {
  const { title, isLiquid } = METRICS[metric];
  if (!isLiquid) return undefined;
  const lengths = runs.map(({ folder, summary: { budgets, mechanisms } }) => {
    if (!budgets) throw errorIn(folder, `this run has no ${title}, since its scenario has no \`budgets\``);
    if (mechanisms.some((lane) => typeof lane[metric] !== "number"))
      throw errorIn(
        folder,
        `this run has no ${title}: that takes one item for sale in each round, and a finished episode within the limit on its size; compare by liquidWelfare`,
      );
    return budgets.every;
  });
  if (lengths.some((length) => length !== lengths[0]))
    throw errorIn(
      runs[1].folder,
      `its episodes have ${counted(lengths[1], "round")} and those of ${runs[0].folder} have ${withCommas(lengths[0])}, so their ${title} cannot be paired; choose another metric`,
    );
  return { every: lengths[0], plannedRounds: maxOf(runs.map(({ summary }) => summary.plannedRounds)) };
}

/** Each run's lanes, summed over the first rounds. It refuses runs whose optima differ. */
async function sumLanes(runs: readonly OpenRun[], rounds: number, metric: SweepMetric): Promise<SummedLane[][]> {
  const { meanOf: column = "ratio", title } = METRICS[metric];
  const calendar = calendarOf(runs, metric);
  const sums = runs.map((run) => labelsOf(run).map(() => new LaneSums(calendar)));
  const readers = runs.map((run) => rowsIn(run, rounds));
  try {
    for (let round = 0; round < rounds; round++) {
      const rows: RoundRow[][] = [];
      for (const reader of readers) rows.push((await reader.next()).value);
      const mismatch = rows.length > 1 && mismatchOf(rows[0][0], rows[1][0]);
      if (mismatch) throw differentInstances(runs[0].folder, runs[1].folder, mismatch);
      for (const [at, own] of rows.entries())
        for (const [lane, row] of own.entries()) {
          const figure = row[column];
          if (typeof figure !== "number") throw errorIn(runs[at].folder, `this run has no ${title}`);
          sums[at][lane].add(row, figure, row);
        }
    }
  } finally {
    await Promise.all(readers.map((reader) => reader.return(undefined)));
  }
  return runs.map((run, at) =>
    labelsOf(run).map((label, lane) => ({ label, blocks: sums[at][lane].blocksFor(metric) })),
  );
}

export async function compareFolders(folders: readonly string[], options: unknown): Promise<Compared> {
  const { baseline, metric: stated } = check(OPTIONS, options);
  const runs = folders.map(openRun);
  const [first, last] = [runs[0], runs[runs.length - 1]];
  if (first.summary.setting !== last.summary.setting)
    throw differentInstances(first.folder, last.folder, `its setting is not ${first.summary.setting}`);
  const pairs = pairLanes(runs, baseline);
  const rounds = Math.min(first.summary.rounds, last.summary.rounds);
  const pairing = await pairingCaveats(runs, rounds, baseline);
  // Episodes of different lengths cannot be paired, so no liquid metric is the default then.
  const usualMetric = first.summary.budgets?.every === last.summary.budgets?.every ? defaultMetric : ratioMetric;
  const allLanes = runs.flatMap(({ summary }) => summary.mechanisms);
  const metric = stated ?? usualMetric(first.summary.scoresPayments, allLanes);
  const lanes = await sumLanes(runs, rounds, metric);
  const episodes = METRICS[metric].isLiquid && totalOf(lanes[0][0].blocks).rounds;
  if (episodes === 0) throw errorIn(last.folder, `it has no finished episode in common with ${first.folder}`);
  const sense = senseOf(last.summary, lanes.flat());
  const found = pairs.map(([lane, against]) =>
    laneDifference(lanes[lanes.length - 1][lane], lanes[0][against], { metric, sense }),
  );
  return {
    metric,
    differences: found.map(({ isShort: _, ...difference }) => difference),
    rounds,
    episodes,
    caveats: [...runCaveats(runs, rounds, metric), ...pairing, ...intervalCaveats(found, rounds, episodes)],
  };
}

/**
 * Compares each lane of a saved run with a baseline. Given a second folder, it compares that folder's lanes with their
 * namesakes in the first. Rounds are paired, and the 95% intervals allow for rounds that depend on each other.
 *
 * @example
 * const { differences } = await compare("before", "after", { metric: "meanWelfare" });
 * const isWorse = differences.some(({ verdict }) => verdict === "worse");
 */
export function compare(folder: string, options?: CompareOptions): Promise<Comparison>;
export function compare(first: string, second: string | undefined, options?: CompareOptions): Promise<Comparison>;
export async function compare(
  first: string,
  second?: string | CompareOptions,
  rest: CompareOptions = {},
): Promise<Comparison> {
  const [folders, options] = typeof second === "string" ? [[first, second], rest] : [[first], second ?? rest];
  const { metric, differences, caveats } = await compareFolders(check(z.array(z.string()), folders), options);
  caveats.forEach(warnOnce(options.warn));
  return { metric, differences };
}
