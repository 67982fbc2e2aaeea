/** Winner determination as an integer program, for all five kinds of valuation. */
import { indices, maxOf, sum } from "../../core/plain.js";
import { isWithin, ROUNDING } from "../../core/ratio.js";
import { type Column, type Highs, type MipResult, minimize, type Program } from "../../solvers/mip.js";
import { isSetPacking, packSets } from "../../solvers/set-packing.js";
import type { Search } from "../auctions/range-mechanism.js";
import { greedyBundles } from "./greedy.js";
import { type Bundle, type Bundles, type Valuation, worthOf } from "./valuation.js";

/** The best single bidder's worth is scaled to this, so that HiGHS's absolute tolerances are a relative 1e-12. */
const SCALE = 1e6;

const SHARES = 100;

/** HiGHS takes 1e-6 of an item for none, and its presolve rounds as coarsely. A budget's row turns that into value. */
const STRICT = { mip_feasibility_tolerance: 1e-9, small_matrix_value: 1e-12, presolve: "off" };

class Builder {
  readonly columns: Column[] = [];
  /** What taking each column gives to whom. */
  readonly grants: { bidder: number; items: Bundle }[] = [];
  /** The first rows say that each item goes to at most one bidder. */
  readonly rowUpper: number[];

  constructor(items: number) {
    this.rowUpper = new Array<number>(items).fill(1);
  }

  addBidder(bidder: number, valuation: Valuation, factor: number): void {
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
        coefficients: [...items.map(() => 1), ...coefficients],
      });
      this.grants.push({ bidder, items });
    };
    const newRow = (upper: number): number => this.rowUpper.push(upper) - 1;
    const wanted = (values: readonly number[]): number[] => indices(values.length).filter((item) => values[item] > 0);

    if (valuation.kind === "xor") {
      const atMostOne = newRow(1);
      for (const { items, value } of valuation.bids) if (value > 0) add(factor * value, items, [atMostOne], [1]);
    } else if (valuation.kind === "xos") {
      const atMostOne = newRow(1);
      for (const clause of valuation.clauses) {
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
      add((factor * most) / SHARES, [], [spending], [1], SHARES);
    } else {
      const limit = valuation.kind === "unit-demand" ? [newRow(1)] : [];
      for (const item of wanted(valuation.values))
        add(
          factor * valuation.values[item],
          [item],
          limit,
          limit.map(() => 1),
        );
    }
  }
}

/** A node here solves a linear program, so it counts for many of the budget's, and for more the larger the program. */
function solveProgram(solver: Highs, program: Program, nodeBudget: number): MipResult {
  const entries = sum(program.columns.map(({ rows }) => rows.length));
  const quick = isSetPacking(program)
    ? packSets(solver, program, Math.ceil(nodeBudget / (50 + entries / 12)))
    : undefined;
  if (quick?.isProven) return quick;
  const tuning = program.columns.every(({ isWhole }) => isWhole) ? {} : STRICT;
  return minimize(solver, program, Math.ceil(nodeBudget / (50 + entries / 2)), quick?.values, tuning);
}

export function solveWinnerProgram(
  solver: Highs,
  bids: readonly Valuation[],
  weights: readonly number[],
  items: number,
  nodeBudget: number,
): Search<Bundles> {
  const everything = indices(items);
  const ceilings = bids.map((bid, bidder) => weights[bidder] * worthOf(bid, everything));
  const unit = maxOf(ceilings) / SCALE;
  const outcome: number[][] = bids.map(() => []);
  if (unit === 0) return { outcome, isProven: true, bound: 0 };

  const builder = new Builder(items);
  for (const [bidder, bid] of bids.entries())
    if (ceilings[bidder] > 0) builder.addBidder(bidder, bid, weights[bidder] / unit);
  const { columns, grants, rowUpper } = builder;
  const program = { columns, rowUpper, rowLower: rowUpper.map(() => -Infinity) };
  const { values, bound, isProven } = solveProgram(solver, program, nodeBudget);
  for (const [column, { bidder, items: granted }] of grants.entries())
    if (values && values[column] > 0.5) outcome[bidder].push(...granted);
  for (const bundle of outcome) bundle.sort((a, b) => a - b);

  // HiGHS works within tolerances, so its word counts only if the allocation really has the worth that it claims.
  const total = (bundles: Bundles): number =>
    sum(bids.map((bid, bidder) => weights[bidder] * worthOf(bid, bundles[bidder])));
  const greedy = greedyBundles(bids, weights, items);
  const best = total(greedy) > total(outcome) ? greedy : outcome;
  const claimed = -bound * unit;
  const isSound = isWithin(Math.max(total(best), maxOf(ceilings)), claimed);
  return {
    outcome: best,
    isProven: isProven && isSound && isWithin(claimed, total(best)),
    bound: Math.min(sum(ceilings), isSound ? claimed * (1 + ROUNDING) : Infinity),
  };
}
