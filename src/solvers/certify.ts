/** Branch and bound that takes only hints from HiGHS, for programs whose solutions differ by less than its tolerances. */
import { type Highs, type MipResult, type Model, type Program, withRelaxation } from "./mip.js";

/** What the caller knows of its solutions. Every whole column is a yes or no, and no row has a lower limit. */
export interface Costing {
  /** The cost, without rounding error, of a solution rounded from these values. */
  costOf(values: ArrayLike<number>): number;
  /** Every cost is a multiple of this. */
  readonly step: number;
}

class Certifier {
  bestCost: number;
  /** The least bound among the branches that the budget left unsearched. */
  openBound = Infinity;
  private readonly lower: number[];
  private readonly upper: number[];

  constructor(
    private readonly solver: Highs,
    private readonly model: Model,
    private readonly program: Program,
    private readonly costing: Costing,
    private nodesLeft: number,
    public best: ArrayLike<number>,
  ) {
    this.bestCost = costing.costOf(best);
    this.lower = program.columns.map(() => 0);
    this.upper = program.columns.map(({ upper }) => upper);
  }

  /** `free` holds the whole columns that no branch above has fixed. */
  search(free: readonly number[], boundAbove: number): void {
    const { model } = this;
    if (this.isHopeless(boundAbove)) return;
    const { optimal, infeasible } = this.solver.constants.modelStatus;
    if (this.nodesLeft-- > 0) model.run();
    if (this.nodesLeft >= 0 && model.getModelStatus() === infeasible) return;
    if (this.nodesLeft < 0 || model.getModelStatus() !== optimal) {
      this.openBound = Math.min(this.openBound, boundAbove);
      return;
    }
    const { colValue: shares, rowDual } = model.getSolution();
    const cost = this.costing.costOf(shares);
    if (cost < this.bestCost) [this.best, this.bestCost] = [shares, cost];
    const { bound, reducedCosts } = this.boundBy(rowDual);
    if (free.length === 0 || this.isHopeless(bound)) return;

    // A column is settled if its dearer choice is hopeless. Of the rest, the one most in doubt is branched on.
    const isSettled = (column: number): boolean => this.isHopeless(bound + Math.abs(reducedCosts[column]));
    const doubt = (column: number): number =>
      isSettled(column)
        ? -1
        : (1 - this.program.columns[column].cost) * Math.min(shares[column], 1 - shares[column]) +
          shares[column] * 1e-9;
    const pivot = free.reduce((most, column) => (doubt(column) > doubt(most) ? column : most));
    const settled = free.filter((column) => column !== pivot && isSettled(column));
    const rest = free.filter((column) => column !== pivot && !isSettled(column));
    for (const column of settled) this.confine(column, reducedCosts[column] > 0 ? 0 : 1);
    for (const choice of [1, 0]) {
      this.confine(pivot, choice);
      this.search(rest, bound);
    }
    for (const column of [pivot, ...settled]) this.confine(column, 0, 1);
  }

  private confine(column: number, lower: number, upper = lower): void {
    [this.lower[column], this.upper[column]] = [lower, upper];
    this.model.changeColBounds(column, lower, upper);
  }

  private isHopeless(bound: number): boolean {
    return bound > this.bestCost - this.costing.step;
  }

  /** Any prices for the rows give a bound, however poorly HiGHS found them. Our own rounding is subtracted from it. */
  private boundBy(duals: Float64Array): { bound: number; reducedCosts: number[] } {
    const prices = duals.map((dual) => Math.max(0, -dual));
    let [bound, magnitudes] = [0, 0];
    const add = (term: number): void => {
      bound += term;
      if (term !== 0) magnitudes += Math.abs(bound) + Math.abs(term);
    };
    for (const [row, upper] of this.program.rowUpper.entries()) add(-prices[row] * upper);
    const reducedCosts = this.program.columns.map(({ cost, rows, coefficients }, column) => {
      let [reduced, size] = [cost, Math.abs(cost)];
      for (const [at, row] of rows.entries()) {
        reduced += prices[row] * coefficients[at];
        size += Math.abs(prices[row] * coefficients[at]);
      }
      const least = reduced - size * (rows.length + 2) * Number.EPSILON;
      add(least * (least < 0 ? this.upper : this.lower)[column]);
      return least;
    });
    return { bound: bound - magnitudes * Number.EPSILON, reducedCosts };
  }
}

/** Proves that `start` is best, or finds what is better, within this many nodes. */
export function certify(
  solver: Highs,
  program: Program,
  costing: Costing,
  nodes: number,
  start: ArrayLike<number> = program.columns.map(() => 0),
): MipResult {
  const proof = withRelaxation(solver, program, (model) => {
    const certifier = new Certifier(solver, model, program, costing, nodes, start);
    certifier.search(
      [...program.columns.keys()].filter((column) => program.columns[column].isWhole),
      -Infinity,
    );
    const { best, bestCost, openBound } = certifier;
    return { values: best, bound: Math.min(openBound, bestCost), isProven: openBound > bestCost - costing.step };
  });
  return proof ?? { values: start, bound: -Infinity, isProven: false };
}
