import { isList, isRecord } from "./plain.js";

const spellInfinity = (_: string, value: unknown): unknown =>
  value === Infinity ? "inf" : value === -Infinity ? "-inf" : value;

/** JSON in which an infinite number is "inf" or "-inf". */
export function toJson(value: unknown, indent?: number): string {
  const text = JSON.stringify(value, undefined, indent);
  // An infinity comes out as null, so only such a text needs the slower pass.
  return text.includes("null") ? JSON.stringify(value, spellInfinity, indent) : text;
}

/** Keys that hold a user's words, which may happen to be "inf". */
const NAMES = ["label", "mechanism", "use", "model", "winner"];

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
