import { findFrontier, saveFrontier } from "../../analysis/frontier/frontier.js";
import { checkDestination } from "../../results/folder.js";
import { openScenario } from "../../scenario/load.js";
import { frontierText } from "../../views/text/frontier-text.js";
import { loadOptionsOf, type ScenarioFlags } from "../flags.js";
import { warnBeforeMemoryRunsOut } from "../memory.js";
import { EXIT, note, Progress, warn } from "../output.js";
import { finish, startReporter } from "./finish.js";

export async function main(scenario: string, flags: ScenarioFlags & { workers?: number }): Promise<number> {
  warnBeforeMemoryRunsOut();
  const reporter = startReporter(flags);
  const loaded = await openScenario(scenario, { ...loadOptionsOf(flags), warn, note });
  checkDestination(flags);
  const progress = new Progress();
  const found = await findFrontier(loaded, { workers: flags.workers, progress: (message) => progress.show(message) });
  progress.clear();
  const { folder, result, summary } = saveFrontier(found, loaded, flags);
  await finish(folder, flags, result, () => frontierText(summary), reporter);
  return EXIT.fine;
}
