/** A table with a row for each agent, with or without a header row and a label column. */
import { checkMatrixSize } from "../core/limits.js";
import { doubtsAboutHeader, findColumns, isHeading, noNumbersIn } from "./columns.js";
import type { Format } from "./format.js";
import { checkForSums, doubtsAboutLabels, holdsNames, isCorner, isLabel, numberColumns } from "./matrix-columns.js";
import { parseTable, type Row, readNumbers } from "./table.js";
import { errorAt } from "./text.js";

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

/** `check` refuses a number that the setting does not allow. */
export const matrixTable = (check: (raw: unknown) => number): Format => ({
  name: "csv",
  aliases: ["tsv", "matrix"],
  recognises: () => true,
  read(source, options) {
    const table = parseTable(source);
    const start = findData(table.rows, options.header);
    const rows = table.rows.slice(start);
    if (rows.length === 0) throw noNumbersIn(table);
    const usual = usualWidth(rows);
    const above: Row | undefined = table.rows[start - 1];
    // A short line above the data is a title, and so is any prose in a table that spaces divide.
    const named =
      above && above.cells.length >= usual - 1 && (table.delimiter !== " " || above.cells.length <= usual)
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
    if (named && !header && named.cells.length > 1 && !options.columns && options.labels === undefined) {
      throw errorAt(
        source,
        named.line,
        `the header has ${named.cells.length} cells and the rows have ${usual}; if their first is a label, set instances.labels: true`,
      );
    }
    const width = header?.cells.length ?? usual;
    const sheet = { source, header, rows, width };
    const columns = options.columns
      ? findColumns(table, header, options.columns)
      : numberColumns(sheet, options.labels);
    checkMatrixSize(rows.length, columns.length);
    const { values, skipped } = readNumbers(table, { rows, columns, header: header?.cells, width, check }, options);
    if (skipped === 0) checkForSums(sheet, columns, values);
    const isSettled = options.columns !== undefined || options.labels !== undefined;
    const warnings = [
      ...doubtsAboutHeader(table, options.header, "instances.header"),
      ...(isSettled ? [] : doubtsAboutLabels(sheet, columns)),
    ];
    return { types: values, skipped, warnings };
  },
});
