import { Piscina } from "piscina";
import { packagePath } from "../../io/package.js";
import type { CellAnswer, CellTask } from "./cell.js";
import { type Grid, scenarioOf } from "./grid.js";

/** Works through the cells, and hands over each answer as it comes. Stops at the signal, or when `deliver` throws. */
export type Executor = (
  grid: Grid,
  cells: readonly number[],
  deliver: (cell: number, answer: CellAnswer) => void,
  signal: AbortSignal,
) => Promise<void>;

export function openPool(threads: number): Piscina<CellTask, CellAnswer> {
  const filename = packagePath("dist/src/analysis/sweep/cell.js");
  return new Piscina({
    filename,
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
    atomics: "disabled",
    execArgv: [],
  });
}

export function onThreads(workers: number): Executor {
  return async (grid, cells, deliver, signal) => {
    const threads = Math.min(workers, cells.length);
    const pool = openPool(threads);
    const waiting = cells.values();
    const work = async (): Promise<void> => {
      for (const cell of waiting) deliver(cell, await pool.run({ scenario: scenarioOf(grid, cell), allowsCode: true }));
    };
    const stopped = new Promise((resolve) => signal.addEventListener("abort", resolve));
    // Two tasks for each thread, so that none waits while a cell is saved.
    const working = Promise.all(Array.from({ length: 2 * threads }, work));
    try {
      if (!signal.aborted) await Promise.race([working, stopped]);
    } finally {
      working.catch(() => undefined);
      await pool.destroy();
    }
  };
}
