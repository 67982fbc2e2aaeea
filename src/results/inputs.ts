/** The files that a scenario reads. */

import { realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type Fields, isInlinePlugin, isList, isRecord } from "../core/plain.js";
import { withMembers } from "../engine/plan.js";
import { filesImportedBy } from "../plugins/import.js";
import { isPluginPath } from "../plugins/module.js";
import type { Loaded } from "../scenario/load.js";

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function codeIn(part: Readonly<Fields>): string[] {
  const scripts = isList(part.command)
    ? part.command
        .filter((word, at) => at > 0 || String(word).startsWith("."))
        .map((word) => resolve(String(part.cwd), String(word)))
        .filter(isFile)
    : [];
  return [...scripts, ...[part.use, part.model, part.generator].map(String).filter(isPluginPath)];
}

export function inputsOf({ scenario, instances, advisors, lanes }: Loaded): { data: string[]; code: string[] } {
  const data = [
    ...(instances.kind === "file" ? [instances.file] : []),
    ...withMembers(advisors).flatMap(({ model, params }) => (model.readsAdvice ? [String(params.file)] : [])),
    ...lanes.flatMap(({ mechanism }) => mechanism.dataFile ?? []),
  ];
  return {
    data,
    code: [
      { use: scenario.setting },
      scenario.instances,
      ...withMembers(advisors).map(({ written }) => written),
      ...scenario.bidders,
      ...scenario.mechanisms,
    ].flatMap(codeIn),
  };
}

/** The texts that end as a file's name does. A plug-in's own parameter may name a file that it reads. */
function possiblePaths(value: unknown): string[] {
  if (typeof value === "string") return /\.[a-z]+$/i.test(value) ? [value] : [];
  if (isList(value)) return value.flatMap(possiblePaths);
  if (isInlinePlugin(value) || !isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, part]) => (key === "label" ? [] : possiblePaths(part)));
}

/** Every file that a scenario is known or likely to read. `source` is where the scenario itself came from. */
export function filesReadBy(loaded: Loaded, source?: unknown): string[] {
  const { data, code } = inputsOf(loaded);
  const own = typeof source === "string" ? [source] : [];
  return [...own, ...data, ...code, ...code.flatMap(filesImportedBy), ...possiblePaths(loaded.scenario)];
}

/** The same for any two paths to one file or folder, through links or otherwise. Nothing if there is no such file. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number no file.
    return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}
