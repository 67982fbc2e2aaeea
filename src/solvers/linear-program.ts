/** Linear and integer programs that are written row by row, and may gain rows between two solves. */
import type { Highs, Model } from "./mip.js";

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

export class LinearProgram {
  private readonly model: Model;

  constructor(
    private readonly solver: Highs,
    columns: Columns,
    rows: Rows,
    options: Options,
  ) {
    const { cost, lower, upper, integrality } = columns;
    const matrix = matrixOf(rows);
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
    this.model.addRows({
      lower: Float64Array.from(rows.lower),
      upper: Float64Array.from(rows.upper),
      matrix: matrixOf(rows),
    });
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
    const { colValue, rowDual } = model.getSolution();
    return { values: colValue, duals: rowDual };
  }

  dispose(): void {
    this.model.dispose();
  }
}
