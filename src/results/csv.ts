import { listOf } from "../core/plain.js";
import { escapeControls } from "../core/text.js";

/** Quotes a user's text where CSV needs it, and keeps a spreadsheet from taking it for a formula. */
export function quotedCsv(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A user's text as a cell, which is safe to show on a terminal too. */
export const csvText = (text: string): string => quotedCsv(escapeControls(text));

/** Every digit of a number; `inf` for infinity, and an empty cell where it does not apply. */
export function csvNumber(value: number | null): string {
  if (value === null || Number.isNaN(value)) return "";
  // JSON.stringify prints the same digits as String does, and is quicker.
  return Number.isFinite(value) ? JSON.stringify(value) : value > 0 ? "inf" : "-inf";
}

/** A power of two, and many times the numbers in a small round. */
const CACHE_SLOTS = 1024;

/** A prime near 2²⁰, which lets the leading digits of a fraction choose its slot. */
const SLOT_FACTOR = 1_048_573;

/**
 * `csvNumber` with a cache of the latest texts. Finding a fraction's digits is most of the cost of a row, and over half
 * of a round's numbers repeat, such as the optimum in every lane.
 */
export function cachedCsvNumber(): typeof csvNumber {
  const numbers = new Float64Array(CACHE_SLOTS);
  const texts = listOf(CACHE_SLOTS, () => csvNumber(0));
  return (value) => {
    if (value === null) return "";
    const slot = (value * SLOT_FACTOR) & (CACHE_SLOTS - 1);
    if (numbers[slot] !== value) {
      numbers[slot] = value;
      texts[slot] = csvNumber(value);
    }
    return texts[slot];
  };
}

export function parseCsvNumber(cell: string): number | null {
  return cell === "" ? null : cell === "inf" ? Infinity : cell === "-inf" ? -Infinity : Number(cell);
}

/** The text that `csvText` wrote as this cell. */
export const parseCsvText = (cell: string): string =>
  cell.replace(/^"(.*)"$/s, (_, quoted: string) => quoted.replaceAll('""', '"')).replace(/^'(?=\s*[=+\-@])/, "");

/** Only a text has quotes, and only inside those may a comma stand in a cell. */
export const splitCsvRow = (line: string): string[] =>
  line.includes('"') ? line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/) : line.split(",");
