import { InputError, quote, suggest } from "../core/errors.js";
import { isList } from "../core/plain.js";
import type { FileOptions } from "./format.js";
import { isMissingMark, isNumeral } from "./numerals.js";
import type { Row, Table } from "./table.js";
import { errorAt, errorIn } from "./text.js";

/** A column's name without case, padding, a leading # or a unit in brackets. */
export const plainName = (name: string): string =>
  name
    .normalize("NFC")
    .replace(/(\p{Ll})(I[Dd]|Name)$/u, "$1 $2")
    .toLowerCase()
    .replace(/^#|[([].*$/g, "")
    .replace(/[\s_]+/g, " ")
    .trim();

/** A title or a header: it holds words, and no number. */
export const isHeading = ({ cells }: Row): boolean =>
  cells[0] === "#" || (!cells.some(isNumeral) && !cells.every(isMissingMark));

/** 0, 1, 2…: what pandas writes above columns that have no names. It may as well be data. */
export const countsFromZero = (cells: readonly string[]): boolean =>
  cells.length > 1 && cells.every((cell, at) => cell === String(at));

/** The warning for a table that opens with such a row, where `key` has not said what it is. */
export function doubtsAboutHeader(
  { source, head: [first] }: Table,
  header: boolean | undefined,
  key: string,
): string[] {
  if (header !== undefined || !countsFromZero(first.cells)) return [];
  return [
    `${source.name}, line ${first.line}: this row counts from 0 and is read as data; set ${key} to true if it is a header, or to false`,
  ];
}

/** A cell with a digit before any letter was likely meant as a number. */
export const mayBeNumber = (cell: string): boolean => /^\P{L}*\d/u.test(cell);

/** The error for a table in which every row looks like a heading. */
export function noNumbersIn({ source, head: rows }: Table): InputError {
  for (const { line, cells } of rows.slice(1)) {
    const column = cells.findIndex(mayBeNumber);
    if (column >= 0)
      return errorIn(
        `${source.name}, line ${line}, column ${column + 1}`,
        `expected a plain number, got ${quote(cells[column])}`,
      );
  }
  return errorAt(source, rows[rows.length - 1].line, "no row of numbers follows this header");
}

/** The column that stands at this position of the file, now that those of the period have been taken out. */
function columnAt({ positionOf }: Table, position: number): number {
  for (let column = position; column >= 0; column--) if (positionOf(column) === position) return column;
  throw new InputError(`column ${position} already tells the period`, ["instances", "columns"]);
}

/** What a spreadsheet calls a row or a column that is computed from the others. */
export const namesATotal = (cell: string): boolean =>
  /^(?:(?:grand |sub-?)?total(?:s|e| result| g[eé]n[eé]ral)?|all|sum|summe|gesamt(?:summe|ergebnis)?|average|avg\.?|mean):?$/i.test(
    cell,
  );

/** `columns` as a list, for a layout that has no roles. */
export function listedColumns({ columns }: FileOptions): readonly (string | number)[] | undefined {
  if (columns === undefined || isList(columns)) return columns;
  throw new InputError("expected a list of columns, since this layout has no roles", ["instances", "columns"]);
}

/** The first row near the top that has all these names. */
export function rowNaming({ head }: Table, wanted: readonly (string | number | undefined)[]): Row | undefined {
  const names = wanted.filter((name) => typeof name === "string").map(plainName);
  return names.length > 0
    ? head.find(({ cells }) => names.every((name) => cells.some((cell) => plainName(cell) === name)))
    : undefined;
}

/** The positions of the columns that the user asked for. */
export function findColumns(table: Table, header: Row | undefined, wanted: readonly (string | number)[]): number[] {
  return wanted.map((column) => {
    if (typeof column === "number") return columnAt(table, column);
    const names = header?.cells ?? [];
    const line = (header ?? table.head[0]).line;
    const exact = names.filter((name) => name === column);
    const matches = exact.length > 0 ? exact : names.filter((name) => plainName(name) === plainName(column));
    if (matches.length === 1) return names.indexOf(matches[0]);
    if (matches.length > 1)
      throw errorAt(table.source, line, `several columns are called ${quote(column)}; give a position instead`);
    const hint = header ? suggest(column, names) : "The file has no header, so give positions from 0.";
    throw errorAt(table.source, line, `no column is called ${quote(column)}. ${hint}`);
  });
}

/** The header of a table whose rows all hold a number: the last of the rows at the top that hold none. */
export function lastHeading({ head }: Table, { header }: FileOptions): Row | undefined {
  const firstData = head.findIndex((row) => !isHeading(row));
  if (header === false || firstData === 0) return header ? head[0] : undefined;
  const last =
    firstData < 0 ? head.find(({ cells }) => cells.length >= head[head.length - 1].cells.length) : head[firstData - 1];
  // A lone cell above wider rows is a title.
  return last && (last.cells.length > 1 || head[head.length - 1].cells.length === 1) ? last : undefined;
}
