import { runSweep, type SweepOptions, type Swept } from "../../analysis/sweep/sweep.js";
import { sweepText } from "../../views/text/sweep-text.js";
import { loadOptionsOf, type OutputFlags, type ScenarioFlags } from "../flags.js";
import { warnBeforeMemoryRunsOut } from "../memory.js";
import { EXIT, note, Progress, warn } from "../output.js";
import { onFirstStopSignal } from "../signals.js";
import { finish } from "../steps.js";

export async function finishSweep({ summary, folder }: Swept, flags: OutputFlags): Promise<number> {
  if (folder)
    await finish(folder, { ...flags, report: flags.report && summary.complete }, summary, () => sweepText(summary));
  else note("Stopped before the first cell ended; nothing was saved.");
  return summary.points.some(({ mechanisms }) => mechanisms.some(({ brokeAClaim }) => brokeAClaim))
    ? EXIT.violation
    : EXIT.fine;
}

export async function main(
  scenario: string,
  flags: ScenarioFlags & Pick<SweepOptions, "workers" | "shard" | "queue">,
): Promise<number> {
  warnBeforeMemoryRunsOut();
  const stopper = new AbortController();
  const meter = new Progress();
  let since: { at: number; done: number } | undefined;
  let calls = 0;
  const progress = (done: number, total: number): void => {
    if (calls++ === 0) {
      // Until now plug-ins were being loaded on this thread, and there was nothing to save.
      onFirstStopSignal(() => stopper.abort());
      note(`${done}/${total} cells${done > 0 ? " were done before" : ""}`);
    } else {
      // The pace is taken from the first cell's end on, since starting the threads is no part of it.
      since ??= { at: performance.now(), done };
      meter.count("cells", done, total, since);
    }
  };
  // `loadOptionsOf` parses the texts of --set.
  const { set: _, ...others } = flags;
  const options = { ...others, ...loadOptionsOf(flags), progress, warn, note, signal: stopper.signal };
  const swept = await runSweep(scenario, options, true).finally(() => meter.clear());
  const exitCode = await finishSweep(swept, flags);
  return stopper.signal.aborted && !swept.summary.complete ? EXIT.interrupted : exitCode;
}
