/** Exact winner determination, by the quickest method that fits the bids. */
import { indices, sum } from "../../core/plain.js";
import { bestAssignment } from "../../solvers/assignment.js";
import { highs } from "../../solvers/mip.js";
import { bestPacking } from "../../solvers/subset-packing.js";
import type { Search, Searcher } from "../auctions/range-mechanism.js";
import { type Bundles, bitsOf, offersFor, partitionOf, type Valuation, worthOf } from "./valuation.js";
import { solveWinnerProgram } from "./winner-program.js";

/** Steps of the subset program that take about as long as HiGHS needs for a small model. */
const SUBSET_STEPS = 4e6;

function subsetSteps(bids: readonly Valuation[], items: number): number {
  const ownSteps = (bid: Valuation): number =>
    bid.kind === "xor"
      ? sum(bid.bids.map((one) => 2 ** (items - one.items.length)))
      : bid.kind === "unit-demand"
        ? items * 2 ** items
        : 3 ** items;
  return sum(bids.map((bid) => 2 ** items + ownSteps(bid)));
}

/** Whether winners are determined without HiGHS, whatever the kinds of valuation. */
export const isSmall = (bids: readonly Valuation[], items: number): boolean => subsetSteps(bids, items) <= SUBSET_STEPS;

/** The best allocation of at most one item to each bidder. */
export function bestMatching(bids: readonly Valuation[], weights: readonly number[], items: number): Bundles {
  const worths = bids.map((bid, bidder) =>
    Float64Array.from({ length: items }, (_, item) => weights[bidder] * worthOf(bid, [item])),
  );
  return Array.from(bestAssignment(worths), (item, bidder) => (item >= 0 && worths[bidder][item] > 0 ? [item] : []));
}

function itemByItem(bids: readonly Valuation[], weights: readonly number[], items: number): Bundles {
  const bundles: number[][] = bids.map(() => []);
  for (const item of indices(items)) {
    const worths = bids.map((bid, bidder) => weights[bidder] * worthOf(bid, [item]));
    const winner = worths.reduce((best, worth, bidder) => (worth > worths[best] ? bidder : best), 0);
    if (worths[winner] > 0) bundles[winner].push(item);
  }
  return bundles;
}

/** With `fallbacks`, each bidder counts for at least its own, which it can have without any item. */
export function determineWinners(
  bids: readonly Valuation[],
  weights: readonly number[],
  items: number,
  nodeBudget: number,
  fallbacks?: readonly number[],
): Search<Bundles> | Promise<Search<Bundles>> {
  const solved = (outcome: Bundles): Search<Bundles> => ({ outcome, isProven: true, bound: Infinity });
  if (!fallbacks && bids.every(({ kind }) => kind === "additive")) return solved(itemByItem(bids, weights, items));
  if (!fallbacks && bids.every(({ kind }) => kind === "unit-demand")) return solved(bestMatching(bids, weights, items));
  if (!isSmall(bids, items))
    return highs().then((solver) => solveWinnerProgram(solver, bids, weights, items, nodeBudget, fallbacks));
  const singles = partitionOf(
    indices(items).map((item) => [item]),
    items,
  );
  const offers = bids.map((bid, bidder) => {
    const own = offersFor(bid, singles);
    return fallbacks?.[bidder]
      ? { masks: own.masks, values: own.values.map((value) => value - fallbacks[bidder]) }
      : own;
  });
  return solved(bestPacking(items, offers, weights).map(bitsOf));
}

export const searchBundles: Searcher<Valuation, Bundles> = (bids, weights, { size, nodeBudget = Infinity }) =>
  determineWinners(bids, weights, size, nodeBudget);
