import { type Highs, type MipResult, type Model, type Program, withRelaxation } from "./mip.js";

/** Whether every column is a yes or no that takes up each of its rows, and every row has room for one. */
export const isSetPacking = ({ columns, rowUpper }: Program): boolean =>
  rowUpper.every((upper) => upper === 1) &&
  columns.every(({ isWhole, coefficients }) => isWhole && coefficients.every((one) => one === 1));

/** A bound within this share of the best packing cannot hide a better one, but for rounding. */
const ROUNDING = 1e-12;

class Packer {
  best: number[];
  bestCost = 0;
  /** The least bound among the branches that the budget left unsearched. */
  openBound = Infinity;
  private readonly cheapestFirst: number[];

  constructor(
    private readonly solver: Highs,
    private readonly model: Model,
    private readonly program: Program,
    private nodesLeft: number,
  ) {
    const { columns } = program;
    this.best = columns.map(() => 0);
    this.cheapestFirst = [...columns.keys()].sort((a, b) => columns[a].cost - columns[b].cost);
  }

  /** `free` holds the columns that no branch above has fixed. */
  search(free: readonly number[], boundAbove: number): void {
    const { model } = this;
    const { columns } = this.program;
    if (this.isHopeless(boundAbove)) return;
    if (this.nodesLeft-- > 0) model.run();
    if (this.nodesLeft < 0 || model.getModelStatus() !== this.solver.constants.modelStatus.optimal) {
      this.openBound = Math.min(this.openBound, boundAbove);
      return;
    }
    const bound = model.getObjectiveValue();
    if (this.isHopeless(bound)) return;
    const { colValue: shares, colDual: reducedCosts } = model.getSolution();
    this.round(shares);
    if (this.isHopeless(bound)) return;

    // Branch on the column with the most value in doubt.
    const doubt = (column: number): number => -columns[column].cost * Math.min(shares[column], 1 - shares[column]);
    const pivot = free.reduce((most, column) => (doubt(column) > doubt(most) ? column : most), free[0]);
    if (pivot === undefined || doubt(pivot) <= 0) return;
    const [ruledOut, rest] = split(
      free.filter((column) => column !== pivot),
      (column) => shares[column] === 0 && this.isHopeless(bound + reducedCosts[column]),
    );
    for (const column of ruledOut) model.changeColBounds(column, 0, 0);
    for (const choice of [1, 0]) {
      model.changeColBounds(pivot, choice, choice);
      this.search(rest, bound);
    }
    for (const column of [pivot, ...ruledOut]) model.changeColBounds(column, 0, 1);
  }

  private isHopeless(bound: number): boolean {
    return bound >= this.bestCost * (1 + ROUNDING);
  }

  /** Takes whatever still fits: first by its share in the relaxation, and then by its cost. */
  private round(shares: Float64Array): void {
    const { columns, rowUpper } = this.program;
    const isUsed = new Uint8Array(rowUpper.length);
    const [favoured, others] = split(this.cheapestFirst, (column) => shares[column] > 1e-9);
    const taken = [...favoured.sort((a, b) => shares[b] - shares[a]), ...others].filter((column) => {
      const fits = columns[column].rows.every((row) => !isUsed[row]);
      if (fits) for (const row of columns[column].rows) isUsed[row] = 1;
      return fits;
    });
    const cost = taken.reduce((total, column) => total + columns[column].cost, 0);
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    this.best.fill(0);
    for (const column of taken) this.best[column] = 1;
  }
}

function split<V>(list: readonly V[], test: (value: V) => boolean): [V[], V[]] {
  const parts: [V[], V[]] = [[], []];
  for (const value of list) parts[test(value) ? 0 : 1].push(value);
  return parts;
}

/**
 * Branch and bound on the linear relaxation, which HiGHS solves again from its last basis. On auctions this is many
 * times quicker than HiGHS's own integer search, which spends long on cuts before its first branch.
 */
export function packSets(solver: Highs, program: Program, nodes: number): MipResult & { values: number[] } {
  const packing = withRelaxation(solver, program, (model) => {
    const packer = new Packer(solver, model, program, nodes);
    packer.search([...program.columns.keys()], -Infinity);
    const { best, bestCost, openBound } = packer;
    return { values: best, bound: Math.min(openBound, bestCost), isProven: openBound >= bestCost };
  });
  return packing ?? { values: program.columns.map(() => 0), bound: -Infinity, isProven: false };
}
