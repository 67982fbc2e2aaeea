/** Checks that a plug-in declares the inputs that it depends on. */

import { decide } from "../../core/decide.js";
import { FatalPluginError, InputError } from "../../core/errors.js";
import { randomTypes } from "../../core/instance.js";
import type { Mechanism } from "../../core/mechanism.js";
import { isSame, listOf } from "../../core/plain.js";
import { stream } from "../../core/random.js";
import type { Warn } from "../../core/warnings.js";
import type { LanePlan } from "../../engine/plan.js";
import type { Case, Sample } from "./case.js";

/** A mechanism is run on this many seeds, on each of this many of the scenario's rounds, unless those are large. */
const SEEDS = 8;
const ROUNDS = 3;
const MOST_AGENTS = 1000;

/** Whether the truthful decision differs between these variants of one case, with no coin to explain it. */
async function varies(mechanism: Mechanism, variants: readonly Case[]): Promise<boolean> {
  const results: unknown[] = [];
  for (const on of variants) {
    try {
      const { outcome, payments, lottery, draws } = await decide(mechanism, on.types, on);
      if (draws && on.seed !== variants[0].seed) return false;
      results.push(lottery ?? [outcome, payments]);
    } catch (error) {
      // Failures are for the search to find and count.
      if (error instanceof FatalPluginError) throw error;
    }
  }
  return results.some((result) => !isSame(result, results[0]));
}

const smallOnes = (samples: readonly Sample[]): Sample[] =>
  samples.slice(0, ROUNDS).filter(({ types }) => types.length <= MOST_AGENTS);

/** Ends a search that must start again, with the lane taken to need a prediction. */
export class UndeclaredPrediction extends Error {}

/** Finds the use of a prediction that no watch on the input can see: in a process, or through a copy of the input. */
export async function checkUseOfPrediction(
  mechanism: Mechanism,
  first: Case,
  samples: readonly Sample[],
): Promise<void> {
  if (!mechanism.isPlugin || mechanism.needsPrediction || (mechanism.isProcess && !first.prediction)) return;
  const random = stream("predictions");
  for (const sample of smallOnes(samples)) {
    const { setting, types } = sample;
    const guesses = listOf(2, () => randomTypes(setting, random));
    const on = { ...first, ...sample, prediction: types };
    const others = [...guesses, ...(mechanism.isProcess ? [] : [undefined])].map((prediction) => ({
      ...on,
      prediction,
    }));
    if (
      (await varies(mechanism, [on, ...others])) &&
      !(await varies(
        mechanism,
        listOf(SEEDS, () => on),
      ))
    )
      throw new UndeclaredPrediction();
  }
}

/** A plug-in that draws from `seed` without saying so would have single draws taken for its expectations. */
export async function checkUseOfSeed(
  { label, mechanism }: LanePlan,
  first: Case,
  samples: readonly Sample[],
  warn: Warn,
): Promise<void> {
  if (!mechanism.isPlugin || mechanism.randomized) return;
  for (const sample of smallOnes(samples)) {
    const on = { ...first, ...sample, prediction: first.prediction && sample.prediction };
    if (
      !(await varies(
        mechanism,
        listOf(SEEDS, (seed) => ({ ...on, seed })),
      ))
    )
      continue;
    const remark = `${label} gives other answers on other seeds, but does not say \`randomized: true\``;
    if (mechanism.claims.includes("strategyproof-in-expectation"))
      throw new InputError(`${remark}; say so, or its expectations cannot be checked`);
    return warn(`${remark}, so each draw is judged alone`);
  }
}
