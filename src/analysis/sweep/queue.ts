import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { messageOf } from "../../core/errors.js";
import { clamp } from "../../core/plain.js";
import { VERSION } from "../../io/package.js";
import type { CellAnswer } from "./cell.js";
import { answerFrom, type JobData, jobMaker } from "./job.js";
import { connect, placeOfRedis, QUEUE_NAME } from "./redis.js";
import type { Executor } from "./threads.js";

const POLL_MS = 40;
const CHECK_EVERY_MS = 5000;

/** Jobs carry their data, so only about this much of them waits in Redis at once. */
const WAITING_BYTES = 2 ** 27;

/** A job's id is its sweep and its cell, so however often a cell is sent or redone, it counts once. */
export function onQueue(url: string, sweepId: string, say: (message: string) => void): Executor {
  return async (grid, cells, deliver, signal) => {
    const connection = await connect(url, false);
    const queue = new Queue<JobData>(QUEUE_NAME, { connection });
    queue.on("error", () => undefined);
    const jobFor = jobMaker(grid);
    const window = clamp(Math.floor(WAITING_BYTES / JSON.stringify(jobFor(cells[0])).length), 8, 2000);
    const outstanding = new Map<string, number>();
    let [sent, checkedAt] = [0, performance.now()];

    const send = async (batch: readonly number[]): Promise<void> => {
      const jobs = batch.map((cell) => ({
        name: "cell",
        data: jobFor(cell),
        opts: { jobId: `${sweepId}-${VERSION}-${cell}` },
      }));
      for (const [at, { opts }] of jobs.entries()) outstanding.set(opts.jobId, batch[at]);
      if (jobs.length > 0) await queue.addBulk(jobs);
    };
    const finished = async (): Promise<[string, CellAnswer][]> => {
      const ids = (await queue.getRanges(["completed", "failed"])).filter((id) => outstanding.has(id));
      const jobs = await Promise.all(ids.map((id) => queue.getJob(id)));
      return jobs.flatMap((job, at): [string, CellAnswer][] =>
        job
          ? [
              [
                ids[at],
                job.returnvalue
                  ? answerFrom(job.returnvalue)
                  : { failure: { name: "Error", message: job.failedReason } },
              ],
            ]
          : [],
      );
    };
    // A Redis that was restarted, or another run of this sweep, may have dropped jobs.
    const checkUp = async (): Promise<void> => {
      checkedAt = performance.now();
      const known = new Set(await queue.getRanges(["waiting", "active", "completed", "failed"]));
      await send([...outstanding].filter(([id]) => !known.has(id)).map(([, cell]) => cell));
      if ((await queue.getActiveCount()) === 0)
        say(`waiting for a worker; start one with: mechsim worker --queue redis://${placeOfRedis(url)}`);
    };
    const reaching = <V>(work: Promise<V>): Promise<V> =>
      work.catch((error) =>
        Promise.reject(new Error(`lost Redis at ${placeOfRedis(url)} (${messageOf(error)}); the same command resumes`)),
      );

    try {
      while (!signal.aborted && (sent < cells.length || outstanding.size > 0)) {
        const batch = cells.slice(sent, sent + window - outstanding.size);
        sent += batch.length;
        await reaching(send(batch));
        const answers = await reaching(finished());
        for (const [id, answer] of answers) {
          deliver(outstanding.get(id) ?? -1, answer);
          outstanding.delete(id);
        }
        await reaching(Promise.all(answers.map(([id]) => queue.remove(id))));
        if (performance.now() - checkedAt > CHECK_EVERY_MS) await reaching(checkUp());
        if (answers.length === 0) await sleep(POLL_MS);
      }
    } finally {
      if (connection.status === "ready")
        await Promise.allSettled([...outstanding.keys()].map((id) => queue.remove(id)));
      connection.disconnect();
    }
  };
}
