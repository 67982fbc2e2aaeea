import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, messageOf } from "../core/errors.js";
import { errorIn } from "../data/text.js";

/** Where `frontier` saves the best mechanisms. */
export const TABLES_FOLDER = "frontier-tables";

/** All that any command writes into a result folder. Nothing else there is ever touched. */
const RESULT_NAMES = [
  "summary.json",
  "scenario.yaml",
  "rounds.csv",
  "agents.csv",
  "trace.jsonl",
  "report.html",
  "charts",
  "counterexamples",
  "sweep.json",
  "cells.csv",
  "cells",
  TABLES_FOLDER,
];

/**
 * Windows refuses to replace or remove a file while a reader or a virus scanner has it open, and so do its shares on
 * other systems. Each wait is one step longer than the last, which comes to about two seconds in all.
 */
const WHILE_BUSY = { maxRetries: 14, retryDelay: 20 };
const BUSY_CODES = ["EPERM", "EACCES", "EBUSY"];

const remove = (path: string): void => rmSync(path, { recursive: true, force: true, ...WHILE_BUSY });

function renamePatiently(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (attempt > WHILE_BUSY.maxRetries || !BUSY_CODES.includes(codeOf(error) ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, attempt * WHILE_BUSY.retryDelay);
    }
  }
}

export interface Destination {
  /** By default a new folder under reports/. */
  readonly out?: string | undefined;
  /** Replaces earlier results in `out`. */
  readonly force?: boolean | undefined;
}

/** Refuses, before any work is done, a destination that cannot be a folder or that holds earlier results. */
export function checkDestination({ out, force }: Destination): void {
  if (out === undefined) return;
  if (out === "") throw errorIn("--out", "expected a folder");
  let nearest = out;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (!statSync(nearest).isDirectory())
    throw errorIn(nearest, "this is a file, so it cannot hold results; choose another --out");
  const earlier = RESULT_NAMES.find((name) => existsSync(join(out, name)));
  if (earlier && !force)
    throw errorIn(out, `it already holds results (${earlier}); choose another --out, or replace them with --force`);
}

function makeFreshFolder(name: string): string {
  const stamp = new Date()
    .toISOString()
    .replace(/[-:]|\..*/g, "")
    .replace("T", "-");
  mkdirSync("reports", { recursive: true });
  for (let attempt = 1; ; attempt++) {
    const folder = join("reports", `${name}-${stamp}${attempt > 1 ? `-${attempt}` : ""}`);
    try {
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
  }
}

/** Call it only once there is something to save, so that bad input leaves no folder and replaces no result. */
export function createFolder(destination: Destination, name: string): string {
  const { out } = destination;
  checkDestination(destination);
  if (out === undefined) return makeFreshFolder(name);
  mkdirSync(out, { recursive: true });
  for (const result of RESULT_NAMES) remove(join(out, result));
  return out;
}

export function writeFailure(path: string, error: unknown): Error {
  const cause = ["ENOSPC", "EDQUOT"].includes(codeOf(error) ?? "") ? "the disk is full" : messageOf(error);
  return new Error(`could not write ${path}: ${cause}`, { cause: error });
}

/** A reader, or a crash, meets the old file or the new one and never half of either. */
export function writeAtomically(path: string, content: string): void {
  // A process id would not do: containers that share a folder often have the same one.
  const draft = `${path}.${randomBytes(8).toString("hex")}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, content);
    renamePatiently(draft, path);
  } catch (error) {
    try {
      remove(draft);
    } catch {
      // The first failure is the one to report, and nothing reads a draft.
    }
    throw writeFailure(path, error);
  }
}
