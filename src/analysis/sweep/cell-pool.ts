import { messageOf } from "../../core/errors.js";
import { isRecord } from "../../core/plain.js";
import { ThreadPool } from "../../threads/pool.js";
import type { CellAnswer, CellTask } from "./cell.js";
import type { Crash, NumberedTask } from "./cell-thread.js";

/** A plug-in may post messages of its own. */
const isCrash = (message: unknown): message is Crash => isRecord(message) && typeof message.isStray === "boolean";

/** Threads that run cells. One that a plug-in ends is replaced, and its cell is answered with the cause. */
export class CellPool {
  private readonly threads: ThreadPool<NumberedTask, CellAnswer>;
  private readonly crashes = new Map<number, Crash>();
  private nextId = 0;

  /** `onIdleCrash` is told why a thread ended between cells. */
  constructor(size: number, onIdleCrash: (message: string) => void) {
    this.threads = new ThreadPool("dist/src/analysis/sweep/cell-thread.js", size, {
      onIdleError: (error) => onIdleCrash(messageOf(error)),
      onMessage: (crash) => {
        if (!isCrash(crash)) return;
        if (crash.id === undefined) onIdleCrash(crash.message);
        else this.crashes.set(crash.id, crash);
      },
    });
    void this.threads.start();
  }

  /** Runs a cell, and again up to `retries` times if its thread ends for what may be another cell's fault. */
  async run(task: CellTask, retries = 0): Promise<CellAnswer> {
    const id = this.nextId++;
    try {
      return await this.threads.run({ id, task });
    } catch (error) {
      const crash = this.crashes.get(id);
      this.crashes.delete(id);
      if (retries > 0 && (crash?.isStray ?? true)) return this.run(task, retries - 1);
      if (!crash) throw error;
      return { failure: { name: "PluginError", message: crash.message } };
    }
  }

  destroy(): Promise<void> {
    return this.threads.close();
  }
}
