/** A reader that refuses a file, or doubts its reading, lists keys that may help. Each is tried before it is suggested. */

import { InputError } from "../core/errors.js";
import { isList, isRecord } from "../core/plain.js";
import type { ReadOptions } from "./file-keys.js";

export interface Remedy {
  readonly keys: ReadOptions;
  /** The sentence that suggests the keys. */
  readonly advice: string;
  /** It answers a question that the file leaves open, so it is needed whatever else is wrong. */
  readonly isNeeded?: boolean;
}

/** A warning about a reading, and the keys that would give another. */
export interface Doubt {
  readonly message: string;
  readonly remedies?: readonly Remedy[] | undefined;
}

class Refusal extends InputError {
  constructor(
    { reason, path, origin }: Pick<InputError, "reason" | "path" | "origin">,
    readonly remedies: readonly Remedy[],
  ) {
    super(reason, path, origin);
  }
}

const remediesOf = (error: InputError): readonly Remedy[] => (error instanceof Refusal ? error.remedies : []);

/** Other readings of the whole table go before remedies that mend this one. */
export const withRemedies = (error: InputError, more: readonly Remedy[]): Refusal =>
  new Refusal(error, [
    ...remediesOf(error).filter(({ isNeeded }) => isNeeded),
    ...more,
    ...remediesOf(error).filter(({ isNeeded }) => !isNeeded),
  ]);

/** Runs `read`, and adds these remedies to its refusal. */
export function offering<V>(read: () => V, remedies: () => readonly Remedy[]): V {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? withRemedies(error, remedies()) : error;
  }
}

/** A value as a scenario would write it. */
function written(value: unknown): string {
  if (isList(value)) return `[${value.map(written).join(", ")}]`;
  if (!isRecord(value)) return typeof value === "string" && /^[a-z]+$/.test(value) ? value : JSON.stringify(value);
  const fields = Object.entries(value).map(([key, part]) => `${key}: ${written(part)}`);
  return `{${fields.join(", ")}}`;
}

/** Such as "If the numbers are ranks, set instances.cells: ranks". */
export function remedy(condition: string, keys: ReadOptions): Remedy {
  const settings = Object.entries(keys).map(([key, value]) => `instances.${key}: ${written(value)}`);
  return { keys, advice: `${condition}, set ${settings.join(" and ")}` };
}

/** The refusal of a file that leaves a question open. Any one of the answers lets the reading go on. */
export const openQuestion = (error: InputError, advice: string, answer: ReadOptions): Refusal =>
  new Refusal(error, [{ keys: answer, advice, isNeeded: true }]);

const MOST_SUGGESTED = 3;

/** Reads the file with other options, and throws if it is refused. */
export type Trial = (options: ReadOptions) => void;

/** The remedy with any answers that it needs in turn, or the error that it runs into. */
function attempt(first: Remedy, options: ReadOptions, trial: Trial): Remedy | InputError {
  try {
    trial({ ...options, ...first.keys });
    return first;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const next = remediesOf(error).find(
      ({ isNeeded, keys }) => isNeeded && Object.keys(keys).some((key) => !(key in first.keys)),
    );
    if (!next) return error;
    const advice = `${first.advice}. Then ${next.advice[0].toLowerCase()}${next.advice.slice(1)}`;
    return attempt({ keys: { ...first.keys, ...next.keys }, advice }, options, trial);
  }
}

function thatWork(remedies: readonly Remedy[], options: ReadOptions, trial: Trial): Remedy[] {
  const working: Remedy[] = [];
  for (const candidate of new Set(remedies)) {
    if (working.length === MOST_SUGGESTED) break;
    const result = attempt(candidate, options, trial);
    if (!(result instanceof InputError)) working.push(result);
    else if (candidate.isNeeded)
      working.push({ ...candidate, advice: `${candidate.advice}. That leaves another fault: ${result.message}` });
  }
  return working;
}

const withAdvice = (message: string, remedies: readonly Remedy[]): string =>
  [remedies.length > 0 ? message.replace(/\.$/, "") : message, ...remedies.map(({ advice }) => advice)]
    .join(". ")
    .replace("?. ", "? ");

/** The error with those of its remedies that let the file be read. */
export function explainRefusal(error: unknown, options: ReadOptions, trial: Trial): unknown {
  if (!(error instanceof Refusal)) return error;
  const working = thatWork(error.remedies, options, trial);
  return new Refusal({ reason: withAdvice(error.reason, working), path: error.path, origin: error.origin }, working);
}

export const explainDoubt = ({ message, remedies = [] }: Doubt, options: ReadOptions, trial: Trial): string =>
  withAdvice(message, thatWork(remedies, options, trial));
