import { Worker } from "bullmq";
import { messageOf } from "../../core/errors.js";
import { toJson } from "../../core/json.js";
import { CellPool } from "./cell-pool.js";
import { taskFrom } from "./job.js";
import { connect, placeOfRedis, QUEUE_NAME } from "./redis.js";

export interface WorkerOptions {
  readonly queue: string;
  readonly threads: number;
  readonly allowsCode: boolean;
  say(message: string): void;
}

/** A dead worker's cell is taken up again within about this long. */
const LOCK_MS = 6000;

/** Sweeps share a worker's threads, so a cell must not fail for an error that another sweep's plug-in left behind. */
const RETRIES = 2;

/** Serves the queue. Cells run on other threads, so that this one renews their locks however long they take. */
export async function startWorker({ queue, threads, allowsCode, say }: WorkerOptions): Promise<void> {
  const connection = await connect(queue, true);
  const pool = new CellPool(threads, (message) => say(`replaced a thread: ${message}`));
  const work = async ({ id, data }: { id?: string | undefined; data: unknown }): Promise<string> => {
    say(`started ${id}`);
    const answer = await pool.run(taskFrom(data, allowsCode), RETRIES);
    say("failure" in answer ? `failed ${id}: ${answer.failure.message}` : `finished ${id}`);
    return toJson(answer);
  };
  const worker = new Worker(QUEUE_NAME, work, {
    connection,
    concurrency: threads,
    lockDuration: LOCK_MS,
    lockRenewTime: LOCK_MS / 4,
    stalledInterval: LOCK_MS / 4,
    maxStalledCount: 10,
  });
  worker.on("failed", (job, error) => say(`refused ${job?.id}: ${error.message}`));
  let lastComplaint = "";
  worker.on("error", (error) => {
    if (messageOf(error) !== lastComplaint) say(`Redis: ${messageOf(error)}`);
    lastComplaint = messageOf(error);
  });
  await worker.waitUntilReady();
  say(`ready for cells from ${placeOfRedis(queue)}, ${threads} at a time`);
}
