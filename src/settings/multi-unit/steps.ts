import { InputError } from "../../core/errors.js";
import { sequences } from "../../core/iterables.js";
import { LIMITS } from "../../core/limits.js";
import { sum } from "../../core/plain.js";
import { packKnapsack } from "../../solvers/knapsack.js";
import type { Searcher } from "../auctions/range-mechanism.js";

export type Step = readonly [quantity: number, value: number];

/** So many units are worth the largest value whose quantity they cover. */
export type Steps = readonly Step[];

/** Each bidder's number of units. */
export type Quantities = readonly number[];

export function worthOfUnits(steps: Steps, units: number): number {
  let worth = 0;
  for (const [quantity, value] of steps) if (quantity <= units && value > worth) worth = value;
  return worth;
}

export const searchQuantities: Searcher<Steps, Quantities> = (
  bids,
  weights,
  { size: units, nodeBudget = Infinity },
) => {
  const groups = bids.map((steps, bidder) => steps.map(([size, value]) => ({ size, value: weights[bidder] * value })));
  const { chosen, isProven, bound } = packKnapsack(groups, units, Math.ceil(nodeBudget / Math.max(20, bids.length)));
  return { outcome: chosen.map((option) => option?.size ?? 0), isProven, bound };
};

/** The types and outcomes of a finite domain. */

function* upTo(last: number): Generator<number> {
  for (let count = 0; count <= last; count++) yield count;
}

export const allQuantities = (bidders: number, units: number): Iterable<Quantities> =>
  sequences<number>(bidders, (given) => upTo(units - sum(given)));

/** Every bid in which each quantity is worth one of the numbers, and more units are worth no less. */
export function* stepsFrom(numbers: readonly number[], units: number): Generator<Steps> {
  if (units > LIMITS.domainList) throw new InputError("there are too many units to give each a number", ["numbers"]);
  for (const worths of sequences<number>(units, (before) => numbers.filter((worth) => worth >= (before.at(-1) ?? 0))))
    yield worths.flatMap((worth, at): Step[] => (worth > (worths[at - 1] ?? 0) ? [[at + 1, worth]] : []));
}
