import { InputError, listedQuotes } from "../../../core/errors.js";
import { readNumber } from "../../../core/read.js";
import type { Row } from "../../../data/cells.js";
import {
  columnKey,
  findColumns,
  firstFound,
  listedColumns,
  namesAnId,
  noNumbersIn,
  plainName,
} from "../../../data/columns.js";
import { SPACES } from "../../../data/delimiter.js";
import type { FileOptions, ReadOptions } from "../../../data/file-keys.js";
import type { AdviceLine } from "../../../data/format.js";
import {
  doubtsAboutHeader,
  doubtsAboutHeaderRows,
  isHeading,
  knownHeader,
  knownHeaderRows,
  withKnownHeader,
} from "../../../data/header.js";
import { type Reading, reading, tableFormat } from "../../../data/layouts/layout.js";
import { columnsMatching, nameColumn } from "../../../data/layouts/vocabulary.js";
import { isNumeral } from "../../../data/numerals.js";
import { type Remedy, remedy, withRemedies } from "../../../data/remedies.js";
import { Sheet } from "../../../data/sheet.js";
import { rowsAfter, type Table } from "../../../data/table.js";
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
  const pairs = axes.flatMap(([x, y]) =>
    columnsMatching(cells, x).flatMap((xColumn) => columnsMatching(cells, y).map((yColumn) => [xColumn, yColumn])),
  );
  return pairs.filter(([xColumn, yColumn]) => xColumn !== yColumn);
}

/** A coordinate's name without its axis, such as "pickup". */
const stemOf = (name: string): string =>
  AXES_WITHIN.flat().reduce((rest, axis) => rest.replace(axis, ""), plainName(name));

/** User, time, latitude, longitude, place. */
const isSnapRow = ({ cells }: Row): boolean => cells.length >= 4 && /^\d{4}-\d\d-\d\d[T ]\d\d:/.test(cells[1]);

/** The index of the header, or -1; the data starts after it. */
function findHeader(table: Table, options: FileOptions): number {
  const { head } = table;
  const [{ header }, columns] = [options, listedColumns(options) ?? []];
  if (header === false) return -1;
  const top = head.slice(0, knownHeaderRows(table) || TITLE_ROWS);
  const names = columns.filter((column) => typeof column === "string").map(plainName);
  const isNamed = (row: Row): boolean =>
    names.length > 0
      ? names.every((name) => row.cells.some((cell) => plainName(cell) === name))
      : namedPairs(row).length > 0;
  const named = top.findIndex(isNamed);
  if (named >= 0) return named;
  const known = knownHeader(table);
  if (known) return head.indexOf(known);
  const firstData = top.findIndex((row) => !isHeading(row));
  return firstData < 0 ? top.length - 1 : Math.max(firstData - 1, header ? 0 : -1);
}

function chooseColumns(table: Table, header: Row | undefined, data: readonly Row[], options: FileOptions): number[] {
  const columns = listedColumns(options);
  if (data.every(({ cells }) => cells.length === 1) && (header?.cells.length ?? 1) === 1)
    throw errorAt(
      table.source,
      data[0].line,
      "a point in the plane needs two columns, and this table has one; for positions on a line, use setting: facility-line",
    );
  if (columns && columns.length !== 2) throw new InputError("expected two columns, [x, y]", ["instances", "columns"]);
  if (columns) return findColumns(table, header, columns);
  const pairs = header ? firstFound(namedPairs(header), namedPairs(header, AXES_WITHIN)) : [];
  if (pairs.length === 1) return pairs[0];
  const { line, cells } = header ?? data[0];
  const cure = "name them with instances.columns: [x, y]";
  const asPoint = (pair: readonly number[]): Remedy =>
    remedy(`For ${listedQuotes(pair.map((column) => cells[column]))}`, {
      columns: pair.map((column) => columnKey(table, header, column)),
    });
  if (pairs.length > 1) {
    const names = listedQuotes([...new Set(pairs.flat())].map((column) => cells[column]));
    const neighbours = pairs.filter(([x, y]) => Math.abs(x - y) === 1 && stemOf(cells[x]) === stemOf(cells[y]));
    const error = errorAt(table.source, line, `any of ${names} could be the coordinates; ${cure}`);
    throw withRemedies(error, neighbours.map(asPoint));
  }
  if (isSnapRow(data[0].whole ?? data[0])) return findColumns(table, undefined, [3, 2]);
  const namesOneAxis = header?.cells.some((name) => AXES.some(([, y]) => y.test(plainName(name))));
  if (data[0].cells.length <= 2 && (header?.cells.length ?? 0) <= 2 && !namesOneAxis && !header?.cells.some(namesAnId))
    return [0, 1];
  if (data[0].cells.length === 2 && data[0].cells.every(isNumeral) && cells.length > 2 && table.delimiter === " ")
    return [0, 1];
  const numeric = [...data[0].cells.keys()].filter(
    (at) => isNumeral(data[0].cells[at]) && !namesAnId(header?.cells[at] ?? ""),
  );
  throw withRemedies(
    errorAt(
      table.source,
      line,
      `cannot tell which of ${listedQuotes(cells.slice(0, 12))} are the coordinates; ${cure}`,
    ),
    numeric.length === 2 ? [asPoint(numeric)] : [],
  );
}

