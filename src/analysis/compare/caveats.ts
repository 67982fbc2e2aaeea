/** What a reader must know before quoting a comparison. */

import { isSame } from "../../core/plain.js";
import { counted, listed, withCommas } from "../../core/text.js";
import { METRICS } from "../../results/metrics.js";
import { LEAST_ROUNDS } from "../../results/paired-interval.js";
import type { LaneDifference } from "../../results/standings.js";
import type { SweepMetric } from "../../scenario/shape.js";
import { checkTraces, labelsOf, type OpenRun } from "./runs.js";

export function runCaveats(runs: readonly OpenRun[], rounds: number, metric: SweepMetric): string[] {
  return runs.flatMap(({ folder, summary }) =>
    [
      !summary.complete &&
        `${folder} stopped after ${withCommas(summary.rounds)} of ${counted(summary.plannedRounds, "round")}.`,
      summary.rounds > rounds &&
        `Of the ${counted(summary.rounds, "round")} in ${folder}, only the first ${withCommas(rounds)} have a pair.`,
      summary.budgets !== undefined &&
        METRICS[metric].isRatio &&
        !METRICS[metric].isLiquid &&
        `The ${METRICS[metric].title} in ${folder} is measured against an optimum that ignores its budgets.`,
      METRICS[metric].isRatio &&
        summary.mechanisms.some(({ inexactRounds }) => inexactRounds > 0) &&
        `Some ratios in ${folder} are lower estimates, since the search for the optimum was cut short.`,
    ].filter((note) => note !== false),
  );
}

export async function pairingCaveats(
  [first, second]: readonly OpenRun[],
  rounds: number,
  baseline?: string,
): Promise<string[]> {
  if (!second) return [];
  const isTraced = await checkTraces(first.folder, second.folder, rounds);
  const [bases, labels] = [labelsOf(first), labelsOf(second)];
  const alone = [...bases, ...labels].filter((label) => !bases.includes(label) || !labels.includes(label));
  return [
    !isTraced && "Without both traces, only the optima show that the runs met the same instances.",
    !isSame(first.summary.budgets, second.summary.budgets) && "The runs have different budgets.",
    baseline === undefined && alone.length > 0 && `Left out, for want of a namesake: ${listed(alone)}.`,
  ].filter((note) => note !== false);
}

export function intervalCaveats(
  differences: readonly (LaneDifference & { isShort: boolean })[],
  rounds: number,
  episodes: number | undefined,
): string[] {
  if (episodes !== undefined && episodes < LEAST_ROUNDS)
    return [
      `There are too few episodes to judge: an interval takes at least ${LEAST_ROUNDS}. Play more rounds, or lower budgets.every.`,
    ];
  if (rounds < LEAST_ROUNDS)
    return [`The run is too short to judge: an interval takes at least ${LEAST_ROUNDS} rounds.`];
  return [
    differences.some(({ isShort, verdict }) => isShort && verdict === "unclear") &&
      "The instances change so slowly that the run is too short to judge. Play more rounds.",
    differences.some(({ low, isShort }) => low === null && !isShort) &&
      "An infinite figure has no interval, so its verdict counts the stretches of the run in which each lane was ahead.",
  ].filter((note) => note !== false);
}
