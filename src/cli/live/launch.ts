/** Starts a run's threads, and then watches them from the main thread. */

import { setTimeout as sleep } from "node:timers/promises";
import { startThread } from "../../threads/thread.js";
import { startReporter } from "../reporter.js";
import type { FromWorker, Job } from "./protocol.js";
import { SaveLock } from "./save-lock.js";
import type { Session } from "./session.js";
import type { Threads } from "./watch.js";

/** A thread that is stuck in a solver may be slow to end, and nothing more is wanted from it. */
const TERMINATE_MS = 600;

export const hasTerminal = (): boolean =>
  Boolean(process.stdout.isTTY && process.stdin.isTTY) && process.env.TERM !== "dumb";

function startThreads(job: Job): Threads {
  const lock = new SaveLock();
  const player = startThread<FromWorker>("dist/src/cli/live/worker.js", { job, lock: lock.memory });
  const reporter = job.kind === "run" ? startReporter(job.flags) : undefined;
  reporter?.worker.ref();
  return { player, reporter, lock };
}

/** Resolves once the run has ended, failed or been stopped, and the terminal is as it was. */
export async function launch(job: Job, ascii: boolean): Promise<Session> {
  const threads = startThreads(job);
  try {
    // The threads load their code while this one loads rxjs.
    const { watch } = await import("./watch.js");
    return await watch(threads, job.isWatched, ascii);
  } finally {
    const ended = Promise.all([threads.player, threads.reporter].map((thread) => thread?.worker.terminate()));
    await Promise.race([ended, sleep(TERMINATE_MS)]);
  }
}