/** Names are kept for tables of up to this many characters, since a million of them would double the memory. */
const MOST_NAMED_CHARS = 5e6;

/** Benchmarks open with a line that gives the number of points. Where it is as long as a point, it may be one. */
function sizeLineOf(table: Table): "certain" | "possible" | undefined {
  const [first, second] = table.head;
  const isShort = first.cells.length < second?.cells.length;
  if (
    !first.cells.every((cell) => /^\d+$/.test(cell)) ||
    !(isShort || (first.cells.length === 2 && first.cells[1] === "2"))
  )
    return undefined;
  let rest = -1;
  for (const _ of table.rows) rest++;
  return Number(first.cells[0]) !== rest ? undefined : isShort ? "certain" : "possible";
}

function readPoints(table: Table, options: ReadOptions): Reading {
  const headerAt = findHeader(table, options);
  const sizeLine = headerAt < 0 ? sizeLineOf(table) : undefined;
  const start = sizeLine === "certain" ? 1 : Math.max(headerAt + 1, knownHeaderRows(table));
  const first = table.head.slice(start);
  if (first.length === 0) throw noNumbersIn(table);
  const last: Row | undefined = table.head[headerAt];
  // A lone cell above the data is a title; a # set off by a space is not a column.
  const named = last && last.cells.length > 1 ? last : undefined;
  const header =
    named?.cells[0] === "#" && table.delimiter === SPACES ? { ...named, cells: named.cells.slice(1) } : named;
  const [xAt, yAt] = chooseColumns(table, header, first, options);
  const stated = Math.max(header?.cells.length ?? 0, xAt + 1, yAt + 1);
  const width =
    header || (!options.columns && stated === 2) ? stated : Math.max(stated, ...first.map(({ cells }) => cells.length));
  const nameAt = table.source.text.length <= MOST_NAMED_CHARS ? nameColumn(header, [xAt, yAt]) : undefined;

  const sheet = new Sheet(table, header, rowsAfter(table, start), options);
  const numberAt = sheet.numberReader([xAt, yAt], readNumber);
  const nameOf = new Map<unknown, string>();
  const entries = sheet.readRows({ width, droppableShare: 0.9 }, (row) => {
    const point = [numberAt(row, xAt), numberAt(row, yAt)];
    if (nameAt !== undefined) nameOf.set(point, sheet.textAt(row, nameAt));
    return point;
  });
  sheet.addWarnings(doubtsAboutHeader(table, options.header, "instances.header"));
  if (header && !options.columns && namedPairs(header, AXES_WITHIN).length === 0)
    sheet.addWarnings(doubtsAboutHeaderRows(table, header));
  if (sizeLine === "possible" && options.header === undefined)
    sheet.warn("this row is read as a point; if it gives the table's size, set instances.header: true", first[0]);
  if (!options.columns && columnsMatching(header?.cells ?? [], /^z(?: coord(?:inate)?)?$/).length > 0)
    sheet.warn(
      "the column z is left out, since this setting lies in the plane; list two under instances.columns to confirm that",
    );
  return reading({
    layout: "rows",
    sheet,
    roles: { agent: [nameAt], x: [xAt], y: [yAt] },
    entries,
    marketOf: (types) => ({
      types,
      names: nameAt === undefined ? undefined : { agents: types.map((point) => nameOf.get(point) ?? "") },
    }),
  });
}

export const pointTable = tableFormat([{ names: ["rows"], read: readPoints }], ["points", "snap"]);

/** Recorded advice, with a site in each row. */
export function readSites(table: Table, header: boolean | undefined): AdviceLine[] {
  const { entries, sheet } = readPoints(withKnownHeader(table, { header }), { header });
  return Array.from(sheet.rows, ({ line }, at) => ({ line, fieldsFor: () => ({ advice: entries[at] }) }));
}
