/** The ways to run a sweep's cells on this machine. queue.ts has the one that sends them to others. */

import { PluginError } from "../../core/errors.js";
import type { CellAnswer } from "./cell.js";
import runCell from "./cell.js";
import { CellPool } from "./cell-pool.js";
import { type Grid, scenarioOf } from "./grid.js";

/** Works through the cells, and hands over each answer as it comes. Stops at the signal, or when `deliver` throws. */
export type Executor = (
  grid: Grid,
  cells: readonly number[],
  deliver: (cell: number, answer: CellAnswer) => void,
  signal: AbortSignal,
) => Promise<void>;

export function onThreads(workers: number): Executor {
  return async (grid, cells, deliver, signal) => {
    const threads = Math.min(workers, cells.length);
    let fail: (error: Error) => void;
    const stopped = new Promise((resolve, reject) => {
      signal.addEventListener("abort", resolve);
      fail = reject;
    });
    const pool = new CellPool(threads, (message) => fail(new PluginError(message)));
    const waiting = cells.values();
    const work = async (): Promise<void> => {
      for (const cell of waiting) deliver(cell, await pool.run({ scenario: scenarioOf(grid, cell), allowsCode: true }));
    };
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

/** Runs the cells one by one on this thread, since an inline plug-in cannot be sent to another. */
export const inPlace: Executor = async (grid, cells, deliver, signal) => {
  for (const cell of cells) {
    if (signal.aborted) return;
    deliver(cell, await runCell({ scenario: scenarioOf(grid, cell), allowsCode: true }));
  }
};
