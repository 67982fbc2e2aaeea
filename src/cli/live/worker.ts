import { parentPort, workerData } from "node:worker_threads";
import { unfinishedCall } from "../../plugins/under-way.js";
import { Link } from "./link.js";
import { failureOf, type Job, SaveLock } from "./protocol.js";
import { replayJob } from "./replay-job.js";
import { runJob } from "./run-job.js";

if (!parentPort) throw new Error("This module runs as a worker thread.");
const { job, lock }: { job: Job; lock: Int32Array<SharedArrayBuffer> } = workerData;
const link = new Link(parentPort, job.isWatched);

// A plug-in may end the thread, or leave it with nothing to wait for.
process.once("exit", () => {
  const message = unfinishedCall();
  if (message) link.send({ kind: "failed", name: "PluginError", message, stack: undefined });
});

try {
  if (job.kind === "run") await runJob(job, link, new SaveLock(lock));
  else await replayJob(job, link);
  link.send({ kind: "played" });
} catch (thrown) {
  link.send(failureOf(thrown));
}
