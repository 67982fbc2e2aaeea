import { randomBytes } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, messageOf } from "../core/errors.js";
import { errorIn } from "../data/text.js";
import { pause } from "../threads/write-now.js";
import { type Command, type FoundFile, findResultFiles, SUBFOLDERS } from "./files.js";
import { identityOf } from "./inputs.js";
import { checkIsFolder, checkUnlocked, isLockedHere, lockFolder } from "./lock.js";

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
      pause(attempt * WHILE_BUSY.retryDelay);
    }
  }
}

export interface Destination {
  /** By default a new folder under reports/. */
  readonly out?: string | undefined;
  /** Replaces earlier results in `out`. */
  readonly force?: boolean | undefined;
}

/** What the command line adds to a destination. */
export interface CommandDestination extends Destination {
  /** A report will be written too. */
  readonly report?: boolean | undefined;
  /** The folder is locked from its first file to the program's end. */
  readonly staysLocked?: boolean | undefined;
}

/** What is going to write a folder, and the files that it reads. */
export interface Writer {
  readonly command?: Command;
  readonly inputs?: readonly string[];
}

/** The earlier results that have to go. It throws if anything else would be lost. */
function resultsToReplace(out: string, { force, report }: CommandDestination, { command, inputs }: Writer): string[] {
  checkIsFolder(out);
  checkUnlocked(out);
  const found = findResultFiles(out);
  const mayBeWritten = ({ by }: FoundFile): boolean =>
    by?.some((writer) => writer === command || (writer === "report" && report)) ?? true;
  const read = new Set(found.length > 0 ? inputs?.flatMap((path) => identityOf(path) ?? []) : []);
  for (const file of found) {
    const path = join(out, file.name);
    // A saved scenario is written again, so a folder's own may be run into it.
    const isAtRisk = file.isOurs ? file.name !== "scenario.yaml" : mayBeWritten(file);
    if (isAtRisk && read.has(identityOf(path) ?? ""))
      throw errorIn(path, "this command reads this file, and its results would replace it; choose another --out");
  }
  const foreign = found.find((file) => !file.isOurs && !file.findsFreeName && mayBeWritten(file));
  if (foreign)
    throw errorIn(
      join(out, foreign.name),
      "mechsim did not write this file, so even --force does not replace it; move it, or choose another --out",
    );
  const earlier = found.filter(({ isOurs }) => isOurs).map(({ name }) => name);
  if (earlier.length > 0 && !force)
    throw errorIn(out, `it already holds results (${earlier[0]}); choose another --out, or replace them with --force`);
  return earlier;
}

/** Refuses, before any work is done, a destination that cannot be a folder, is in use, or has something to lose. */
export function checkDestination(destination: CommandDestination, writer: Writer = {}): void {
  if (destination.out !== undefined) resultsToReplace(destination.out, destination, writer);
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
export function createFolder(destination: CommandDestination, name: string, writer: Writer = {}): string {
  const { out, staysLocked } = destination;
  if (out === undefined) return makeFreshFolder(name);
  if (staysLocked && !isLockedHere(out)) lockFolder(out);
  const earlier = resultsToReplace(out, destination, writer);
  mkdirSync(out, { recursive: true });
  // The summary goes last, since it shows which of the others are ours.
  for (const result of earlier.toReversed()) remove(join(out, result));
  for (const within of SUBFOLDERS) {
    const path = join(out, within);
    const wasUsed = earlier.some((result) => dirname(result) === within);
    if (wasUsed && lstatSync(path).isDirectory() && readdirSync(path).length === 0) rmdirSync(path);
  }
  return out;
}

/** Writes a JSON file that the summary will name. Gives its path within the folder, with a number if `name` is taken. */
export function writeNew(folder: string, name: string, content: string): string {
  let free = name;
  for (let copy = 2; lstatSync(join(folder, free), { throwIfNoEntry: false }); copy++)
    free = name.replace(/\.json$/, `-${copy}.json`);
  writeAtomically(join(folder, free), content);
  return free;
}

export function writeFailure(path: string, error: unknown): Error {
  const cause = ["ENOSPC", "EDQUOT"].includes(codeOf(error) ?? "") ? "the disk is full" : messageOf(error);
  return new Error(`could not write ${path}: ${cause}`, { cause: error });
}

/** A reader, or a crash, meets the old file or the new one and never half of either. */
export function writeAtomically(path: string, content: string | Iterable<string>): void {
  // A process id would not do: containers that share a folder often have the same one.
  const draft = `${path}.${randomBytes(8).toString("hex")}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    for (const piece of typeof content === "string" ? [content] : content) writeFileSync(draft, piece, { flag: "a" });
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
