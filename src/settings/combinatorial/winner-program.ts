/** Winner determination as an integer program, for all five kinds of valuation. */
import { indices, maxOf, sum, zeros } from "../../core/plain.js";
import { isWithin } from "../../core/ratio.js";
import { type Costing, certify } from "../../solvers/certify.js";
import { wholeDivisor } from "../../solvers/divisor.js";
import { type Column, type Highs, type MipResult, minimize, type Program } from "../../solvers/mip.js";
import { isSetPacking, packSets } from "../../solvers/set-packing.js";
import type { Search } from "../auctions/range-mechanism.js";
import { greedyBundles } from "./greedy.js";
import { type Bundle, type Bundles, type Valuation, worthOf } from "./valuation.js";

/** The best single bidder's worth is scaled to this, so that HiGHS's absolute tolerances are a relative 1e-12. */
const SCALE = 1e6;

const SHARES = 100;

/** The share of the welfare by which each search may miss the best: HiGHS's integer search, and `packSets`. */
const MIP_TOLERANCE = 1e-7;
const PACKING_TOLERANCE = 1e-10;

/** HiGHS takes 1e-6 of an item for none, and its presolve rounds as coarsely. A budget's row turns that into value. */
const STRICT = { mip_feasibility_tolerance: 1e-9, small_matrix_value: 1e-12, presolve: "off" };

const ones = (rows: readonly number[]): number[] => rows.map(() => 1);

class Builder {
  readonly columns: Column[] = [];
  /** What taking each column gives to whom. */
  readonly grants: { bidder: number; items: Bundle }[] = [];
  /** The first rows say that each item goes to at most one bidder. */
  readonly rowUpper: number[];

  constructor(items: number) {
    this.rowUpper = new Array<number>(items).fill(1);
  }

  /** `fallback` is what the bidder counts for if it takes no item. */
  addBidder(bidder: number, valuation: Valuation, factor: number, fallback: number): void {
    const add = (
      value: number,
      items: Bundle,
      rows: number[] = [],
      coefficients: number[] = [],
      upper?: number,
    ): void => {
      this.columns.push({
        cost: -value,
        upper: upper ?? 1,
        isWhole: upper === undefined,
        rows: [...items, ...rows],
        coefficients: [...ones(items), ...coefficients],
      });
      this.grants.push({ bidder, items });
    };
    const newRow = (upper: number): number => this.rowUpper.push(upper) - 1;
    const wanted = (values: readonly number[]): number[] => indices(values.length).filter((item) => values[item] > 0);
    // A row with this much room, all of which the fallback takes up.
    const choiceRow = (room = 1): number => {
      const row = newRow(room);
      if (fallback > 0) add(factor * fallback, [], [row], [room]);
      return row;
    };

    if (valuation.kind === "xor") {
      const atMostOne = choiceRow();
      for (const { items, value } of valuation.bids) if (value > fallback) add(factor * value, items, [atMostOne], [1]);
    } else if (valuation.kind === "xos" || (valuation.kind === "additive" && fallback > 0)) {
      const atMostOne = choiceRow();
      for (const clause of valuation.kind === "xos" ? valuation.clauses : [valuation.values]) {
        const links = wanted(clause).map((item) => {
          const link = newRow(0);
          add(factor * clause[item], [item], [link], [1]);
          return link;
        });
        add(0, [], [atMostOne, ...links], [1, ...links.map(() => -1)]);
      }
    } else if (valuation.kind === "budget-additive") {
      // What it spends is at most its budget and the value of its items. The row counts in shares of the most that it
      // can spend, so that it is well scaled however large the other bids are.
      const most = Math.min(valuation.budget, sum(valuation.values));
      const spending = newRow(0);
      for (const item of wanted(valuation.values))
        add(0, [item], [spending], [-SHARES * Math.min(1, valuation.values[item] / most)]);
      const rows = fallback > 0 ? [spending, choiceRow(SHARES)] : [spending];
      add((factor * most) / SHARES, [], rows, ones(rows), SHARES);
    } else {
      const limit = valuation.kind === "unit-demand" ? [choiceRow()] : [];
      for (const item of wanted(valuation.values)) add(factor * valuation.values[item], [item], limit, ones(limit));
    }
  }
}

