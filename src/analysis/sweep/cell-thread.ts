/** What a thread of the pool executes. It runs cells, and tells the pool why if a plug-in ends the thread. */
import { MessagePort, parentPort } from "node:worker_threads";
import { threw } from "../../plugins/guard.js";
import { unfinishedCall } from "../../plugins/pending-calls.js";
import { divertOutput } from "../../threads/divert-output.js";
import runCell, { type CellAnswer, type CellTask } from "./cell.js";

export interface NumberedTask {
  readonly id: number;
  readonly task: CellTask;
}

export interface Crash {
  /** The task under way, if there was one. */
  readonly id: number | undefined;
  readonly message: string;
  /** The error came from outside any call, so an earlier cell may have left it behind. */
  readonly isStray: boolean;
}

/** The ports on which piscina waits for tasks. It hands them to nobody, and Node lists them only through this function. */
function openPorts(): MessagePort[] {
  const handles: unknown = Reflect.get(process, "_getActiveHandles")?.call(process);
  return Array.isArray(handles) ? handles.filter((handle) => handle instanceof MessagePort) : [];
}

let poolPorts: MessagePort[] | undefined;
let current: number | undefined;
let strayError: string | undefined;

divertOutput();
process.on("uncaughtException", (error) => {
  strayError = `a plug-in, in a timer or a promise that nothing awaits, ${threw(error)}`;
  process.exit(1);
});
process.on("exit", () => {
  const message = strayError ?? unfinishedCall() ?? "a plug-in ended its thread";
  parentPort?.postMessage({ id: current, message, isStray: strayError !== undefined } satisfies Crash);
});

export default async function runTask({ id, task }: NumberedTask): Promise<CellAnswer> {
  // They are looked up before any plug-in is loaded, since a plug-in may open ports of its own.
  poolPorts ??= openPorts();
  // With the ports released, the thread exits as soon as nothing is left that could settle a plug-in's promise.
  for (const port of poolPorts) port.unref();
  current = id;
  try {
    return await runCell(task);
  } finally {
    current = undefined;
    for (const port of poolPorts) port.ref();
  }
}
