import { InputError, quote, suggest } from "../core/errors.js";
import { isList } from "../core/plain.js";
import { describeCell, isFaulty, type Row } from "./cells.js";
import type { FileOptions } from "./file-keys.js";
import { headings } from "./header.js";
import { placeOfCell, type Table } from "./table.js";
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

/** Words that are also written in one with "id". Any other, such as "paid" or "Madrid", just ends in those letters. */
const JOINED_ID = /^(?:bid|bidder|offer|auction|package|bundle|lot|item|order|row|record|response|user|student)id$/;

const SEPARATE_ID =
  /(?:^|[ .-])(?:u?u?id|identifier|index|idx)$|\S[ .-](?:no\.?|nr\.?|num|number|code|key|ref|reference|seq|serial|[pf]k)$|\S ?#$/;

/** Whether a column's name says that it numbers or names things, as "bid_id" and "Order no." do. */
export const namesAnId = (name: string): boolean =>
  SEPARATE_ID.test(plainName(name)) || JOINED_ID.test(plainName(name));

/** Of several guesses at some columns, from the likeliest down, the first that found any. */
export const firstFound = <V>(...guesses: V[][]): V[] => guesses.find(({ length }) => length > 0) ?? [];

/** An error that names a cell by its place and its column's heading. */
export function errorInCell(
  table: Table,
  header: Row | undefined,
  row: Row,
  column: number,
  reason: string,
): InputError {
  const name = header?.cells[column] ? ` (${quote(header.cells[column], 30)})` : "";
  return errorIn(placeOfCell(table.source, row.line, table.positionOf(column)) + name, reason);
}

/** A cell with a digit before any letter was likely meant as a number. */
const mayBeNumber = (cell: string): boolean => /^\P{L}*\d/u.test(cell);

/** The error for a table in which every row looks like a heading. It names the cell likeliest to be meant as a number. */
export function noNumbersIn(table: Table): InputError {
  const { source, head } = table;
  const start = Math.max(1, head.findLastIndex(({ isHeader }) => isHeader) + 1);
  const header = head[start - 1];
  const isAside = (column: number): boolean =>
    column === 0 || namesAnId(header.cells[column] ?? "") || /name|mail|user/i.test(header.cells[column] ?? "");
  const looksLikeDate = (cell: string): boolean => /\d[-/.]\d+[-/.]\d|\d{4}.* \d\d?:\d\d/.test(cell);
  const suspects: ((row: Row, column: number) => boolean)[] = [
    isFaulty,
    ({ cells }, column) => mayBeNumber(cells[column]) && !looksLikeDate(cells[column]),
    ({ cells }, column) => cells[column] !== "" && !isAside(column) && !looksLikeDate(cells[column]),
  ];
  for (const isSuspect of suspects) {
    for (const row of head.slice(start)) {
      const column = row.cells.findIndex((_, at) => isSuspect(row, at));
      if (column >= 0)
        return errorInCell(table, header, row, column, `expected a plain number, got ${describeCell(row, column)}`);
    }
  }
  return errorAt(source, head[head.length - 1].line, "no row of numbers follows this header");
}

/** The column that stands at this position of the file, now that those of the period have been taken out. */
function columnAt({ positionOf }: Table, position: number): number {
  for (let column = position; column >= 0; column--) if (positionOf(column) === position) return column;
  throw new InputError(`column ${position} already tells the period or its context`, ["instances", "columns"]);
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
    // A header of several rows may have the name in any of them.
    const hasName = ({ cells }: Row): boolean => cells.some((name) => plainName(name) === plainName(column));
    const others = headings(table).filter(({ line, isHeader }) => isHeader || line < (header?.line ?? 0));
    const names = (header && ([header, ...others].find(hasName) ?? header).cells) ?? [];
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

/** A column as `columns` and `by` would name it: by its name if that is its own, and else by its position. */
export function columnKey(table: Table, header: Row | undefined, column: number): string | number {
  const name = header?.cells[column];
  return name && header.cells.filter((other) => other === name).length === 1 ? name : table.positionOf(column);
}
