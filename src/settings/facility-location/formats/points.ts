import { InputError, listedQuotes } from "../../../core/errors.js";
import { readNumber } from "../../../core/read.js";
import { doubtsAboutHeader, findColumns, isHeading, noNumbersIn, plainName } from "../../../data/columns.js";
import type { FileOptions, Format } from "../../../data/format.js";
import { isNumeral } from "../../../data/numerals.js";
import { parseTable, type Row, readNumbers, type Table } from "../../../data/table.js";
import { errorAt } from "../../../data/text.js";

const AXES = [
  [/^x(?: coord(?:inate)?)?$/, /^y(?: coord(?:inate)?)?$/],
  [/^(?:longitude|long|lon|lng)(?: deg(?:rees)?)?$/, /^(?:latitude|lat)(?: deg(?:rees)?)?$/],
];

/** The same words inside a longer name, such as pickup_latitude. They count only where no name is plain. */
const AXES_WITHIN = [
  [/\bx\b/, /\by\b/],
  [/\b(?:longitude|long|lon|lng)\b/, /\b(?:latitude|lat)\b/],
];

/** How far down a header may stand. */
const TITLE_ROWS = 40;

/** Every pair of columns whose names say that they are coordinates. */
function namedPairs({ cells }: Row, axes = AXES): number[][] {
  const matching = (pattern: RegExp) =>
    cells.flatMap((name, column) => (pattern.test(plainName(name)) ? [column] : []));
  const pairs = axes.flatMap(([x, y]) =>
    matching(x).flatMap((xColumn) => matching(y).map((yColumn) => [xColumn, yColumn])),
  );
  return pairs.filter(([xColumn, yColumn]) => xColumn !== yColumn);
}

/** User, time, latitude, longitude, place. */
const isSnapRow = ({ cells }: Row): boolean => cells.length >= 4 && /^\d{4}-\d\d-\d\d[T ]\d\d:/.test(cells[1]);

/** The index of the header, or -1; the data starts after it. */
function findHeader({ rows }: Table, { header, columns = [] }: FileOptions): number {
  if (header === false) return -1;
  const top = rows.slice(0, TITLE_ROWS);
  const names = columns.filter((column) => typeof column === "string").map(plainName);
  const isNamed = (row: Row): boolean =>
    names.length > 0
      ? names.every((name) => row.cells.some((cell) => plainName(cell) === name))
      : namedPairs(row).length > 0;
  const named = top.findIndex(isNamed);
  if (named >= 0) return named;
  const firstData = top.findIndex((row) => !isHeading(row));
  return firstData < 0 ? top.length - 1 : Math.max(firstData - 1, header ? 0 : -1);
}

function chooseColumns(
  table: Table,
  header: Row | undefined,
  data: readonly Row[],
  { columns }: FileOptions,
): number[] {
  if (columns && columns.length !== 2) throw new InputError("expected two columns, [x, y]", ["instances", "columns"]);
  if (columns) return findColumns(table, header, columns);
  const pairs =
    [AXES, AXES_WITHIN].map((axes) => (header ? namedPairs(header, axes) : [])).find(({ length }) => length > 0) ?? [];
  if (pairs.length === 1) return pairs[0];
  const { line, cells } = header ?? data[0];
  const remedy = "name them with instances.columns: [x, y]";
  if (pairs.length > 1) {
    const names = listedQuotes([...new Set(pairs.flat())].map((column) => cells[column]));
    throw errorAt(table.source, line, `any of ${names} could be the coordinates; ${remedy}`);
  }
  if (isSnapRow(data[0])) return [3, 2];
  const namesOneAxis = header?.cells.some((name) => AXES.some(([, y]) => y.test(plainName(name))));
  if (data[0].cells.length <= 2 && (header?.cells.length ?? 0) <= 2 && !namesOneAxis) return [0, 1];
  if (data[0].cells.length === 2 && data[0].cells.every(isNumeral) && cells.length > 2 && table.delimiter === " ")
    return [0, 1];
  throw errorAt(
    table.source,
    line,
    `cannot tell which of ${listedQuotes(cells.slice(0, 12))} are the coordinates; ${remedy}`,
  );
}

export const pointTable: Format = {
  name: "csv",
  aliases: ["tsv", "points", "snap"],
  recognises: () => true,
  read(source, options) {
    const table = parseTable(source);
    const headerAt = findHeader(table, options);
    const rows = table.rows.slice(headerAt + 1);
    const last: Row | undefined = table.rows[headerAt];
    if (rows.length === 0) throw noNumbersIn(table);
    // A lone cell above the data is a title; a # set off by a space is not a column.
    const named = last && last.cells.length > 1 ? last : undefined;
    const header =
      named?.cells[0] === "#" && table.delimiter === " " ? { ...named, cells: named.cells.slice(1) } : named;
    const columns = chooseColumns(table, header, rows, options);
    const stated = Math.max(header?.cells.length ?? 0, ...columns.map((column) => column + 1));
    const width =
      header || (!options.columns && stated === 2)
        ? stated
        : Math.max(stated, ...rows.slice(0, 50).map(({ cells }) => cells.length));
    const { values, skipped } = readNumbers(
      table,
      { rows, columns, header: header?.cells, width, check: readNumber },
      options,
    );
    return { types: values, skipped, warnings: doubtsAboutHeader(table, options.header, "instances.header") };
  },
};
