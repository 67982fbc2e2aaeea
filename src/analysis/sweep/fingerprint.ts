/** A fingerprint of a sweep that does not depend on where its files lie. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { toJson } from "../../core/json.js";
import type { Fields } from "../../core/plain.js";
import { contentOf, readDataFile } from "../../data/text.js";
import type { Scenario } from "../../scenario/shape.js";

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
