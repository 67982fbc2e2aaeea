import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Queue } from "bullmq";
import { VERSION } from "../../core/package.js";
import { clamp } from "../../core/plain.js";
import type { CellAnswer } from "./cell.js";
import type { Executor } from "./executors.js";
import { answerFrom, type JobData, jobMaker } from "./job.js";
import { connect, explainFailure, QUEUE_NAME, workerHint } from "./redis.js";

const POLL_MS = 40;
const CHECK_EVERY_MS = 5000;

/** Jobs carry their data, so only about this much of them waits in Redis at once. */
const WAITING_BYTES = 2 ** 27;

const answerOf = ({ returnvalue, failedReason }: Job<JobData>): CellAnswer =>
  returnvalue ? answerFrom(returnvalue) : { failure: { name: "Error", message: failedReason } };

/** A job's id is its sweep and its cell, so however often a cell is sent or redone, it counts once. */
export function onQueue(url: string, sweepId: string, say: (message: string) => void): Executor {
  return async (grid, cells, deliver, signal) => {
    const connection = await connect(url, false);
    const queue = new Queue<JobData>(QUEUE_NAME, { connection });
    queue.on("error", () => undefined);
    const jobFor = jobMaker(grid);
    const window = clamp(Math.floor(WAITING_BYTES / JSON.stringify(jobFor(cells[0])).length), 8, 2000);
    const outstanding = new Map<string, number>();
    // Each job is named after the run that sent it, since Redis keeps the older of two jobs with one id.
    const run = randomUUID();
    const retried = new Set<string>();
    let [sent, checkedAt] = [0, performance.now()];

    const send = async (batch: readonly number[]): Promise<void> => {
      const jobs = batch.map((cell) => ({
        name: run,
        data: jobFor(cell),
        opts: { jobId: `${sweepId}-${VERSION}-${cell}` },
      }));
      for (const [at, { opts }] of jobs.entries()) outstanding.set(opts.jobId, batch[at]);
      if (jobs.length > 0) await queue.addBulk(jobs);
    };
    const finished = async (): Promise<{ id: string; job: Job<JobData> }[]> => {
      const ids = (await queue.getRanges(["completed", "failed"])).filter((id) => outstanding.has(id));
      const jobs = await Promise.all(ids.map((id) => queue.getJob(id)));
      return jobs.flatMap((job, at) => (job ? [{ id: ids[at], job }] : []));
    };
    // A Redis that was restarted, or another run of this sweep, may have dropped jobs.
    const checkUp = async (): Promise<void> => {
      checkedAt = performance.now();
      const known = new Set(await queue.getRanges(["waiting", "active", "completed", "failed"]));
      await send([...outstanding].filter(([id]) => !known.has(id)).map(([, cell]) => cell));
      if ((await queue.getActiveCount()) > 0) return;
      // Workers cannot take jobs from a full Redis, and only a write shows that it is full.
      await connection.set(queue.toKey("probe"), "", "PX", 1);
      say(`waiting for a worker; ${workerHint(url)}`);
    };
    const reaching = <V>(work: Promise<V>): Promise<V> =>
      work.catch((error) => Promise.reject(new Error(`${explainFailure(url, error)}; the same command resumes`)));

    try {
      while (!signal.aborted && (sent < cells.length || outstanding.size > 0)) {
        const batch = cells.slice(sent, sent + window - outstanding.size);
        sent += batch.length;
        await reaching(send(batch));
        const jobs = await reaching(finished());
        const again: number[] = [];
        for (const { id, job } of jobs) {
          const [cell, answer] = [outstanding.get(id) ?? -1, answerOf(job)];
          // Another run's result holds for this one too, but the cause of its failure may have been mended.
          // One retry is enough, and two runs at once cannot then hand a failure back and forth.
          if ("failure" in answer && job.name !== run && !retried.has(id)) {
            retried.add(id);
            again.push(cell);
          } else {
            deliver(cell, answer);
            outstanding.delete(id);
          }
        }
        await reaching(Promise.all(jobs.map(({ id }) => queue.remove(id))));
        await reaching(send(again));
        if (performance.now() - checkedAt > CHECK_EVERY_MS) await reaching(checkUp());
        if (jobs.length === 0) await sleep(POLL_MS);
      }
    } finally {
      if (connection.status === "ready")
        await Promise.allSettled([...outstanding.keys()].map((id) => queue.remove(id)));
      connection.disconnect();
    }
  };
}
