import runCell from "./cell.js";
import { scenarioOf } from "./grid.js";
import type { Executor } from "./threads.js";

/** Runs the cells one by one on this thread, since an inline plug-in cannot be sent to another. */
export const inPlace: Executor = async (grid, cells, deliver, signal) => {
  for (const cell of cells) {
    if (signal.aborted) return;
    deliver(cell, await runCell({ scenario: scenarioOf(grid, cell), allowsCode: true }));
  }
};
