/** A table with a row for each agent, with or without a header row and a label column. */
import { quote } from "../../core/errors.js";
import { checkMatrixSize } from "../../core/limits.js";
import { indices } from "../../core/plain.js";
import { readAmount } from "../../core/read.js";
import { readTime } from "../../settings/scheduling/setting.js";
import { isMissingMark, isNumeral } from "../numerals.js";
import { namesATotal, parseTable, type Row, readNumbers, type Table } from "../table.js";
import { errorAt } from "../text.js";
import { findColumns, isHeading, plainName } from "./columns.js";
import type { Format } from "./format.js";

/** What people write above a column of labels. */
const CORNER =
  /^(?:id|index|name|label|row|no\.?|unnamed: 0|(?:agent|machine|student|voter|bidder|person|worker|job|house)s?(?: ?(?:id|name|no\.?)| ?[\\/] ?\w+)?)$/;

const isCorner = (cell: string): boolean => cell === "" || cell === "#" || CORNER.test(plainName(cell));

const REMARKS = /^(?:remarks?|notes?|comments?|description)$/;

const isLabel = (cell: string): boolean => !isNumeral(cell) && !isMissingMark(cell);

/** A header whose columns are numbered. An empty corner may also be a missing value, so then they must count up. */
function isNumberedHeader({ cells: [corner, ...names] }: Row, below: readonly Row[]): boolean {
  if (corner !== "") return isCorner(corner);
  const countsUp = Number(names[0]) <= 1 && names.every((name, at) => name === String(Number(names[0]) + at));
  return countsUp || (below.length > 0 && below.every(({ cells }) => isLabel(cells[0])));
}

/** The index of the first row of data. Titles and the header stand above it. */
function findData(rows: readonly Row[], header: boolean | undefined): number {
  if (header === false) return 0;
  const first = rows.findIndex((row) => !isHeading(row));
  if (first < 0) return rows.length;
  const isNamed = first > 0 && rows[first - 1].cells.length > 1;
  const namesColumns = rows[first].cells.slice(1).filter(isLabel).length > rows[first].cells.length / 2;
  return !isNamed && (header || namesColumns || isNumberedHeader(rows[first], rows.slice(first + 1)))
    ? first + 1
    : first;
}

/** The length that most rows have, the longest among equals. */
function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** All columns but the labels, and those that a header like "name" or "notes" and a lack of numbers show to be text. */
function numberColumns(
  { source }: Table,
  header: Row | undefined,
  rows: readonly Row[],
  all: readonly number[],
): number[] {
  if (!header) return [...all];
  const total = all.find((column) => namesATotal(header.cells[column]));
  if (total !== undefined) {
    const reason = `a column called ${quote(header.cells[total])} sums up the others; remove it, or list the ones to read in instances.columns`;
    throw errorAt(source, header.line, reason);
  }
  const isText = (column: number): boolean =>
    [CORNER, REMARKS].some((pattern) => pattern.test(plainName(header.cells[column]))) &&
    !rows.some(({ cells }) => isNumeral(cells[column] ?? ""));
  return all.filter((column) => !isText(column));
}

export const matrixTable: Format = {
  name: "csv",
  aliases: ["tsv", "matrix"],
  settings: ["scheduling", "house-allocation"],
  recognises: () => true,
  read(source, options, setting) {
    const table = parseTable(source);
    const start = findData(table.rows, options.header);
    const rows = table.rows.slice(start);
    if (rows.length === 0) throw errorAt(source, table.rows[start - 1].line, "no row of numbers follows this header");
    const usual = usualWidth(rows);
    const above: Row | undefined = table.rows[start - 1];
    // A short line above the data is a title, and so is any prose in a table that spaces divide.
    const named =
      above && above.cells.length >= usual - 1 && (table.delimiter !== " " || above.cells.length <= usual)
        ? above
        : undefined;
    const areNames = 2 * rows.filter(({ cells }) => isLabel(cells[0])).length > rows.length;
    // R leaves the corner out, and numbers its rows.
    const lacksCorner =
      named?.cells.length === usual - 1 &&
      (areNames || (usual > 2 && rows.every(({ cells }, at) => cells[0] === String(at + 1))));
    const header =
      named && lacksCorner
        ? { ...named, cells: ["", ...named.cells] }
        : named && named.cells.length >= usual
          ? named
          : undefined;
    if (named && !header && named.cells.length > 1 && !options.columns && options.labels === undefined) {
      throw errorAt(
        source,
        named.line,
        `the header has ${named.cells.length} cells and the rows have ${usual}; if their first is a label, set instances.labels: true`,
      );
    }
    const width = header?.cells.length ?? usual;
    const hasLabels =
      options.labels ?? (width > 1 && (areNames || (header !== undefined && isCorner(header.cells[0]))));
    const columns = options.columns
      ? findColumns(table, header, options.columns)
      : numberColumns(table, header, rows, indices(width).slice(Number(hasLabels)));
    checkMatrixSize(rows.length, columns.length);
    const check = setting === "scheduling" ? readTime : readAmount;
    const { values, skipped } = readNumbers(table, { rows, columns, header: header?.cells, width, check }, options);
    return { types: values, skipped };
  },
};
