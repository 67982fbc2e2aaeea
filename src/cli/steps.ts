/** The first and the last step of a command that writes a result folder. */

import type { Command } from "../results/files.js";
import { checkDestination } from "../results/folder.js";
import { filesReadBy } from "../results/inputs.js";
import { type Loaded, openScenario } from "../scenario/load.js";
import { loadOptionsOf, type OutputFlags, type ScenarioFlags } from "./flags.js";
import { warnBeforeMemoryRunsOut } from "./memory.js";
import { note, printResult, warn } from "./output.js";
import { type Reporter, reportOn } from "./reporter.js";

/** Opens a command's scenario, and refuses before any work is done if its results could not be saved. */
export async function begin(command: Command, scenario: string, flags: ScenarioFlags): Promise<Loaded> {
  warnBeforeMemoryRunsOut();
  const loaded = await openScenario(scenario, { ...loadOptionsOf(flags), warn, note });
  checkDestination(flags, { command, inputs: filesReadBy(loaded, scenario) });
  return loaded;
}

/** Prints a command's result, writes its report, and says where it all is. */
export async function finish(
  folder: string,
  flags: OutputFlags,
  json: object,
  text: () => string,
  reporter?: Reporter,
): Promise<void> {
  printResult(flags, json, text);
  if (flags.report) await reportOn(folder, reporter);
  note(`Results are in ${folder}`);
}
