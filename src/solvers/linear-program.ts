/** Linear and integer programs that are written row by row, and may gain rows between two solves. */
import type { Highs, Model } from "./mip.js";

/** Without this share of slack, the rounding of many tight rows can add up to a contradiction. */
const ROW_ROUNDING = 1e-14;

/** Rows in compressed sparse form. Terms in the same column are added up. */
export class Rows {
  readonly starts = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  /** Where each column last appeared. */
  private readonly places: Int32Array;

  constructor(readonly columns: number) {
    this.places = new Int32Array(columns).fill(-1);
  }

  /** Adds a term to the row that is being written. */
  add(column: number, value: number): void {
    if (value === 0) return;
    const place = this.places[column];
    if (place >= this.starts[this.lower.length]) this.values[place] += value;
    else {
      this.places[column] = this.indices.push(column) - 1;
      this.values.push(value);
    }
  }

  /** Ends that row. */
  close(lower: number, upper: number): void {
    this.starts.push(this.indices.length);
    this.lower.push(lower);
    this.upper.push(upper);
  }

  /** How far each row may fall and rise from a solution. An inequality also has the rounding of its terms. */
  leeways(solution: Float64Array): { down: number; up: number }[] {
    return this.lower.map((lower, row) => {
      let [total, size] = [0, 0];
      for (let at = this.starts[row]; at < this.starts[row + 1]; at++) {
        total += this.values[at] * solution[this.indices[at]];
        size += Math.abs(this.values[at] * solution[this.indices[at]]);
      }
      const rounding = lower === this.upper[row] ? 0 : ROW_ROUNDING * size;
      return { down: lower - total - rounding, up: this.upper[row] - total + rounding };
    });
  }
}

/** The variables of a minimisation. */
export interface Columns {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** 1 for each whole variable; absent in a linear program. */
  readonly integrality?: Int32Array | undefined;
}

export type Options = Readonly<Record<string, number | string | boolean>>;

export interface Solved {
  readonly values: Float64Array;
  /** Each row's multiplier in the dual solution. It means nothing in an integer program. */
  readonly duals: Float64Array;
  /** Likewise for each variable's bounds. */
  readonly reducedCosts: Float64Array;
}

const matrixOf = ({ starts, indices, values, lower, columns }: Rows) =>
  ({
    format: "csr",
    numRows: lower.length,
    numCols: columns,
    starts: Int32Array.from(starts),
    indices: Int32Array.from(indices),
    values: Float64Array.from(values),
  }) as const;

/** A correction that takes more steps than this is not a small one. */
const MOST_REFINING_STEPS = 20_000;

const all = ({ length }: ArrayLike<unknown>) => ({ kind: "range", from: 0, to: length - 1 }) as const;

export class LinearProgram {
  private readonly model: Model;
  private readonly blocks: Rows[];
  private cost: Float64Array;

  constructor(
    private readonly solver: Highs,
    private readonly columns: Columns,
    rows: Rows,
    options: Options,
  ) {
    const { cost, lower, upper, integrality } = columns;
    const matrix = matrixOf(rows);
    this.blocks = [rows];
    this.cost = cost;
    this.model = solver.createModel();
    // The options come first, because HiGHS drops small entries as it takes the model.
    this.model.options.set({ output_flag: false, ...options });
    this.model.passModel({
      numCols: matrix.numCols,
      numRows: matrix.numRows,
      colCost: cost,
      colLower: lower,
      colUpper: upper,
      rowLower: rows.lower,
      rowUpper: rows.upper,
      matrix,
      ...(integrality && { integrality }),
    });
  }

  addRows(rows: Rows): void {
    this.blocks.push(rows);
    this.model.addRows({
      lower: Float64Array.from(rows.lower),
      upper: Float64Array.from(rows.upper),
      matrix: matrixOf(rows),
    });
  }

  setCost(cost: Float64Array): void {
    this.cost = cost;
    this.model.changeColsCost(all(cost), cost);
  }

  /** Does something under another objective, and then goes back to this one and its basis. */
  withCost<V>(cost: Float64Array, use: () => V): V {
    const [before, basis] = [this.cost, this.model.getBasis()];
    this.setCost(cost);
    const result = use();
    this.setCost(before);
    this.model.setBasis(basis);
    return result;
  }

  /** The objective must be bounded. "unsolved" means that HiGHS gave up, which proves nothing. */
  solve(options: Options = {}): Solved | "infeasible" | "unsolved" {
    const { model, solver } = this;
    model.options.set(options);
    try {
      model.run();
    } catch (error) {
      if (error instanceof solver.errors.HighsError) return "unsolved";
      throw error;
    }
    const status = model.getModelStatus();
    const { optimal, infeasible, unboundedOrInfeasible } = solver.constants.modelStatus;
    if (status === infeasible || status === unboundedOrInfeasible) return "infeasible";
    if (status !== optimal) return "unsolved";
    const { colValue, rowDual, colDual } = model.getSolution();
    return { values: colValue, duals: rowDual, reducedCosts: colDual };
  }

  /**
   * Iterative refinement (Gleixner, Steffy and Wolter): solves for the correction to a solution, magnified, so that the
   * solver's tolerance counts that many times less. It moves the model's bounds, so only `refined` may follow it.
   */
  refined(values: Float64Array, magnification: number): Float64Array | undefined {
    const leeways = this.blocks.flatMap((rows) => rows.leeways(values));
    const [down, up] = (["down", "up"] as const).map((side) => leeways.map((leeway) => leeway[side] * magnification));
    const [lower, upper] = [this.columns.lower, this.columns.upper].map((bounds) =>
      bounds.map((bound, at) => (bound - values[at]) * magnification),
    );
    this.model.changeRowsBounds(all(leeways), down, up);
    this.model.changeColsBounds(all(values), lower, upper);
    const solved = this.solve({ solver: "simplex", simplex_iteration_limit: MOST_REFINING_STEPS });
    return typeof solved === "string"
      ? undefined
      : values.map((value, at) => value + solved.values[at] / magnification);
  }

  dispose(): void {
    this.model.dispose();
  }
}
