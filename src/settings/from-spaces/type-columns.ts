/** Which columns of a table hold a type of a declared space, and how their cells make one. */

import { InputError, unlessRefused } from "../../core/errors.js";
import { indices, isSame, maxOf } from "../../core/plain.js";
import { Numeral } from "../../core/spaces/scalars.js";
import type { CompiledSpace } from "../../core/spaces/space.js";
import { describeCell, holdsNames, type Row, storedNumber } from "../../data/cells.js";
import { listedColumns, namesAnId, plainName, rowNaming } from "../../data/columns.js";
import { parseDate } from "../../data/dates.js";
import type { ReadOptions } from "../../data/file-keys.js";
import { isHeading, knownHeader, lastHeading } from "../../data/header.js";
import { BID_NOUNS } from "../../data/layouts/bids.js";
import { type Reading, reading } from "../../data/layouts/layout.js";
import { columnsMatching, nameColumn, namesExactly } from "../../data/layouts/vocabulary.js";
import { type DecimalMark, parseNumeral } from "../../data/numerals.js";
import type { Sheet } from "../../data/sheet.js";
import type { Table } from "../../data/table.js";

/** The usual names of the column, where a type is one number; the likeliest first. */
const NUMBER_NOUNS = ["type|position|location|peak", ...BID_NOUNS, "x|km|mile"];

/** Such as "size", "sizes.0" or "sizes_0", for a cell's path in a type. */
const spellingOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** The columns that may hold a type of one number, by how likely their names are. */
export const numberCandidates = ({ cells }: Row): number[][] =>
  NUMBER_NOUNS.map((noun) => columnsMatching(cells, namesExactly(noun))).filter(({ length }) => length > 0);

export const isOneCell = ({ cells }: CompiledSpace): boolean => isSame(cells, [[]]);

export function namedColumns(header: Row, space: CompiledSpace): number[] | undefined {
  const [{ cells: names }, { cells }] = [header, space];
  if (isOneCell(space)) {
    const [best] = numberCandidates(header);
    return best?.length === 1 ? best : undefined;
  }
  // "size" goes before "size (old)".
  const columns = cells.map((path) => {
    const [exact, loose] = [names, names.map(plainName)].map((forms) =>
      forms.findIndex((form) => spellingOf(form) === spellingOf(path.join(""))),
    );
    return exact < 0 ? loose : exact;
  });
  return columns.includes(-1) ? undefined : columns;
}

/** All the columns but those that name or number the rows. */
export function remainingColumns(
  header: Row | undefined,
  rows: readonly Row[],
  space: CompiledSpace,
  labels: boolean | undefined,
): number[] {
  const width = header?.cells.length ?? maxOf(rows.map(({ cells }) => cells.length));
  const isAside = (column: number): boolean =>
    column === 0 && labels !== undefined
      ? labels
      : holdsNames(rows, column) ||
        (header !== undefined &&
          (header.cells[column] === "" || column === nameColumn(header, []) || namesAnId(header.cells[column])));
  const wanted = space.cells.length;
  // A type may be a choice among ids, and is never an id where it is an amount.
  const isAmount = isOneNumber(space) && space.size === Infinity;
  const all = indices(width).filter((column) => !isAmount || !namesAnId(header?.cells[column] ?? ""));
  if (width === wanted && !labels) return all;
  const kept = indices(width).filter((column) => !isAside(column));
  return kept.length < wanted && isAside(0) ? all.filter((column) => column > 0) : kept;
}

/** A header's words may also be values of the space, and a row of words may be all that a type is. */
export function headerOf(table: Table, options: ReadOptions, space: CompiledSpace): Row | undefined {
  if (options.header === false) return undefined;
  const named =
    rowNaming(table, listedColumns(options) ?? []) ??
    table.head.findLast((row) => row.isHeader && namedColumns(row, space)) ??
    knownHeader(table) ??
    table.head.findLast((row) => isHeading(row) && namedColumns(row, space));
  const isType = (row: Row): boolean =>
    unlessRefused(() => [
      space.read(valueOfCells(space, row, indices(row.cells.length).slice(-space.cells.length), ".")),
    ]) !== undefined;
  return (
    named ??
    (!options.header && isHeading(table.head[0]) && isType(table.head[0]) ? undefined : lastHeading(table, options))
  );
}

export const isOneNumber = (space: CompiledSpace): boolean => isOneCell(space) && space.ranges.length === 1;

/** The space gets each cell's text, and its number if it is or spells one. */
export const valueOfCells = (
  space: CompiledSpace,
  row: Row,
  columns: readonly number[],
  decimal: DecimalMark,
): unknown =>
  space.fromCells(
    indices(space.cells.length).map((at) => {
      const text = row.cells[columns[at]] ?? "";
      const number = storedNumber(row, columns[at]) ?? parseNumeral(text, decimal);
      return number === undefined ? text : new Numeral(text, number);
    }),
  );

/** The first column names the agents if it holds words. Where it holds dates, the second may. */
export function leadingNames(rows: readonly Row[], used: readonly number[]): number | undefined {
  const isDate = (cell = ""): boolean => parseDate(cell, "dmy") !== undefined || parseDate(cell, "mdy") !== undefined;
  const namesAgents = (column: number): boolean => !used.includes(column) && holdsNames(rows, column);
  if (!namesAgents(0)) return undefined;
  return namesAgents(1) && rows.every(({ cells }) => isDate(cells[0])) ? 1 : 0;
}

/** The row's type. A fault names its cell. */
export function typeIn(
  sheet: Sheet,
  row: Row,
  columns: readonly number[],
  space: CompiledSpace,
  decimal: DecimalMark,
): unknown {
  for (const column of columns) sheet.textAt(row, column);
  try {
    return space.read(valueOfCells(space, row, columns, decimal));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const part = space.cells.findIndex((path) => isSame(path, error.path));
    const column = columns[Math.max(0, part)];
    throw sheet.errorAt(
      row,
      column,
      error.reason.replace(/got ".*$/, () => `got ${describeCell(row, column)}`),
    );
  }
}

export interface NamedType {
  readonly type: unknown;
  readonly name: string;
}

/** The reading of a table with a type in each row. `labelAt` is the column of names, if there is one. */
export const typeReading = (
  sheet: Sheet,
  entries: readonly NamedType[],
  columns: readonly number[],
  labelAt: number | undefined,
): Reading =>
  reading({
    layout: "rows",
    sheet,
    roles: { agent: [labelAt], type: columns },
    entries,
    marketOf: (own) => ({
      types: own.map(({ type }) => type),
      names: labelAt === undefined ? undefined : { agents: own.map(({ name }) => name) },
    }),
  });
