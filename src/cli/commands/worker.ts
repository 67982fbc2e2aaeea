import { availableParallelism } from "node:os";
import { startWorker } from "../../analysis/sweep/worker.js";
import { EXIT, note } from "../output.js";
import { onFirstStopSignal } from "../signals.js";

export async function main(flags: { queue: string; workers?: number; allowPlugins?: boolean }): Promise<number> {
  const stopped = new Promise<void>(onFirstStopSignal);
  await startWorker({
    queue: flags.queue,
    threads: flags.workers ?? availableParallelism(),
    allowsCode: flags.allowPlugins === true,
    say: note,
  });
  // A cell under way is simply left: its lock runs out, and another worker does it.
  await stopped;
  return EXIT.interrupted;
}
