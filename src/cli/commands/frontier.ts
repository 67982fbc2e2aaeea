import { findFrontier } from "../../analysis/frontier/frontier.js";
import { saveFrontier } from "../../analysis/frontier/results-of.js";
import { checkDestination } from "../../results/folder.js";
import { filesReadBy } from "../../results/inputs.js";
import { openScenario } from "../../scenario/load.js";

import { pointText } from "../../views/text/frontier-claims.js";
import { frontierText } from "../../views/text/frontier-text.js";

import { loadOptionsOf, type ScenarioFlags } from "../flags.js";
import { warnBeforeMemoryRunsOut } from "../memory.js";
import { EXIT, note, Progress, warn } from "../output.js";
import { onFirstStopSignal } from "../signals.js";
import { finish, startReporter } from "./finish.js";

export async function main(scenario: string, flags: ScenarioFlags & { workers?: number }): Promise<number> {
  warnBeforeMemoryRunsOut();
  const reporter = startReporter(flags);
  const loaded = await openScenario(scenario, { ...loadOptionsOf(flags), warn, note });
  checkDestination(flags, { command: "frontier", inputs: filesReadBy(loaded, scenario) });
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
