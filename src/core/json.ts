import { isList, isRecord } from "./plain.js";

const spellInfinity = (_: string, value: unknown): unknown =>
  value === Infinity ? "inf" : value === -Infinity ? "-inf" : value;

/** JSON in which an infinite number is "inf" or "-inf". */
export function toJson(value: unknown, indent?: number): string {
  const text = JSON.stringify(value, undefined, indent);
  // An infinity comes out as null, so only such a text needs the slower pass.
  return text.includes("null") ? JSON.stringify(value, spellInfinity, indent) : text;
}

/** A text that two plain values share just if they are the same, whatever the order of their keys. */
export function keyOf(value: unknown): string {
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : toJson(value);
  if (isList(value)) return `[${value.map(keyOf)}]`;
  if (!isRecord(value)) return String(JSON.stringify(value));
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${keyOf(value[key])}`)}}`;
}

/** At 25 characters a number at most, a piece stays far below the longest string that Node allows, 512 MB. */
const VALUES_PER_PIECE = 1_000_000;

/** The number of values in `value`, which is counted no further than just past `most`. */
function countValues(value: unknown, most: number): number {
  if (typeof value !== "object" || value === null) return 1;
  const parts = isList(value) ? value : Object.values(value);
  let count = 1;
  for (let at = 0; at < parts.length && count <= most; at++) count += countValues(parts[at], most - count);
  return count;
}

export const fitsOnePiece = (value: unknown, most = VALUES_PER_PIECE): boolean => countValues(value, most) <= most;

/** The text of `toJson` in pieces of at most `most` values, for data that may be too large for one string. */
export function* jsonPieces(value: unknown, most = VALUES_PER_PIECE): Generator<string> {
  if (fitsOnePiece(value, most)) yield toJson(value);
  else if (isList(value)) yield* listPieces(value, most);
  else if (isRecord(value)) {
    yield "{";
    const entries = Object.entries(value).filter(([, part]) => part !== undefined);
    for (const [at, [key, part]] of entries.entries()) {
      yield `${at > 0 ? "," : ""}${toJson(key)}:`;
      yield* jsonPieces(part, most);
    }
    yield "}";
  } else yield toJson(value);
}

function* listPieces(list: readonly unknown[], most: number): Generator<string> {
  for (let start = 0, end = 0; start < list.length; start = end) {
    yield start === 0 ? "[" : ",";
    for (let room = most; end < list.length; end++) {
      room -= countValues(list[end], room);
      if (room < 0) break;
    }
    if (end > start) yield toJson(list.slice(start, end)).slice(1, -1);
    else yield* jsonPieces(list[end++], most);
  }
  yield "]";
}

/** Keys that hold text, which may happen to be "inf": a user's words, or an exact bound. */
const NAMES = ["label", "mechanism", "use", "model", "winner", "bound"];

/** Turns "inf" and "-inf" back into numbers, everywhere in `value`. */
export function reviveInfinities(value: unknown): unknown {
  if (value === "inf") return Infinity;
  if (value === "-inf") return -Infinity;
  if (isList(value)) return value.map(reviveInfinities);
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [
      key,
      typeof part === "string" && NAMES.includes(key) ? part : reviveInfinities(part),
    ]),
  );
}
