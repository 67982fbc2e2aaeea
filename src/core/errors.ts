import { distance } from "fastest-levenshtein";
import { listed } from "./text.js";

/** A place inside a request or scenario, such as `["types", 1, 0]`. */
export type Path = readonly (string | number)[];

function formatPath(path: Path): string {
  return path.map((key, depth) => (typeof key === "number" ? `[${key}]` : depth === 0 ? key : `.${key}`)).join("");
}

/** The user's input is at fault. Commands print the message alone and exit with 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";

  constructor(
    readonly reason: string,
    readonly path: Path = [],
    /** The file and line, or the flag, that the input came from. */
    readonly origin?: string,
  ) {
    super([origin, formatPath(path), reason].filter(Boolean).join(": "));
  }
}

/** A user's own code threw, hung or returned something that is not an answer. */
export class PluginError extends Error {
  override readonly name = "PluginError";
}

/** A user's mechanism returned an outcome that the setting does not allow. */
export class InfeasibleError extends PluginError {}

/** A failure after which trying the user's code on other input would be pointless. */
export class FatalPluginError extends PluginError {}

/** A user's setting contradicts itself, or one of its functions failed. */
export class SettingError extends FatalPluginError {}

/** Runs `read`, and places any input error that it raises below `path`. */
export function within<V>(path: Path, read: () => V): V {
  try {
    return read();
  } catch (error) {
    throw placeBelow(path, error);
  }
}

/** What `read` gives, or nothing if it refuses its input. */
export function unlessRefused<V>(read: () => V): V | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function placeBelow(path: Path, error: unknown): unknown {
  if (!(error instanceof InputError) || error.origin !== undefined) return error;
  return new InputError(error.reason, [...path, ...error.path]);
}

/** Names the file, or the line of it, in an input error that does not yet say where its input came from. */
export function placeIn(origin: string, error: unknown): unknown {
  if (!(error instanceof InputError) || error.origin !== undefined) return error;
  return new InputError(error.reason, error.path, origin);
}

export const asError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOENT`-style code of a system error. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** A short rendering of any value for a message. */
export function quote(value: unknown, maxLength = 60): string {
  if (value === undefined) return "nothing";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (value instanceof Promise) return "a promise";
  let text: string;
  try {
    const spellOut = (_: string, part: unknown) =>
      typeof part === "number" && !Number.isFinite(part) ? `${part}` : part;
    text = JSON.stringify(value, spellOut) ?? `a ${typeof value}`;
  } catch {
    text = "a value that is not plain data";
  }
  return text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
}

/** A "did you mean" where a choice is close to `word`, and otherwise the choices. */
export function suggest(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return "None is taken here.";
  const typed = word.toLowerCase().slice(0, 100);
  const distances = choices.map((choice) => distance(typed, choice.toLowerCase()));
  const least = Math.min(...distances);
  const isClose = least <= Math.max(word.length > 3 ? 2 : 1, word.length / 3);
  return isClose ? `Did you mean "${choices[distances.indexOf(least)]}"?` : `Choose from: ${choices.join(", ")}.`;
}

/** Whether `word` is `known`, or looks like a slip for it. */
export const isNearly = (word: string, known: string): boolean => suggest(word, [known]).startsWith("Did");

export const listedQuotes = (values: readonly unknown[]): string => listed(values.map((value) => quote(value, 30)));
