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