/** Every number in a valuation. */
function amountsIn(bid: Valuation): readonly number[] {
  if (bid.kind === "xor") return bid.bids.map(({ value }) => value);
  if (bid.kind === "xos") return bid.clauses.flat();
  return bid.kind === "budget-additive" ? [...bid.values, Math.min(bid.budget, sum(bid.values))] : bid.values;
}

/** A node here solves a linear program, so it counts for many of the budget's, and for more the larger the program. */
function solveProgram(solver: Highs, program: Program, costing: Costing, nodeBudget: number): MipResult {
  const entries = sum(program.columns.map(({ rows }) => rows.length));
  const plainNodes = Math.ceil(nodeBudget / (50 + entries / 12));
  const settle = (result: MipResult, tolerance: number): MipResult => {
    const bound = result.bound * (1 + tolerance);
    if (!result.isProven || !result.values) return { ...result, bound };
    // The word of HiGHS counts only if the allocation really has the worth that it claims.
    const cost = costing.costOf(result.values);
    const isSound = isWithin(-cost, -result.bound);
    const isCertain = costing.step === 0 ? isWithin(-result.bound, -cost) : bound > cost - costing.step;
    if (isSound && isCertain) return { ...result, bound };
    if (costing.step === 0) return { ...result, bound, isProven: false };
    return certify(solver, program, costing, plainNodes, result.values);
  };
  const quick = isSetPacking(program) ? packSets(solver, program, plainNodes) : undefined;
  if (quick?.isProven) return settle(quick, PACKING_TOLERANCE);
  const tuning = program.columns.every(({ isWhole }) => isWhole) ? {} : STRICT;
  const nodes = Math.ceil(nodeBudget / (50 + entries / 2));
  return settle(minimize(solver, program, nodes, quick?.values, tuning), MIP_TOLERANCE);
}

export function solveWinnerProgram(
  solver: Highs,
  bids: readonly Valuation[],
  weights: readonly number[],
  items: number,
  nodeBudget: number,
  fallbacks: readonly number[] = zeros(bids.length),
): Search<Bundles> {
  const everything = indices(items);
  const countOf = (bidder: number, bundle: Bundle): number =>
    weights[bidder] * Math.max(fallbacks[bidder], worthOf(bids[bidder], bundle));
  const ceilings = bids.map((_, bidder) => countOf(bidder, everything));
  const unit = maxOf(ceilings) / SCALE;
  if (unit === 0) return { outcome: bids.map(() => []), isProven: true, bound: 0 };

  const builder = new Builder(items);
  for (const [bidder, bid] of bids.entries())
    if (ceilings[bidder] > 0) builder.addBidder(bidder, bid, weights[bidder] / unit, fallbacks[bidder]);
  const { columns, grants, rowUpper } = builder;
  const program = { columns, rowUpper, rowLower: rowUpper.map(() => -Infinity) };
  const bundlesOf = (values: ArrayLike<number> = []): Bundles => {
    const bundles: number[][] = bids.map(() => []);
    // Two shares of one item can both be a hair over a half.
    for (const [column, { bidder, items: granted }] of grants.entries())
      if (values[column] > 0.51) bundles[bidder].push(...granted);
    return bundles.map((bundle) => bundle.sort((a, b) => a - b));
  };
  const total = (bundles: Bundles): number => sum(bundles.map((bundle, bidder) => countOf(bidder, bundle)));
  const greedy = greedyBundles(bids, weights, items);
  // With whole bids, a better allocation is better by a whole step, unless the welfare is too large to count in ones.
  const amounts = bids.flatMap((bid, bidder) =>
    [...amountsIn(bid), fallbacks[bidder]].map((amount) => weights[bidder] * amount),
  );
  const step = total(greedy) <= Number.MAX_SAFE_INTEGER ? wholeDivisor(amounts) : 0;
  const costing = { costOf: (values: ArrayLike<number>) => -total(bundlesOf(values)) / unit, step: step / unit };
  const { values, bound, isProven } = solveProgram(solver, program, costing, nodeBudget);

  const outcome = bundlesOf(values);
  const best = total(greedy) > total(outcome) ? greedy : outcome;
  const claimed = -bound * unit;
  const isSound = isWithin(Math.max(total(best), maxOf(ceilings)), claimed);
  return {
    outcome: best,
    isProven: isProven && isSound,
    bound: Math.min(sum(ceilings), isSound ? Math.max(claimed, total(best)) : Infinity),
  };
}
