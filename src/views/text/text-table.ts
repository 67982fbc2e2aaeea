import stringWidth from "string-width";
import { printable } from "../../core/text.js";

export function isNumberColumn(rows: readonly (readonly string[])[], column: number): boolean {
  return rows.slice(1).every((row) => /^(?:[-+≥]?(?:\d[\d.,e%±→ +-]*|inf)|-?)$/.test(row[column]));
}

export const TERMINAL_WIDTH = 80;

/** This leaves room for an indent. */
const LINE_WIDTH = TERMINAL_WIDTH - 4;

/** A paragraph in lines that fit a terminal. A word is never split, since it may be a path to copy. */
export function wrapped(text: string, indent = "", width = LINE_WIDTH): string {
  const lines: string[] = [];
  let used = Infinity;
  for (const [spaced, word] of printable(text).matchAll(/\s*(\S+)/g)) {
    used += stringWidth(spaced);
    if (used <= width) lines[lines.length - 1] += spaced;
    else {
      lines.push(word);
      used = stringWidth(word);
    }
  }
  return lines.map((line) => `${indent}${line}\n`).join("");
}

/** The notes that apply, of a list in which each is written as `condition && text`. */
export const applicable = (notes: readonly (string | false | undefined)[]): string[] =>
  notes.flatMap((note) => note || []);

export const paragraphs = (texts: readonly string[]): string => texts.map((text) => wrapped(text)).join("");

/** Columns padded to line up: text to the left, numbers to the right. The first row is the header. */
export function textTable(rows: readonly (readonly string[])[], indent = ""): string {
  const clean = rows.map((row) => row.map(printable));
  const widths = clean[0].map((_, column) => clean.reduce((most, row) => Math.max(most, stringWidth(row[column])), 0));
  const isNumeric = clean[0].map((_, column) => isNumberColumn(clean, column));
  const pad = (cell: string, column: number): string => {
    const room = " ".repeat(widths[column] - stringWidth(cell));
    return isNumeric[column] ? room + cell : cell + room;
  };
  return clean.map((row) => `${(indent + row.map(pad).join("  ")).trimEnd()}\n`).join("");
}

/** A table that is too wide goes on in another below it, which repeats the first column. So no label is cut. */
export function fittedTable(rows: readonly (readonly string[])[], width: number): string {
  const fits = (columns: number): boolean =>
    textTable(rows.map((row) => row.slice(0, columns)))
      .split("\n")
      .every((line) => stringWidth(line) <= width);
  let columns = rows[0].length;
  while (columns > 2 && !fits(columns)) columns--;
  if (columns === rows[0].length || !fits(columns)) return textTable(rows);
  const rest = rows.map((row) => [row[0], ...row.slice(columns)]);
  return `${textTable(rows.map((row) => row.slice(0, columns)))}\n${fittedTable(rest, width)}`;
}

export type Column<Row> = readonly [title: string, cell: (row: Row) => string];

/** A header and rows. A column that is `false` is left out. */
export function tableOf<Row>(rows: readonly Row[], all: readonly (Column<Row> | false)[]): string[][] {
  const columns = all.filter((column) => column !== false);
  return [columns.map(([title]) => title), ...rows.map((row) => columns.map(([, cell]) => cell(row)))];
}
