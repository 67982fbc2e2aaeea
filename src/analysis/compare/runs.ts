/** Saved runs, and the checks that two of them met the same instances, without which their rounds cannot be paired. */

import { valueAt } from "../../core/params.js";
import { isSame, maxOf, minOf } from "../../core/plain.js";
import { brief } from "../../core/text.js";
import { errorIn } from "../../data/text.js";
import { readRunSummary, readTrace } from "../../results/reader.js";
import type { RoundRow } from "../../results/round-reader.js";
import type { RunSummary } from "../../results/summary.js";

export interface OpenRun {
  readonly folder: string;
  readonly summary: RunSummary;
}

export const openRun = (folder: string): OpenRun => ({ folder, summary: readRunSummary(folder) });

export const labelsOf = ({ summary }: OpenRun): string[] => summary.mechanisms.map(({ label }) => label);

/** The instances of so many rounds are compared. Parsing a whole trace would take far longer than the comparison. */
const TRACED_ROUNDS = 1000;

/** Two runs may find one optimum by different routes, as a geometric median is found, and so agree only this closely. */
const SOLVER_ERROR = 1e-6;

export const differentInstances = (first: string, second: string, reason: string): Error =>
  errorIn(
    second,
    `its instances differ from those of ${first}: ${reason}. Both runs need the same setting, instances and seed`,
  );

/** Why two rows cannot be about one instance. A search that was cut short leaves a range for the optimum. */
export function mismatchOf(one: RoundRow, other: RoundRow): string | undefined {
  const [own, theirs] = [one, other].map(({ optimum, optimumBound }) => [optimum, optimumBound]);
  const gap = Math.max(minOf(own) - maxOf(theirs), minOf(theirs) - maxOf(own));
  const size = Math.min(Math.abs(one.optimum), Math.abs(other.optimum));
  return gap > SOLVER_ERROR * size
    ? `round ${one.round} has an optimum of ${brief(other.optimum, 7)} here and ${brief(one.optimum, 7)} there`
    : undefined;
}

/** What makes a round's instance, with the words for a difference in it. */
const INSTANCE_PARTS = { types: "other types", context: "another context" };

/** Compares the instances of the first rounds, and says whether both traces had any. */
export async function checkTraces(first: string, second: string, rounds: number): Promise<boolean> {
  const traces = [readTrace(first), readTrace(second)];
  try {
    for (let round = 0; round < Math.min(rounds, TRACED_ROUNDS); round++) {
      const [one, other] = await Promise.all(traces.map((trace) => trace.next()));
      if (one.done || other.done) return round > 0;
      const [own, theirs] = [one.value(), other.value()];
      for (const [key, difference] of Object.entries(INSTANCE_PARTS))
        if (!isSame(valueAt(own, [key]), valueAt(theirs, [key])))
          throw differentInstances(first, second, `round ${round} has ${difference}`);
    }
    return true;
  } finally {
    await Promise.all(traces.map((trace) => trace.return(undefined)));
  }
}
