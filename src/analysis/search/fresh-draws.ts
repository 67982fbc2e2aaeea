/**
 * Tests a finding about a mechanism that tosses its own coins. A search over many noisy estimates always meets a lucky
 * one, so a finding stands only if draws that played no part in finding it confirm it.
 */

import { clamp, maxOf } from "../../core/plain.js";
import { isClearlyAbove, type SampleMean, sampleMean } from "../../core/sampling.js";
import type { Case } from "./case.js";
import type { LaneSearch } from "./lane-search.js";

/** What some draws say about a suspected fault. */
export interface DrawnExcess {
  /** For each way in which the property could fail, by how much it did on each draw. It holds if no mean is above 0. */
  readonly series: readonly (readonly number[])[];
  /** How large a loss or a gain could be on a draw that did not come up. */
  readonly stakes: number;
}

export type Experiment = (seed: number, draws: number) => Promise<DrawnExcess | undefined>;

export interface SampledProof extends SampleMean {
  readonly seed: number;
  readonly draws: number;
  /** The most that a draw which did not come up was taken to be worth. */
  readonly reach: number;
}

/** Cheap tests, each on fresh draws, that spare the final one nearly all false leads. */
const SCREENS = [
  { draws: 128, errors: 1.5 },
  { draws: 1024, errors: 2.5 },
];

/** Chance alone puts a mean this many standard errors above its expectation about once in three million times. */
export const CONFIRMING_ERRORS = 5;

/**
 * A standard error says nothing of events too rare to have come up. One that is expected this many times is missed as
 * seldom as the test above fails, so the mean must also outweigh this many draws that go wholly the other way.
 */
const UNSEEN_DRAWS = 15;

const [FEWEST_FINAL_DRAWS, MOST_FINAL_DRAWS] = [2000, 16_000];

/** The work of one final test, in calls. A large instance or a slow mechanism gets fewer draws. */
const FINAL_WORK = 40_000;

export const finalDraws = (search: LaneSearch, on: Case): number =>
  clamp(1000 * Math.round(FINAL_WORK / search.costOf(on) / 1000), FEWEST_FINAL_DRAWS, MOST_FINAL_DRAWS);

/** The clearest of the means that are `errors` standard errors above 0, and large enough for a test on `final` draws. */
export function clearExcess(
  { series, stakes }: DrawnExcess,
  errors: number,
  final: number,
): (SampleMean & { reach: number }) | undefined {
  // The best of several series is lucky too, which this allows for (Bonferroni).
  const needed = Math.sqrt(errors ** 2 + 2 * Math.log(series.length));
  const clear = series.flatMap((values) => {
    const estimate = sampleMean(values);
    const reach = Math.max(stakes, maxOf(values.map(Math.abs)));
    return estimate.mean === Infinity || isClearlyAbove(estimate, (UNSEEN_DRAWS * reach) / final, needed)
      ? [{ ...estimate, reach }]
      : [];
  });
  return clear.sort((a, b) => b.mean - a.mean)[0];
}

export async function passesScreens(search: LaneSearch, on: Case, experiment: Experiment): Promise<boolean> {
  for (const { draws, errors } of SCREENS) {
    const drawn = await experiment(search.freshSeed(), draws);
    if (!drawn || !clearExcess(drawn, errors, finalDraws(search, on))) return false;
  }
  return true;
}

export async function confirmOnFreshDraws(
  search: LaneSearch,
  on: Case,
  experiment: Experiment,
): Promise<SampledProof | undefined> {
  const [seed, draws] = [search.freshSeed(), finalDraws(search, on)];
  const drawn = await experiment(seed, draws);
  const estimate = drawn && clearExcess(drawn, CONFIRMING_ERRORS, draws);
  return estimate && { ...estimate, seed, draws };
}
