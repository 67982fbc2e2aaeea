/** Opens a result folder again. */
import { createReadStream, existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { quote } from "../../core/errors.js";
import { reviveInfinities } from "../../core/json.js";
import { check, z } from "../../core/params.js";
import { type Fields, isRecord } from "../../core/plain.js";
import type { Measures } from "../../engine/events.js";
import { parseJson } from "../documents.js";
import { errorIn, readSource } from "../text.js";
import { csvText, parseCsvNumber } from "./csv.js";
import { ROUND_COLUMNS } from "./rows.js";
import { FORMAT, type RunSummary } from "./summary.js";

/** Reads a JSON file that a command stored, and checks that this version knows its format. */
export function readStored(path: string): Fields {
  const stored = reviveInfinities(parseJson(readSource(path)));
  if (!isRecord(stored) || typeof stored.format !== "number")
    throw errorIn(path, "this is not a result of mechsim: it has no `format`");
  if (stored.format > FORMAT)
    throw errorIn(
      path,
      `it has format ${stored.format}, from mechsim ${stored.version}; this version reads up to ${FORMAT}, so upgrade`,
    );
  return stored;
}

export function readSummary(folder: string): Fields {
  const path = join(folder, "summary.json");
  if (existsSync(path)) return readStored(path);
  throw errorIn(
    folder,
    existsSync(folder) ? "there is no summary.json here, so it is not a result folder" : "no such folder",
  );
}

/** Our own file is trusted once its outline is right. */
export function storedAs<V>(outline: z.ZodType, stored: unknown, path: string): V {
  const fits = z.custom<V>((value) => outline.safeParse(value).success).safeParse(stored);
  if (fits.success) return fits.data;
  try {
    check(outline, stored);
  } catch (error) {
    throw errorIn(path, `this file is damaged: ${error instanceof Error ? error.message : ""}`);
  }
  throw errorIn(path, "this file is damaged");
}

const RUN_OUTLINE = z.object({
  setting: z.string(),
  agents: z.int(),
  rounds: z.int(),
  context: z.looseObject({}),
  bidders: z.array(z.unknown()),
  mechanisms: z
    .array(z.object({ label: z.string(), claims: z.array(z.string()), bidders: z.array(z.unknown()) }))
    .min(1),
});

export function asRunSummary(stored: Fields, folder: string): RunSummary {
  if (stored.kind !== "run") throw errorIn(folder, `this holds the results of ${quote(stored.kind)}, not of a run`);
  return storedAs(RUN_OUTLINE, stored, join(folder, "summary.json"));
}

function parseRow(round: number, mechanism: string, rest: string): Measures | undefined {
  const cells = rest.split(",");
  const optional = (at: number): number | null => parseCsvNumber(cells[at]);
  const needed = (at: number): number => optional(at) ?? Number.NaN;
  const row = {
    round,
    mechanism,
    score: needed(0),
    optimum: needed(1),
    optimumBound: needed(2),
    exact: cells[3] === "true",
    adviceScore: needed(4),
    quality: needed(5),
    ratio: needed(6),
    guarantee: optional(7),
    withinGuarantee: cells[8] === "" ? null : cells[8] === "true",
    predictionError: optional(9),
    welfare: needed(10),
    revenue: needed(11),
    utility: needed(12),
    deviators: needed(13),
    maxGain: needed(14),
    trust: optional(15),
  };
  return cells.length >= 16 && !Object.values(row).some(Number.isNaN) ? row : undefined;
}

/** The rounds of rounds.csv, a batch at a time, so that memory stays flat. Each row's round and label are known in advance. */
export async function* readRounds(folder: string, { mechanisms, rounds }: RunSummary): AsyncGenerator<Measures[][]> {
  const path = join(folder, "rounds.csv");
  if (!existsSync(path)) throw errorIn(path, "no such file");
  const labels = mechanisms.map(({ label }) => csvText(label));
  let [text, round, hasHeader] = ["", 0, false];
  let rows: Measures[] = [];
  for await (const chunk of createReadStream(path, { encoding: "utf8" })) {
    text += chunk;
    const batch: Measures[][] = [];
    let at = 0;
    while (round < rounds) {
      const start = hasHeader ? `${round},${labels[rows.length]},` : ROUND_COLUMNS;
      const end = text.indexOf("\n", at + start.length);
      if (end < 0) break;
      const row = hasHeader
        ? parseRow(round, mechanisms[rows.length].label, text.slice(at + start.length, end).trimEnd())
        : undefined;
      if (!text.startsWith(start, at) || (hasHeader && !row))
        throw errorIn(
          path,
          `the file was changed after it was written; round ${round} has ${quote(text.slice(at, end))}`,
        );
      [at, hasHeader] = [end + 1, true];
      if (!row || rows.push(row) < labels.length) continue;
      batch.push(rows);
      [rows, round] = [[], round + 1];
    }
    text = text.slice(at);
    yield batch;
    if (round === rounds) return;
  }
  throw errorIn(path, `it ends after ${round} rounds, and the summary promises ${rounds}`);
}

/** The lines of trace.jsonl, each parsed only when it is wanted. */
export async function* readTrace(folder: string): AsyncGenerator<() => unknown> {
  const name = join(folder, "trace.jsonl");
  if (!existsSync(name)) return;
  let line = 0;
  for await (const text of createInterface({ input: createReadStream(name), crlfDelay: Infinity })) {
    const own = ++line;
    yield () => reviveInfinities(parseJson({ name, text }, own));
  }
}
