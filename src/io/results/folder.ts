import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, messageOf } from "../../core/errors.js";
import { errorIn } from "../text.js";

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
];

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
  for (const result of RESULT_NAMES) rmSync(join(out, result), { recursive: true, force: true });
  return out;
}

export function writeFailure(path: string, error: unknown): Error {
  const cause = ["ENOSPC", "EDQUOT"].includes(codeOf(error) ?? "") ? "the disk is full" : messageOf(error);
  return new Error(`could not write ${path}: ${cause}`, { cause: error });
}

/** A reader, or a crash, meets the old file or the new one and never half of either. */
export function writeAtomically(path: string, content: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, content);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw writeFailure(path, error);
  }
}
