/** What the user is told when memory runs out. */
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import { packagePath } from "../core/package.js";
import { withCommas } from "../core/text.js";

/** Node gives up a little before its heap is full, and the warning must come first. */
const WARN_AT_SHARE = 0.75;

function remedy(): string {
  const megabytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
  const more = `NODE_OPTIONS=--max-old-space-size=${Math.ceil(megabytes / 500) * 1000}`;
  return `Use a smaller instance or fewer mechanisms, or set ${more} to raise Node's limit of ${withCommas(megabytes)} MB.`;
}

/** The message for a worker thread that ran out of memory, and nothing for any other error. */
export const outOfMemoryMessage = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY"
    ? `memory ran out. ${remedy()}`
    : undefined;

/** When the main thread's heap is full, Node aborts and no code of ours runs. So another thread warns beforehand. */
export function warnBeforeMemoryRunsOut(): void {
  const workerData = {
    bytes: WARN_AT_SHARE * getHeapStatistics().heap_size_limit,
    warning: `warning: memory is running short, and Node may stop with "heap out of memory". ${remedy()}\n`,
  };
  // The work can do without the warning, so a watcher that fails is no error.
  new Worker(packagePath("dist/src/cli/memory-watcher.js"), { workerData }).on("error", () => undefined).unref();
}
