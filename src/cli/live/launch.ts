/** Starts a run's threads, and then watches them from the main thread. */
import { on } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { packagePath } from "../../core/package.js";
import type { FromWorker, Job } from "./protocol.js";
import { SaveLock } from "./save-lock.js";
import type { Session } from "./session.js";

export interface Thread {
  readonly worker: Worker;
  /** Messages wait here until they are read. It ends when the thread does, and throws what the thread throws. */
  readonly messages: AsyncIterable<readonly FromWorker[]>;
  readonly exitCode: Promise<number>;
}

export interface Threads {
  readonly player: Thread;
  readonly reporter: Thread | undefined;
  readonly lock: SaveLock;
}

/** A thread that is stuck in a solver may be slow to end, and nothing more is wanted from it. */
const TERMINATE_MS = 600;

export const hasTerminal = (): boolean =>
  Boolean(process.stdout.isTTY && process.stdin.isTTY) && process.env.TERM !== "dumb";

const threadOf = (worker: Worker): Thread => ({
  worker,
  messages: on(worker, "message", { close: ["exit"] }),
  exitCode: new Promise((resolve) => worker.once("exit", resolve)),
});

function startThreads(job: Job): Threads {
  const lock = new SaveLock();
  const options = { workerData: { job, lock: lock.memory }, stdout: true, stderr: true };
  const player = threadOf(new Worker(packagePath("dist/src/cli/live/worker.js"), options));
  const wantsReport = job.kind === "run" && job.flags.report;
  const reporter = wantsReport ? threadOf(new Worker(packagePath("dist/src/cli/live/report-worker.js"))) : undefined;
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
