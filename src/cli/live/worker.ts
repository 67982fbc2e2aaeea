/** The thread that plays a run or a replay. */
import { parentPort, workerData } from "node:worker_threads";
import { defer } from "rxjs";
import { unfinishedCall } from "../../plugins/pending-calls.js";
import { divertOutput } from "../../threads/divert-output.js";
import { runControls } from "./controls.js";
import { type FromWorker, failureOf, type Job } from "./protocol.js";
import { replayJob } from "./replay-job.js";
import { runJob } from "./run-job.js";
import { SaveLock } from "./save-lock.js";

const port = parentPort;
if (!port) throw new Error("This module runs as a worker thread.");
const { job, lock }: { job: Job; lock: Int32Array<SharedArrayBuffer> } = workerData;
const send = (message: FromWorker): void => port.postMessage(message);
const controls = runControls(port, job.isWatched);

// A dashboard would cover what a plug-in prints, so the main thread keeps it for afterwards.
const decoder = new TextDecoder();
const keepForLater = (bytes: Uint8Array): void =>
  send({ kind: "output", text: decoder.decode(bytes, { stream: true }) });
divertOutput(job.isWatched ? keepForLater : undefined);

// A plug-in may end the thread, or leave it with nothing to wait for.
process.once("exit", () => {
  const message = unfinishedCall();
  if (message) send({ kind: "failed", name: "PluginError", message, stack: undefined });
});

defer(() =>
  job.kind === "run" ? runJob(job, controls, new SaveLock(lock), send) : replayJob(job, controls),
).subscribe({
  next: send,
  error: (thrown: unknown) => send(failureOf(thrown)),
});
