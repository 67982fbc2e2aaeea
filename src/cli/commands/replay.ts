import { readRunSummary } from "../../results/reader.js";
import { summaryJson } from "../../results/summary.js";
import { runText } from "../../views/text/run-text.js";
import { hasTerminal, launch } from "../live/launch.js";
import { EXIT, outputWidth, print, reportFailure } from "../output.js";

export async function main(
  folder: string,
  flags: { ascii?: boolean; plain?: boolean; json?: boolean },
): Promise<number> {
  const summary = readRunSummary(folder);
  if (hasTerminal() && !flags.plain && !flags.json) {
    const { failure, wasInterrupted } = await launch(
      { kind: "replay", folder, summary, isWatched: true },
      flags.ascii === true,
    );
    if (failure) return reportFailure(failure);
    if (wasInterrupted) return EXIT.interrupted;
  }
  print(flags.json ? `${summaryJson(summary)}\n` : runText(summary, outputWidth()));
  return EXIT.fine;
}
