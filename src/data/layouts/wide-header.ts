/** Finds the header of a table that has a number for each row and column. */

import { counted } from "../../core/text.js";
import { holdsNames, isLabel, type Row } from "../cells.js";
import { noNumbersIn } from "../columns.js";
import { SPACES } from "../delimiter.js";
import type { FileOptions } from "../file-keys.js";
import { countIn, isHeading, knownHeader, knownHeaderRows } from "../header.js";
import { isMissingMark, isNumeral } from "../numerals.js";
import type { Table } from "../table.js";
import { errorAt, type Source } from "../text.js";
import type { MatrixKind } from "./vocabulary.js";
import { isCorner, type Matrix } from "./wide-columns.js";

/** A bare row of numbers that counts through this many columns is taken for a header. */
const LONG_COUNT = 5;

function isNumberedHeader(row: Row, below: readonly Row[], kind: MatrixKind): boolean {
  const [corner] = row.cells;
  const count = countIn(row);
  if (corner !== "" && isCorner(corner, kind)) return true;
  // An empty corner may also be a missing value.
  if (corner === "") return count !== undefined || (below.length > 0 && below.every(({ cells }) => isLabel(cells[0])));
  const isReordering = ({ cells }: Row): boolean => count?.every((number) => cells.includes(number)) === true;
  return count !== undefined && count.length >= LONG_COUNT && below.length > 0 && !below.some(isReordering);
}

/** The index of the first row of data. Titles and the header stand above it. */
function findData(rows: readonly Row[], header: FileOptions["header"], kind: MatrixKind): number {
  if (header === false) return 0;
  const first = rows.findIndex((row) => !isHeading(row));
  if (first < 0) return rows.length;
  const { cells } = rows[first];
  // Under a whole header, a name with nothing but missing values is a row of data.
  const isUnanswered = (row: Row): boolean =>
    row.cells.slice(1).every(isMissingMark) && (row.cells.length > 1 || kind.arePreferences);
  const named = rows.slice(0, first).findLastIndex((row) => !isUnanswered(row));
  if (named >= 0 && named < first - 1 && rows[named].cells.length >= Math.max(2, cells.length)) return named + 1;
  const isNamed = first > 0 && rows[first - 1].cells.length > 1 && rows[first - 1].cells.length >= cells.length - 1;
  const namesColumns = cells.slice(1).filter(isLabel).length > cells.length / 2;
  return !isNamed && (header || namesColumns || isNumberedHeader(rows[first], rows.slice(first + 1), kind))
    ? first + 1
    : first;
}

/** The length that most rows have, the longest among equals. */
function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** Benchmarks open with a line of their sizes. Any other short line of numbers shows that this is not one table. */
function withoutSizeLine(source: Source, [first, ...rest]: readonly Row[], width: number): readonly Row[] {
  const [rows, columns = width] = first.cells.map(Number);
  if (first.cells.length <= 2 && rows === rest.length && columns === width) return rest;
  const shapes = `this line has ${counted(first.cells.length, "number")} and most have ${width}`;
  throw errorAt(
    source,
    first.line,
    `${shapes}, so the file is not one table. If it holds sizes or several blocks, keep just the rows of one`,
  );
}

export function matrixOf(table: Table, options: FileOptions, kind: MatrixKind): Matrix {
  const { source } = table;
  const all = [...table.rows];
  const known = knownHeader(table);
  const start = knownHeaderRows(table) || findData(all, options.header, kind);
  const rows = all.slice(start);
  if (rows.length === 0) throw noNumbersIn(table);
  if (known) {
    const titles = table.head.slice(0, table.head.indexOf(known));
    return { table, source, titles, header: known, rows, width: known.cells.length };
  }
  const usual = usualWidth(rows);
  const above: Row | undefined = all[start - 1];
  // A short line above the data is a title, and so is any prose in a table that spaces divide.
  const named =
    above && above.cells.length >= usual - 1 && (table.delimiter !== SPACES || above.cells.length <= usual)
      ? above
      : undefined;
  // R leaves the corner out, and numbers its rows.
  const lacksCorner =
    named?.cells.length === usual - 1 &&
    (holdsNames(rows, 0) || (usual > 2 && rows.every(({ cells }, at) => cells[0] === String(at + 1))));
  const header =
    named && lacksCorner
      ? { ...named, cells: ["", ...named.cells] }
      : named && named.cells.length >= usual
        ? named
        : undefined;
  if (named && !header && named.cells.length > 1 && !options.columns && options.labels === undefined)
    throw errorAt(
      source,
      named.line,
      `the header has ${named.cells.length} cells and the rows have ${usual}; if their first is a label, set instances.labels: true`,
    );
  const opensShort =
    !header && table.delimiter === SPACES && rows[0].cells.length < usual && rows[0].cells.every(isNumeral);
  const titles = all.slice(0, header ? start - 1 : start);
  return {
    table,
    source,
    titles,
    header,
    rows: opensShort ? withoutSizeLine(source, rows, usual) : rows,
    width: header?.cells.length ?? usual,
  };
}

/** Whether the first row of a table without a header counts up, and so may be one after all. */
export const mayBeHeader = ({ header, rows }: Matrix): boolean => !header && (countIn(rows[0])?.length ?? 0) > 1;
