/** Integer programs, by HiGHS. It blocks its thread, and is loaded only when first needed. */
import { createRequire } from "node:module";
import type { Highs } from "highs";

export type { Highs };

let loading: Promise<Highs> | undefined;

export function highs(): Promise<Highs> {
  const load: () => Promise<Highs> = createRequire(import.meta.url)("highs");
  loading ??= load();
  return loading;
}

export interface Column {
  readonly cost: number;
  readonly lower?: number;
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

export interface MipOptions {
  readonly nodes: number;
  readonly start?: readonly number[] | undefined;
  readonly tuning?: Readonly<Record<string, number | string | boolean>> | undefined;
}

export function minimize(
  solver: Highs,
  { columns, rowLower, rowUpper }: Program,
  { nodes, start, tuning }: MipOptions,
): MipResult {
  const starts = [0];
  for (const { rows } of columns) starts.push(starts[starts.length - 1] + rows.length);
  const size = { numCols: columns.length, numRows: rowUpper.length };
  const model = solver.createModel({
    ...size,
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(({ lower = 0 }) => lower),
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
    integrality: columns.map(({ isWhole }) => (isWhole ? 1 : 0)),
  });
  try {
    model.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      mip_max_nodes: Math.min(Math.floor(nodes), 2 ** 31 - 1),
      mip_heuristic_run_feasibility_jump: false,
      ...tuning,
    });
    if (start) model.setSolution({ colValue: start });
    model.run();
    const status = model.getModelStatus();
    const { optimal, infeasible } = solver.constants.modelStatus;
    if (status === infeasible) return { values: undefined, bound: Infinity, isProven: true };
    const hasSolution = Number(model.info.get("primal_solution_status")) === 2;
    return {
      values: hasSolution ? model.getSolution().colValue : undefined,
      bound: Number(model.info.get("mip_dual_bound")),
      isProven: status === optimal,
    };
  } finally {
    model.dispose();
  }
}
