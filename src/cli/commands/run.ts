import { counted } from "../../core/text.js";
import { lockFolder } from "../../results/lock.js";
import { hasTerminal, launch } from "../live/launch.js";
import type { RunFlags } from "../live/protocol.js";
import { EXIT, note, outputWidth, print, printResult, reportFailure } from "../output.js";

async function listBundled(flags: RunFlags): Promise<number> {
  const { bundledFacts, bundledText } = await import("../../views/text/bundled-text.js");
  const scenarios = bundledFacts();
  printResult(flags, { scenarios }, () => bundledText(scenarios));
  // Nothing was run, and a script that lost its argument must notice.
  return EXIT.badInput;
}

export async function main(scenario: string | undefined, flags: RunFlags): Promise<number> {
  if (scenario === undefined) return listBundled(flags);
  // This thread holds the lock, since the one that writes may be ended at any moment.
  if (flags.out !== undefined) lockFolder(flags.out);
  const isWatched = hasTerminal() && !flags.plain && !flags.json;
  // The run's thread starts first, and what is needed only at its end is loaded meanwhile.
  const [{ saved, failure, wasInterrupted }, { runText }, { brokeAClaim, summaryJson }] = await Promise.all([
    launch({ kind: "run", source: scenario, flags, isWatched }, flags.ascii === true),
    import("../../views/text/run-text.js"),
    import("../../results/summary.js"),
  ]);
  if (saved) {
    const { summary, folder } = saved;
    print(flags.json ? `${summaryJson(summary)}\n` : runText(summary, outputWidth()));
    if (summary.trace.truncated)
      note(
        `trace.jsonl stops at 10 MB, after ${counted(summary.trace.rounds, "round")}; --trace all keeps every round.`,
      );
    note(`Results are in ${folder}`);
  } else if (!failure) note("Stopped before the first round ended; nothing was saved.");
  if (failure) return reportFailure(failure);
  if (wasInterrupted && !saved?.summary.complete) return EXIT.interrupted;
  return saved?.summary.mechanisms.some(brokeAClaim) ? EXIT.violation : EXIT.fine;
}
