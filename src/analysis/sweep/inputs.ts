/** The files that a scenario depends on, and a fingerprint of a sweep that does not depend on where they lie. */
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { toJson } from "../../core/json.js";
import { type Fields, isList } from "../../core/plain.js";
import { contentOf, readDataFile } from "../../data/text.js";
import { isPluginPath } from "../../plugins/module.js";
import type { Loaded } from "../../scenario/load.js";
import type { Scenario } from "../../scenario/shape.js";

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

export function inputsOf({ scenario, instances, advisor, lanes }: Loaded): { data: string[]; code: string[] } {
  const data = [
    ...(instances.kind === "file" ? [instances.file] : []),
    ...(advisor.model.readsAdvice ? [String(advisor.params.file)] : []),
    ...lanes.flatMap(({ mechanism }) => mechanism.dataFile ?? []),
  ];
  return {
    data,
    code: [
      { use: scenario.setting },
      scenario.instances,
      scenario.advisor,
      ...scenario.bidders,
      ...scenario.mechanisms,
    ].flatMap(codeIn),
  };
}

export const digestOf = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 24);

export const digestOfCode = (path: string): string => digestOf(readFileSync(path));

/** The digest of each data file and each file of code. */
export function digestsOf(
  points: readonly { data: readonly string[]; code: readonly string[] }[],
): Map<string, string> {
  const [data, code] = (["data", "code"] as const).map((kind) => [...new Set(points.flatMap((point) => point[kind]))]);
  return new Map([
    ...data.map((path) => [path, digestOf(contentOf(readDataFile(path)))] as const),
    ...code.map((path) => [path, digestOfCode(path)] as const),
  ]);
}

/** A scenario with each file's digest in place of its path. */
export function portable(scenario: Scenario, digests: ReadonlyMap<string, string>): Fields {
  const swap = (key: string, value: unknown): unknown =>
    key === "cwd" ? undefined : (typeof value === "string" && key !== "label" && digests.get(value)) || value;
  return JSON.parse(toJson(scenario), swap);
}
