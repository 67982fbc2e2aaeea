/** The folders of audit, stress, frontier and paper: a summary, and each counterexample in a file that a command can take. */

import { join } from "node:path";
import { toJson } from "../core/json.js";
import { VERSION } from "../core/package.js";
import { holdsInlinePlugin } from "../scenario/inline.js";
import type { Loaded } from "../scenario/load.js";
import { savedScenarioText } from "../scenario/saved.js";
import type { Command } from "./files.js";
import { createFolder, type Destination, writeAtomically, writeNew } from "./folder.js";
import { filesReadBy } from "./inputs.js";
import { FORMAT } from "./summary.js";

/** Writes a JSON file that opens with the format and the version, by which it is known as ours. */
export function writeStamped(path: string, content: object): void {
  writeAtomically(path, `${toJson({ format: FORMAT, version: VERSION, ...content })}\n`);
}

export const saveSummary = (folder: string, summary: { readonly kind: string }): void =>
  writeStamped(join(folder, "summary.json"), summary);

export function openFolder(destination: Destination, loaded: Loaded, command: Command): string {
  const { name, scenario } = loaded;
  const folder = createFolder(destination, `${name}-${command}`, { command, inputs: filesReadBy(loaded) });
  // A plug-in that is given as an object is code, which no file of ours can hold.
  if (!holdsInlinePlugin(scenario)) writeAtomically(join(folder, "scenario.yaml"), savedScenarioText(name, scenario));
  return folder;
}

/** A label may hold anything, so a file takes the lane's position and only the label's plain characters. */
export function saveExample(folder: string, { lanes }: Loaded, label: string, title: string, example: object): string {
  const position = lanes.findIndex((lane) => lane.label === label);
  const name = `${position}-${label.slice(-40)}-${title}`.replace(/[^a-z0-9]+/gi, "-");
  return writeNew(folder, `counterexamples/${name}.json`, `${toJson(example)}\n`);
}
