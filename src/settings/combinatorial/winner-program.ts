/** Winner determination as an integer program, for all five kinds of valuation. */
import { indices, maxOf, sum } from "../../core/plain.js";
import { type Column, type Highs, type MipResult, minimize, type Program } from "../../solvers/mip.js";
import { isSetPacking, packSets } from "../../solvers/set-packing.js";
import type { Search } from "../auctions/range-mechanism.js";
import { greedyBundles } from "./greedy.js";
import { type Bundle, type Bundles, type Valuation, worthOf } from "./valuation.js";

/** The best single bidder's worth is scaled to this, so that HiGHS's absolute tolerances are a relative 1e-10 or less. */
const SCALE = 1e4;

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
      // What it spends is at most its budget, and at most the value of its items.
      const spending = newRow(0);
      for (const item of wanted(valuation.values))
        add(0, [item], [spending], [-factor * Math.min(valuation.budget, valuation.values[item])]);
      add(1, [], [spending], [1], factor * Math.min(valuation.budget, sum(valuation.values)));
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
  return quick?.isProven ? quick : minimize(solver, program, Math.ceil(nodeBudget / (50 + entries / 2)), quick?.values);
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
  if (isProven) return { outcome, isProven, bound: -bound * unit };

  const total = (bundles: Bundles): number =>
    sum(bids.map((bid, bidder) => weights[bidder] * worthOf(bid, bundles[bidder])));
  const greedy = greedyBundles(bids, weights, items);
  return {
    outcome: total(greedy) > total(outcome) ? greedy : outcome,
    isProven,
    bound: Math.min(sum(ceilings), -bound * unit * (1 + 1e-9)),
  };
}
