/** A thread with one long job, about which it sends messages. */
import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { packagePath } from "../core/package.js";

export interface Thread<Message> {
  readonly worker: Worker;
  /** Messages wait here until they are read. It ends when the thread does, and throws what the thread throws. */
  readonly messages: AsyncIterable<readonly Message[]>;
  readonly exitCode: Promise<number>;
}

/** `module` is a path within the package. */
export function startThread<Message>(module: string, workerData?: unknown): Thread<Message> {
  const worker = new Worker(packagePath(module), { workerData });
  return {
    worker,
    messages: on(worker, "message", { close: ["exit"] }),
    exitCode: new Promise((resolve) => worker.once("exit", resolve)),
  };
}
