import { findFrontier } from "../../analysis/frontier/frontier.js";
import { saveFrontier } from "../../analysis/frontier/results-of.js";
import { pointText } from "../../views/text/frontier-claims.js";
import { frontierText } from "../../views/text/frontier-text.js";
import type { ScenarioFlags } from "../flags.js";
import { EXIT, note, Progress } from "../output.js";
import { startReporter } from "../reporter.js";
import { onFirstStopSignal } from "../signals.js";
import { begin, finish } from "../steps.js";

export async function main(scenario: string, flags: ScenarioFlags & { workers?: number }): Promise<number> {
  const reporter = startReporter(flags);
  const loaded = await begin("frontier", scenario, flags);
  const progress = new Progress();
  const found = await findFrontier(loaded, {
    workers: flags.workers,
    progress: (message) => progress.show(message),
    onPoint: (point) => note(pointText(point)),
    untilStopped: () => new Promise((resolve) => onFirstStopSignal(resolve)),
  });
  progress.clear();
  if (!found) {
    note("Interrupted before any point was finished, so nothing is saved.");
    return EXIT.interrupted;
  }
  const { folder, result, summary } = saveFrontier(found, loaded, flags);
  await finish(folder, flags, result, () => frontierText(summary), reporter);
  if (found.failure) throw found.failure;
  return result.interrupted ? EXIT.interrupted : EXIT.fine;
}
