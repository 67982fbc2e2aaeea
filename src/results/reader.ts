/** Opens a result folder again. */
import { createReadStream, existsSync } from "node:fs";
import { join } from "node:path";
import { messageOf, quote } from "../core/errors.js";
import { reviveInfinities } from "../core/json.js";
import { LIMITS } from "../core/limits.js";
import { check, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import { parseJson } from "../data/documents.js";
import { errorIn, readSource } from "../data/text.js";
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
    throw errorIn(path, `this file is damaged: ${messageOf(error)}`);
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
  standings: z
    .object({
      metric: z.enum(["meanRatio", "totalRatio", "liquidRatio", "liquidWelfare"]),
      differences: z.array(z.object({ mechanism: z.string() })),
    })
    .optional(),
});

export function asRunSummary(stored: Fields, folder: string): RunSummary {
  if (stored.kind !== "run") throw errorIn(folder, `this holds the results of ${quote(stored.kind)}, not of a run`);
  return storedAs(RUN_OUTLINE, stored, join(folder, "summary.json"));
}

export const readRunSummary = (folder: string): RunSummary => asRunSummary(readSummary(folder), folder);

/** A file's lines, up to the first that is too long to read. */
async function* readableLines(path: string): AsyncGenerator<string> {
  let open = "";
  for await (const chunk of createReadStream(path, "utf8")) {
    const lines = String(chunk).split("\n");
    lines[0] = open + lines[0];
    open = lines.pop() ?? "";
    yield* lines;
    if (open.length > LIMITS.fileBytes) return;
  }
  if (open !== "") yield open;
}

/** The lines of trace.jsonl, each parsed only when it is wanted. */
export async function* readTrace(folder: string): AsyncGenerator<() => unknown> {
  const name = join(folder, "trace.jsonl");
  if (!existsSync(name)) return;
  let line = 0;
  for await (const text of readableLines(name)) {
    const own = ++line;
    yield () => reviveInfinities(parseJson({ name, text }, own));
  }
}
