import { Piscina } from "piscina";
import { messageOf } from "../../core/errors.js";
import { packagePath } from "../../core/package.js";
import type { CellAnswer, CellTask } from "./cell.js";
import type { Crash, NumberedTask } from "./pool-thread.js";

/** Threads that run cells. One that a plug-in ends is replaced, and its cell is answered with the cause. */
export class CellPool {
  private readonly threads: Piscina<NumberedTask, CellAnswer>;
  private readonly crashes = new Map<number, Crash>();
  private nextId = 0;

  /** `onIdleCrash` is told why a thread ended between cells. */
  constructor(size: number, onIdleCrash: (message: string) => void) {
    this.threads = new Piscina({
      filename: packagePath("dist/src/analysis/sweep/pool-thread.js"),
      minThreads: size,
      maxThreads: size,
      recordTiming: false,
      atomics: "disabled",
      execArgv: [],
    });
    this.threads.on("error", (error) => onIdleCrash(messageOf(error)));
    // A thread's messages arrive before the news of its exit.
    this.threads.on("message", (crash: Crash | null) => {
      if (typeof crash?.isStray !== "boolean") return;
      if (crash.id === undefined) onIdleCrash(crash.message);
      else this.crashes.set(crash.id, crash);
    });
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
    return this.threads.destroy();
  }
}
