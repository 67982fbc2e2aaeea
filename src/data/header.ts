/** Which rows at a table's top are titles and names, and where its data begins. */

import { InputError } from "../core/errors.js";
import { isFaulty, type Row } from "./cells.js";
import type { FileOptions } from "./file-keys.js";
import { isMissingMark, isNumeral } from "./numerals.js";
import { rowsAfter, type Table } from "./table.js";

/** A title or a header: it holds words, and nothing that is or hides a number. */
export const isHeading = (row: Row): boolean =>
  row.isHeader === true ||
  row.cells[0] === "#" ||
  (!row.cells.some((cell, at) => isNumeral(cell) || isFaulty(row, at) || row.stored?.[at] === "duration") &&
    !row.cells.every(isMissingMark));

/** How many rows are known to stand above the data. It is 0 where the header must be guessed. */
export const knownHeaderRows = ({ head }: Table): number => head.findLastIndex(({ isHeader }) => isHeader) + 1;

/** The rows at the top that may hold the columns' names. */
export function headings(table: Table): readonly Row[] {
  const end = knownHeaderRows(table) || table.head.findIndex((row) => !isHeading(row));
  return end < 0 ? table.head : table.head.slice(0, end);
}

/** The index of the first row of data. */
export const dataStart = (table: Table, header: Row | undefined): number =>
  Math.max(header ? table.head.indexOf(header) + 1 : 0, knownHeaderRows(table));

export const rowsBelow = (table: Table, header: Row | undefined): Iterable<Row> =>
  rowsAfter(table, dataStart(table, header));

/** Survey tools end their header with a row that says nothing of a column: JSON objects, or the word "Response". */
function holdsCodes({ cells }: Row): boolean {
  const codes = cells.filter((cell) => /^(?:\{["'].*\}|(?:Open-Ended )?Response)$/.test(cell));
  // A column that was added by hand may have anything there.
  return cells.length > 1 && 2 * codes.length > cells.filter(Boolean).length;
}

/** Under a row of codes such as Q1 and Q2_1, a survey spells out its questions. */
function asksQuestions(row: Row, above: Row, below: readonly Row[]): boolean {
  if (above.cells.filter((cell) => /^(?:Q|V|QID)\d+(?:[_.#]\w+)*$/.test(cell)).length < 2) return false;
  const isWorded = row.cells.some((cell) => /\?|\b(?:your?|name|choice)\b/i.test(cell));
  const areNumbersBelow = below.length > 0 && !below.some(isHeading) && !row.cells.some(isMissingMark);
  return (
    (isWorded || areNumbersBelow) && !below.some(({ cells }) => cells.some((cell) => cell && row.cells.includes(cell)))
  );
}

const lettersOf = (cell = ""): string => cell.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** A second row of names repeats one from the first, as "Response ID" does under "ResponseId". */
const repeatsAName = (row: Row, above: Row): boolean =>
  row.cells.some(
    (cell, at) =>
      /(?:^|[\s_])(?:id|date|name|timestamp|status)$/i.test(cell) && lettersOf(cell) === lettersOf(above.cells[at]),
  );

/** Titles count too. */
const MOST_HEADER_ROWS = 6;

/** The table with its header's rows marked, where a key or the rows themselves leave no doubt about them. */
export function withKnownHeader(table: Table, { header }: FileOptions): Table {
  const { head } = table;
  if (header === false || knownHeaderRows(table) > 0) return table;
  const [isAsked, top] = [typeof header === "number", headings(table)];
  const last = isAsked
    ? head.findIndex(({ line }) => line === header)
    : top.findLastIndex(
        (row, at) =>
          at > 0 &&
          at < MOST_HEADER_ROWS &&
          (holdsCodes(row) || repeatsAName(row, top[at - 1]) || asksQuestions(row, top[at - 1], head.slice(at + 1))),
      );
  if (last < 0 && isAsked)
    throw new InputError(`line ${header} is not among the table's first ${head.length} rows`, ["instances", "header"]);
  const end = last >= 0 && head[last + 1] && holdsCodes(head[last + 1]) ? last + 1 : last;
  return { ...table, head: head.map((row, at) => (at <= end ? { ...row, isHeader: true } : row)) };
}

/** The last row of names in a header that is known. */
export const knownHeader = ({ head }: Table): Row | undefined =>
  head.findLast((row, at) => row.isHeader && (at === 0 || !holdsCodes(row)));

/** The header of a table whose rows all hold a number: the last of the rows at the top that hold none. */
export function lastHeading(table: Table, { header }: FileOptions): Row | undefined {
  const [{ head }, known] = [table, knownHeader(table)];
  if (known) return known;
  const firstData = head.findIndex((row) => !isHeading(row));
  if (header === false || firstData === 0) return header ? head[0] : undefined;
  const last =
    firstData < 0 ? head.find(({ cells }) => cells.length >= head[head.length - 1].cells.length) : head[firstData - 1];
  // A lone cell above wider rows is a title.
  return last && (last.cells.length > 1 || head[head.length - 1].cells.length === 1) ? last : undefined;
}

/** The warning for a header that was guessed, where the row above it could be the header just as well. */
export function doubtsAboutHeaderRows(table: Table, header: Row | undefined): string[] {
  const above = header && !header.isHeader && table.head.findLast(({ line }) => line < header.line);
  if (!above || new Set(above.cells).size < header.cells.length || above.cells[0].startsWith("#")) return [];
  return [
    `${table.source.name}, line ${header.line}: this row is read as the header, though line ${above.line} could be it too; set instances.header to the header's line`,
  ];
}

/** 0, 1, 2…: what pandas writes above columns that have no names. It may as well be data. */
export const countsFromZero = (cells: readonly string[]): boolean =>
  cells.length > 1 && cells.every((cell, at) => cell === String(at));

/** The warning for a table that opens with such a row, where `key` has not said what it is. */
export function doubtsAboutHeader(
  { source, head: [first] }: Table,
  header: FileOptions["header"],
  key: string,
): string[] {
  if (header !== undefined || first.isHeader || !countsFromZero(first.cells)) return [];
  return [
    `${source.name}, line ${first.line}: this row counts from 0 and is read as data; set ${key} to true if it is a header, or to false`,
  ];
}

/** The cells of a row that count 1, 2, 3… or 0, 1, 2…, after any label. */
export function countIn({ cells }: Row): readonly string[] | undefined {
  const numbers = isNumeral(cells[0]) ? cells : cells.slice(1);
  const countsUp =
    /^[01]$/.test(numbers[0] ?? "") && numbers.every((cell, at) => cell === String(Number(numbers[0]) + at));
  return countsUp ? numbers : undefined;
}
