import { runSweep, type SweepOptions, type Swept } from "../../analysis/sweep/sweep.js";
import { sweepText } from "../../views/sweep-text.js";
import { loadOptionsOf, type OutputFlags, type ScenarioFlags } from "../flags.js";
import { EXIT, note, Progress } from "../output.js";
import { finish } from "./finish.js";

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
  const stopper = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopper.abort());
  const meter = new Progress();
  let since: { at: number; done: number } | undefined;
  const progress = (done: number, total: number): void => {
    if (since) meter.count("cells", done, total, since);
    else note(`${done}/${total} cells${done > 0 ? " were done before" : ""}`);
    since ??= { at: performance.now(), done };
  };
  const { out, force, workers, shard, queue } = flags;
  const options = {
    ...loadOptionsOf(flags),
    out,
    force,
    workers,
    shard,
    queue,
    progress,
    warn: note,
    signal: stopper.signal,
  };
  const swept = await runSweep(scenario, options, true).finally(() => meter.clear());
  const exitCode = await finishSweep(swept, flags);
  return stopper.signal.aborted && !swept.summary.complete ? EXIT.interrupted : exitCode;
}
