/** The folders of audit, stress and paper: a summary, and each counterexample in a file that a command can take. */

import { join } from "node:path";
import { toJson } from "../core/json.js";
import { VERSION } from "../core/package.js";
import type { Command } from "../results/files.js";
import { createFolder, type Destination, writeAtomically, writeNew } from "../results/folder.js";
import { filesReadBy } from "../results/inputs.js";
import { FORMAT } from "../results/summary.js";
import { holdsInlinePlugin } from "../scenario/inline.js";
import type { Loaded } from "../scenario/load.js";
import { savedScenarioText } from "../scenario/saved.js";
import type { AuditFinding } from "./audit/audit.js";
import type { Experiment, PaperCheck } from "./paper/paper.js";
import type { StressFinding } from "./stress.js";

/** `file` is where the finding's example is saved, within the folder. */
export type Filed<F> = F & { readonly file: string | null };

export interface AuditSummary {
  readonly kind: "audit";
  readonly setting: string;
  readonly budget: number;
  readonly coalition: number;
  readonly findings: readonly Filed<AuditFinding>[];
  /** Why a lane could not be searched. The findings are then those of the lanes before it. */
  readonly failure?: string | undefined;
}

export interface StressSummary {
  readonly kind: "stress";
  readonly setting: string;
  readonly budget: number;
  readonly findings: readonly Filed<StressFinding>[];
  /** Why a lane could not be searched. The findings are then those of the lanes before it. */
  readonly failure?: string | undefined;
}

export interface PaperSummary {
  readonly kind: "paper";
  readonly checks: readonly PaperCheck[];
  /** Results of other authors, found again on a finite domain. The first release saved none. */
  readonly beyond?: readonly PaperCheck[];
  readonly experiment: Experiment | null;
}

export function saveSummary(folder: string, summary: { readonly kind: string }): void {
  writeAtomically(join(folder, "summary.json"), `${toJson({ format: FORMAT, version: VERSION, ...summary })}\n`);
}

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
