/** Compares the lanes of saved runs, round by round. */

import { quote } from "../../core/errors.js";
import { check, z } from "../../core/params.js";
import { counted, listed, withCommas } from "../../core/text.js";
import { warnOnce } from "../../core/warnings.js";
import { errorIn } from "../../data/text.js";
import { defaultMetric, METRICS } from "../../results/metrics.js";
import { LEAST_ROUNDS } from "../../results/paired-interval.js";
import { asRunSummary, readSummary } from "../../results/reader.js";
import type { RoundRow } from "../../results/round-reader.js";
import { RoundReader } from "../../results/round-reader.js";
import { RoundSums, totalOf } from "../../results/round-sums.js";
import type { Comparison, LaneDifference, SummedLane } from "../../results/standings.js";
import { laneDifference } from "../../results/standings.js";
import type { RunSummary } from "../../results/summary.js";
import { senseOf } from "../../results/summary.js";
import type { SweepMetric } from "../../scenario/shape.js";
import { SWEEP_KEYS } from "../../scenario/shape.js";
import { checkTraces, differentInstances, mismatchOf } from "./same-instances.js";

/** The options of `compare`. */
export interface CompareOptions {
  /** The label of the lane, in the first folder, against which the others are compared. */
  readonly baseline?: string | undefined;
  /** By default the mean ratio, or the total ratio where the score is revenue or a mean is infinite. */
  readonly metric?: Exclude<SweepMetric, "worstRatio"> | undefined;
  /** Told what limits the comparison, such as a run that is too short. By default these become process warnings. */
  readonly warn?: ((message: string) => void) | undefined;
}

/** A comparison, with the rounds that it rests on and what a reader must know before quoting it. */
export interface Compared extends Comparison {
  readonly rounds: number;
  readonly caveats: readonly string[];
}

interface Run {
  readonly folder: string;
  readonly summary: RunSummary;
}

const openRun = (folder: string): Run => ({ folder, summary: asRunSummary(readSummary(folder), folder) });

const labelsOf = ({ summary }: Run): string[] => summary.mechanisms.map(({ label }) => label);

/** One run has only one worst round, so `worstRatio` has no interval. */
const OPTIONS = z.object({
  baseline: z.string().optional(),
  metric: SWEEP_KEYS.shape.metric.unwrap().exclude(["worstRatio"]).optional(),
});

/** Each pair has a lane of the last run and the lane of the first that it is compared with. */
function pairLanes(runs: readonly Run[], baseline: string | undefined): [lane: number, against: number][] {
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

async function* rowsIn({ folder, summary }: Run, rounds: number): AsyncGenerator<RoundRow[]> {
  for await (const batch of new RoundReader(folder).upTo({ ...summary, rounds })) yield* batch;
}

/** Each run's lanes, summed over the first rounds. It refuses runs whose optima differ. */
async function sumLanes(runs: readonly Run[], rounds: number, metric: SweepMetric): Promise<SummedLane[][]> {
  const { meanOf: column = "ratio", title } = METRICS[metric];
  const sums = runs.map((run) => labelsOf(run).map(() => new RoundSums()));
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
          sums[at][lane].add(row, figure);
        }
    }
  } finally {
    await Promise.all(readers.map((reader) => reader.return(undefined)));
  }
  return runs.map((run, at) =>
    labelsOf(run).map((label, lane) => ({ label, blocks: sums[at][lane].blocksOf(rounds) })),
  );
}

function runCaveats(runs: readonly Run[], rounds: number, metric: SweepMetric): string[] {
  return runs.flatMap(({ folder, summary }) =>
    [
      !summary.complete &&
        `${folder} stopped after ${withCommas(summary.rounds)} of ${counted(summary.plannedRounds, "round")}.`,
      summary.rounds > rounds &&
        `Of the ${counted(summary.rounds, "round")} in ${folder}, only the first ${withCommas(rounds)} have a pair.`,
      METRICS[metric].isRatio &&
        summary.mechanisms.some(({ inexactRounds }) => inexactRounds > 0) &&
        `Some ratios in ${folder} are lower estimates, since the search for the optimum was cut short.`,
    ].filter((note) => note !== false),
  );
}

async function pairingCaveats([first, second]: readonly Run[], rounds: number, baseline?: string): Promise<string[]> {
  if (!second) return [];
  const isTraced = await checkTraces(first.folder, second.folder, rounds);
  const [bases, labels] = [labelsOf(first), labelsOf(second)];
  const alone = [...bases, ...labels].filter((label) => !bases.includes(label) || !labels.includes(label));
  return [
    !isTraced && "Without both traces, only the optima show that the runs met the same instances.",
    baseline === undefined && alone.length > 0 && `Left out, for want of a namesake: ${listed(alone)}.`,
  ].filter((note) => note !== false);
}

function intervalCaveats(differences: readonly (LaneDifference & { isShort: boolean })[], rounds: number): string[] {
  if (rounds < LEAST_ROUNDS)
    return [`The run is too short to judge: an interval takes at least ${LEAST_ROUNDS} rounds.`];
  return [
    differences.some(({ isShort, verdict }) => isShort && verdict === "unclear") &&
      "The instances change so slowly that the run is too short to judge. Play more rounds.",
    differences.some(({ low, isShort }) => low === null && !isShort) &&
      "An infinite figure has no interval, so its verdict counts the stretches of the run in which each lane was ahead.",
  ].filter((note) => note !== false);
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
  const metric =
    stated ??
    defaultMetric(
      first.summary.scoresPayments,
      runs.flatMap(({ summary }) => summary.mechanisms),
    );
  const lanes = await sumLanes(runs, rounds, metric);
  const sense = senseOf(
    last.summary,
    lanes.flat().map(({ blocks }) => totalOf(blocks)),
  );
  const found = pairs.map(([lane, against]) =>
    laneDifference(lanes[lanes.length - 1][lane], lanes[0][against], { metric, sense }),
  );
  return {
    metric,
    differences: found.map(({ isShort: _, ...difference }) => difference),
    rounds,
    caveats: [...runCaveats(runs, rounds, metric), ...pairing, ...intervalCaveats(found, rounds)],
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
