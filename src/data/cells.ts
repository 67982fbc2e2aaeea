/** A table's rows, and what their cells hold. */

import { quote } from "../core/errors.js";
import { maxOf } from "../core/plain.js";
import { isDate } from "./dates.js";
import { isMissingMark, isNumeral } from "./numerals.js";

/**
 * What a workbook or a JSON record stores in a cell that is not text: a number, a list, or a kind of value. The text of
 * a date, a time of day or a duration is its ISO form. A "formula" is one that was saved without its value.
 */
export type Stored = number | readonly string[] | "date" | "time" | "duration" | "error" | "formula";

export interface Row {
  readonly line: number;
  /** Each cell's text, trimmed, and without the blanks at the row's end. Guesses and messages go by these. */
  readonly cells: readonly string[];
  /** Values are taken from here first, so that none is parsed again. Delimited text stores nothing but text. */
  readonly stored?: readonly (Stored | undefined)[] | undefined;
  /** The file or a key says that this row is no data. */
  readonly isHeader?: boolean | undefined;
  /** Where columns have been taken out: the row as it stands in the file. */
  readonly whole?: Row | undefined;
}

export function storedNumber({ stored }: Row, column: number): number | undefined {
  const value = stored?.[column];
  return typeof value === "number" ? value : undefined;
}

export function storedList({ stored }: Row, column: number): readonly string[] | undefined {
  const value = stored?.[column];
  return typeof value === "object" ? value : undefined;
}

/** A spreadsheet's errors keep their names when it is saved as text. */
const ERROR_NAME = /^#(?:N\/A|NAME\?|(?:REF|DIV\/0|VALUE|NUM|NULL|SPILL|CALC)!)$/;

/** Whether the cell hides its value behind an error, or a formula that was never computed. */
export function isFaulty({ cells, stored }: Row, column: number): boolean {
  const kind = stored?.[column];
  return kind === "error" || kind === "formula" || (cells[column]?.[0] === "#" && ERROR_NAME.test(cells[column]));
}

/** Whether a cell holds a word: neither a number nor a mark for a missing one. */
export const isLabel = (cell = ""): boolean => !isNumeral(cell) && !isMissingMark(cell);

export const hasNumbers = (rows: readonly Row[], column: number): boolean =>
  rows.some(({ cells }) => isNumeral(cells[column] ?? ""));

export const hasLabels = (rows: readonly Row[], column: number): boolean =>
  rows.some(({ cells }) => isLabel(cells[column]));

/** Whether most of a column's cells are words. */
export const holdsNames = (rows: readonly Row[], column: number): boolean =>
  2 * rows.filter(({ cells }) => isLabel(cells[column])).length > rows.length;

export const holdsDates = (rows: readonly Row[], column: number): boolean =>
  rows.every(({ cells }) => isDate(cells[column] ?? ""));

/** The number of cells in the longest row. */
export const widestOf = (rows: readonly Row[]): number => maxOf(rows.map(({ cells }) => cells.length));

/** A cell as a message shows it. */
export function describeCell(row: Row, column: number): string {
  const [text, kind] = [row.cells[column], row.stored?.[column]];
  if (!text) return "an empty cell";
  if (kind === "formula")
    return `the formula ${quote(text)}, which has no saved value; open the workbook in a spreadsheet program and save it`;
  if (isFaulty(row, column)) return `the error ${quote(text)}`;
  if (kind === "date") return `the date ${text}`;
  if (kind === "time" || kind === "duration")
    return `the ${kind === "time" ? "time of day" : kind} ${text}, which does not say in which unit to count`;
  return quote(text);
}

/** The row with only these columns. */
export function withColumns(row: Row, isKept: (column: number) => boolean): Row {
  const cells = row.cells.filter((_, column) => isKept(column));
  while (cells.length > 0 && cells[cells.length - 1] === "") cells.pop();
  const stored = row.stored?.filter((_, column) => isKept(column));
  return { line: row.line, cells, stored, isHeader: row.isHeader, whole: row.whole ?? row };
}

/** Such as B3, for a column that counts from 0. */
export function cellAddress(line: number, column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return `${letters}${line}`;
}
