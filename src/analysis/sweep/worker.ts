import { Worker } from "bullmq";
import { messageOf } from "../../core/errors.js";
import { toJson } from "../../core/json.js";
import { taskFrom } from "./job.js";
import { connect, placeOfRedis, QUEUE_NAME } from "./redis.js";
import { openPool } from "./threads.js";

export interface WorkerOptions {
  readonly queue: string;
  readonly threads: number;
  readonly allowsCode: boolean;
  say(message: string): void;
}

/** A dead worker's cell is taken up again within about this long. */
const LOCK_MS = 6000;

/** Serves the queue. Cells run on other threads, so that this one renews their locks however long they take. */
export async function startWorker({ queue, threads, allowsCode, say }: WorkerOptions): Promise<void> {
  const connection = await connect(queue, true);
  const pool = openPool(threads);
  const work = async ({ id, data }: { id?: string | undefined; data: unknown }): Promise<string> => {
    say(`started ${id}`);
    const answer = await pool.run(taskFrom(data, allowsCode));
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
