/** Integer programs, by HiGHS. It blocks its thread, and is loaded only when first needed. */
import { createRequire } from "node:module";
import type { Highs, Model, ModelData } from "highs";

export type { Highs, Model };

let loading: Promise<Highs> | undefined;

export function highs(): Promise<Highs> {
  if (loading) return loading;
  const load: () => Promise<Highs> = createRequire(import.meta.url)("highs");
  loading = load();
  return loading;
}

/** After an abort its memory is not to be used again. */
export function forgetHighs(): void {
  loading = undefined;
}

export interface Column {
  readonly cost: number;
  readonly upper: number;
  readonly isWhole: boolean;
  /** Its rows, and its coefficient in each. */
  readonly rows: readonly number[];
  readonly coefficients: readonly number[];
}

/** A minimisation. HiGHS's tolerances are absolute, so the caller scales the numbers to a moderate size. */
export interface Program {
  readonly columns: readonly Column[];
  readonly rowLower: readonly number[];
  readonly rowUpper: readonly number[];
}

export interface MipResult {
  /** The best solution found. */
  readonly values: ArrayLike<number> | undefined;
  /** No solution costs less. Infinite if there is none at all. */
  readonly bound: number;
  readonly isProven: boolean;
}

type Tuning = Readonly<Record<string, number | string | boolean>>;

/** Undefined if HiGHS fails, as it can on badly scaled rows. That proves nothing. */
function withModel<V>(
  solver: Highs,
  { columns, rowLower, rowUpper }: Program,
  tuning: Tuning,
  use: (model: Model) => V,
): V | undefined {
  const starts = [0];
  for (const { rows } of columns) starts.push(starts[starts.length - 1] + rows.length);
  const size = { numCols: columns.length, numRows: rowUpper.length };
  const data: ModelData = {
    ...size,
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ upper }) => upper),
    rowLower,
    rowUpper,
    matrix: {
      format: "csc",
      ...size,
      starts,
      indices: columns.flatMap(({ rows }) => rows),
      values: columns.flatMap(({ coefficients }) => coefficients),
    },
    ...(columns.some(({ isWhole }) => isWhole) && { integrality: columns.map(({ isWhole }) => (isWhole ? 1 : 0)) }),
  };
  try {
    const model = solver.createModel();
    try {
      // The options come first, because HiGHS drops small entries as it takes the model.
      model.options.set({ output_flag: false, ...tuning });
      model.passModel(data);
      return use(model);
    } finally {
      model.dispose();
    }
  } catch (error) {
    const hasAborted = error instanceof Error && error.name === "RuntimeError";
    if (!hasAborted && !(error instanceof solver.errors.HighsError)) throw error;
    if (hasAborted) forgetHighs();
    return undefined;
  }
}

/** The same program with fractions allowed, which HiGHS solves again from its last basis after each change. */
export function withRelaxation<V>(solver: Highs, program: Program, use: (model: Model) => V): V | undefined {
  const columns = program.columns.map((column) => ({ ...column, isWhole: false }));
  return withModel(solver, { ...program, columns }, { presolve: "off", small_matrix_value: 1e-12 }, use);
}

/** No gap; and none of the searches within a search, whose nodes would not count against the budget. */
export const EXACT_AND_COUNTED: Tuning = {
  mip_rel_gap: 0,
  mip_abs_gap: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
};

export function minimize(
  solver: Highs,
  program: Program,
  nodes: number,
  start?: readonly number[],
  tuning?: Tuning,
): MipResult {
  const result = withModel(
    solver,
    program,
    { ...EXACT_AND_COUNTED, ...tuning, mip_max_nodes: Math.min(nodes, 2 ** 31 - 1) },
    (model) => {
      if (start) model.setSolution({ colValue: start });
      model.run();
      const status = model.getModelStatus();
      const { optimal, infeasible } = solver.constants.modelStatus;
      if (status === infeasible) return { values: undefined, bound: Infinity, isProven: true };
      const hasSolution = Number(model.info.get("primal_solution_status")) === 2;
      return {
        values: hasSolution ? model.getSolution().colValue : start,
        bound: Number(model.info.get("mip_dual_bound")),
        isProven: status === optimal,
      };
    },
  );
  return result ?? { values: start, bound: -Infinity, isProven: false };
}
