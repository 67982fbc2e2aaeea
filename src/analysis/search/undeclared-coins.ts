import { decide } from "../../core/decide.js";
import type { Decision } from "../../core/decision.js";
import { FatalPluginError, InputError } from "../../core/errors.js";
import type { Mechanism } from "../../core/mechanism.js";
import { indices, isSame, mapInTurn } from "../../core/plain.js";
import type { Warn } from "../../core/warnings.js";
import type { LanePlan } from "../../engine/plan.js";
import type { Case, Sample } from "./lane-search.js";

/** A mechanism is run on this many seeds, on each of this many of the scenario's rounds, unless those are large. */
const SEEDS = 8;
const ROUNDS = 3;
const MOST_AGENTS = 1000;

async function variesWithSeed(mechanism: Mechanism, on: Case): Promise<boolean> {
  // Failures are for the search to find and count.
  const decisions = await Promise.resolve()
    .then(() => mapInTurn(indices(SEEDS), (seed) => decide(mechanism, on.types, { ...on, seed })))
    .catch((error) => (error instanceof FatalPluginError ? Promise.reject(error) : []));
  const resultOf = ({ outcome, payments, lottery }: Decision): unknown => lottery ?? [outcome, payments];
  return (
    decisions.every(({ draws }) => !draws) &&
    decisions.some((decision) => !isSame(resultOf(decision), resultOf(decisions[0])))
  );
}

/** A plug-in that draws from `seed` without saying so would have single draws taken for its expectations. */
export async function checkUseOfSeed(
  { label, mechanism }: LanePlan,
  first: Case,
  samples: readonly Sample[],
  warn: Warn,
): Promise<void> {
  if (!mechanism.isPlugin || mechanism.randomized) return;
  for (const sample of samples.slice(0, ROUNDS).filter(({ types }) => types.length <= MOST_AGENTS)) {
    if (!(await variesWithSeed(mechanism, { ...first, ...sample }))) continue;
    const remark = `${label} gives other answers on other seeds, but does not say \`randomized: true\``;
    if (mechanism.claims.includes("strategyproof-in-expectation"))
      throw new InputError(`${remark}; say so, or its expectations cannot be checked`);
    return warn(`${remark}, so each draw is judged alone`);
  }
}
