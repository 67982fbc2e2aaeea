/** A mechanism's state is plain data, so that it can be copied for a trial, sent to a process and saved with a counterexample. */

import { InputError, within } from "./errors.js";
import { LIMITS } from "./limits.js";
import { isList, isPlainData } from "./plain.js";
import { unexpected } from "./read.js";
import { withCommas } from "./text.js";

/** A long text counts as one value for each this many characters. */
const CHARS_PER_VALUE = 16;

/** The number of values in a state. Refuses what JSON cannot hold. */
export function sizeOfState(state: unknown, depth = 0): number {
  if (typeof state === "string") return 1 + Math.floor(state.length / CHARS_PER_VALUE);
  if (typeof state !== "object" || state === null) {
    if (Number.isNaN(state) || !isPlainData(state)) throw unexpected("plain data", state);
    return 1;
  }
  if (depth > LIMITS.spaceNesting)
    throw new InputError(`this is nested past the limit of ${LIMITS.spaceNesting} levels`);
  if (!isList(state) && Object.getPrototypeOf(state) !== Object.prototype)
    throw new InputError(`expected plain data, got a ${state.constructor?.name}; use lists and plain objects`);
  let size = 1;
  for (const part of isList(state) ? state : Object.values(state)) size += sizeOfState(part, depth + 1);
  return size;
}

export function readState(raw: unknown, key = "state"): unknown {
  return within([key], () => {
    if (sizeOfState(raw) <= LIMITS.stateValues) return raw;
    throw new InputError(
      `this is past the limit of ${withCommas(LIMITS.stateValues)} values; keep totals or the latest rounds, and not all of the past`,
    );
  });
}
