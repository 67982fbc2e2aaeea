/**
 * Threads for work that could as well be done in place. They run built-in code alone: a user's code may keep state, and
 * its results would then depend on how the work was shared out.
 */
import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import { SETTINGS } from "../catalog.js";
import { packagePath } from "../core/package.js";
import { check, z } from "../core/params.js";
import type { Loaded } from "./load.js";

export interface ThreadOptions {
  /** The most threads that work at once; by default one for each core. Results do not depend on it. */
  readonly workers?: number | undefined;
}

export const WORKERS = z.int().min(1).max(1024).default(availableParallelism());

export const workersOf = (options: ThreadOptions): number => check(z.object({ workers: WORKERS }), options).workers;

export const hasBuiltInSetting = ({ entry }: Loaded): boolean => SETTINGS.includes(entry);

/** Calls the default export of a module. Its threads start with the first task, unless `start` comes earlier. */
export class ThreadPool<Task, Answer> {
  private opening: Promise<Piscina<Task, Answer>> | undefined;
  private isClosed = false;

  /** `module` is a path within the package. */
  constructor(
    private readonly module: string,
    private readonly size: number,
  ) {}

  async start(): Promise<void> {
    await this.pool();
  }

  /** Gives nothing if the task fails. The caller then does it in place, which raises the error where it belongs. */
  async run(task: Task): Promise<Answer | undefined> {
    if (this.isClosed) return undefined;
    const pool = await this.pool();
    return this.isClosed ? undefined : pool.run(task).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await (await this.opening)?.destroy();
  }

  private pool(): Promise<Piscina<Task, Answer>> {
    this.opening ??= this.open();
    return this.opening;
  }

  private async open(): Promise<Piscina<Task, Answer>> {
    const { Piscina } = await import("piscina");
    const pool = new Piscina<Task, Answer>({
      filename: packagePath(this.module),
      minThreads: this.size,
      maxThreads: this.size,
      recordTiming: false,
      execArgv: [],
    });
    // An idle thread that fails has lost no task.
    return pool.on("error", () => undefined);
  }
}
