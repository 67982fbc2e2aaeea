/** A thread that prints one warning when the process grows past a size, however busy the main thread is. */
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";

/** Even a quickly growing heap gains only tens of megabytes in this time. */
const LOOK_EVERY_MS = 50;
const STDERR = 2;

const { bytes, warning }: { bytes: number; warning: string } = workerData;
const timer = setInterval(() => {
  if (process.memoryUsage.rss() < bytes) return;
  clearInterval(timer);
  // A thread's own process.stderr would wait for the main thread.
  writeSync(STDERR, warning);
}, LOOK_EVERY_MS);
