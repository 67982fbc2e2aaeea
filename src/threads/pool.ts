import type { Piscina } from "piscina";
import { packagePath } from "../core/package.js";

export interface PoolOptions {
  /** How many threads start at once, by default all. The others start when tasks have to wait. */
  readonly eager?: number;
  /** Told what a thread posts to its parent. A thread's messages arrive before the news of its exit. */
  onMessage?(message: unknown): void;
  /** Told why a thread failed between tasks. It is replaced, and no task is lost. */
  onIdleError?(error: unknown): void;
}

/** Calls a module's exports on threads. They start with the first task, unless `start` comes earlier. */
export class ThreadPool<Task, Answer> {
  private opening: Promise<Piscina> | undefined;
  private isClosed = false;

  /** `module` is a path within the package. */
  constructor(
    private readonly module: string,
    private readonly size: number,
    private readonly options: PoolOptions = {},
  ) {}

  async start(): Promise<void> {
    await this.pool();
  }

  /** Calls the default export, or else the export `name`, whose type is `Call`. */
  async run<Call extends (task: never) => unknown = (task: Task) => Answer>(
    task: Parameters<Call>[0],
    name = "default",
  ): Promise<Awaited<ReturnType<Call>>> {
    const pool = this.isClosed ? undefined : await this.pool();
    if (!pool || this.isClosed) throw new Error("the threads have been closed");
    return pool.run(task, { name });
  }

  /** Gives nothing if the task fails. The caller then does it in place, which raises the error where it belongs. */
  attempt(task: Task): Promise<Answer | undefined> {
    return this.run(task).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await (await this.opening)?.destroy();
  }

  private pool(): Promise<Piscina> {
    this.opening ??= this.open();
    return this.opening;
  }

  private async open(): Promise<Piscina> {
    const { Piscina } = await import("piscina");
    const { eager = this.size, onMessage, onIdleError } = this.options;
    const pool = new Piscina({
      filename: packagePath(this.module),
      minThreads: Math.min(eager, this.size),
      maxThreads: this.size,
      idleTimeout: Infinity,
      recordTiming: false,
      // An idle thread must go on serving its event loop, where a plug-in may have left timers and processes.
      atomics: "disabled",
      execArgv: [],
    });
    return pool.on("message", (message) => onMessage?.(message)).on("error", (error) => onIdleError?.(error));
  }
}
