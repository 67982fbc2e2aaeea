/** A table with a row for each agent, and a column for each number or word of its type. */

import { InputError, listedQuotes, quote, unlessRefused } from "../../core/errors.js";
import { indices, isSame, maxOf } from "../../core/plain.js";
import type { CompiledSpace } from "../../core/spaces/space.js";
import { counted } from "../../core/text.js";
import {
  findColumns,
  isHeading,
  lastHeading,
  listedColumns,
  noNumbersIn,
  plainName,
  rowNaming,
} from "../../data/columns.js";
import { parseDate } from "../../data/dates.js";
import type { ReadOptions } from "../../data/format.js";
import { BID_NOUNS } from "../../data/layouts/bids.js";
import type { Layout } from "../../data/layouts/layout.js";
import { reading } from "../../data/layouts/layout.js";
import { adviceOnRepeats, warnOfRounds } from "../../data/layouts/roles.js";
import { columnsMatching, nameColumn } from "../../data/layouts/vocabulary.js";
import { holdsNames } from "../../data/layouts/wide-columns.js";
import type { DecimalMark } from "../../data/numerals.js";
import { parseNumeral } from "../../data/numerals.js";
import { groupByPeriod, periodReader } from "../../data/periods.js";
import { Sheet } from "../../data/sheet.js";
import type { Row, Table } from "../../data/table.js";
import { errorAt } from "../../data/text.js";

/** The usual names of the column, where a type is one number; the likeliest first. */
const NUMBER_NOUNS = ["type|position|location|peak", ...BID_NOUNS, "x|km|mile"];

/** Such as "size", "sizes.0" or "sizes_0", for a cell's path in a type. */
const spellingOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, "");

function namedColumns({ cells: names }: Row, { cells }: CompiledSpace): number[] | undefined {
  if (cells.length === 1 && cells[0].length === 0) {
    const found = NUMBER_NOUNS.map((noun) => columnsMatching(names, new RegExp(`^(?:${noun})s?$`))).find(
      ({ length }) => length > 0,
    );
    return found?.length === 1 ? found : undefined;
  }
  const columns = cells.map((path) =>
    names.findIndex((name) => [name, plainName(name)].some((form) => spellingOf(form) === spellingOf(path.join("")))),
  );
  return columns.includes(-1) ? undefined : columns;
}

/** All the columns but those that name or number the rows. */
function remainingColumns(
  header: Row | undefined,
  rows: readonly Row[],
  wanted: number,
  labels: boolean | undefined,
): number[] {
  const width = header?.cells.length ?? maxOf(rows.map(({ cells }) => cells.length));
  const isAside = (column: number): boolean =>
    column === 0 && labels !== undefined
      ? labels
      : holdsNames(rows, column) ||
        (header !== undefined &&
          (header.cells[column] === "" ||
            column === nameColumn(header, []) ||
            /^(?:id|index)$/i.test(header.cells[column])));
  if (width === wanted && !labels) return indices(width);
  const kept = indices(width).filter((column) => !isAside(column));
  return kept.length < wanted && isAside(0) ? indices(width).slice(1) : kept;
}

/** A header's words may also be values of the space, and a row of words may be all that a type is. */
function headerOf(table: Table, options: ReadOptions, space: CompiledSpace): Row | undefined {
  if (options.header === false) return undefined;
  const named =
    rowNaming(table, listedColumns(options) ?? []) ??
    table.head.findLast((row) => isHeading(row) && namedColumns(row, space));
  const isType = ({ cells }: Row): boolean =>
    unlessRefused(() => [space.read(space.fromCells(cells.slice(-space.cells.length)))]) !== undefined;
  return named ?? (!options.header && isType(table.head[0]) ? undefined : lastHeading(table, options));
}

export const isOneNumber = ({ cells, ranges }: CompiledSpace): boolean => isSame(cells, [[]]) && ranges.length === 1;

/** A cell is a number if it spells one, and otherwise its text. */
export const valueOfCells = (space: CompiledSpace, cells: readonly string[], decimal: DecimalMark): unknown =>
  space.fromCells(cells.map((cell) => parseNumeral(cell, decimal) ?? cell));

/** The first column names the agents if it holds words. Where it holds dates, the second may. */
function leadingNames(rows: readonly Row[], used: readonly number[]): number | undefined {
  const isDate = (cell = ""): boolean => parseDate(cell, "dmy") !== undefined || parseDate(cell, "mdy") !== undefined;
  const namesAgents = (column: number): boolean => !used.includes(column) && holdsNames(rows, column);
  if (!namesAgents(0)) return undefined;
  return namesAgents(1) && rows.every(({ cells }) => isDate(cells[0])) ? 1 : 0;
}

/** The number of rows in the first market. A row whose period cannot be read is in none. */
function firstMarketSize({ source }: Table, rows: readonly Row[], options: ReadOptions): number {
  if (options.by === undefined) return rows.length;
  const periodOf = periodReader(source, rows, options);
  const periods = groupByPeriod(rows.flatMap((row) => unlessRefused(() => [periodOf(row)]) ?? []));
  return periods[0]?.members.length ?? rows.length;
}

/** The first name that comes twice. */
function repeatedName(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  for (const name of names) {
    if (name !== "" && seen.has(name)) return name;
    seen.add(name);
  }
  return undefined;
}

function warnOfRepeats(sheet: Sheet, name: string, canMerge: boolean): void {
  const cures = [
    canMerge && "To make them one agent, set instances.repeats to max, mean or last",
    adviceOnRepeats(sheet),
  ].filter(Boolean);
  const fault = `${quote(name)} names several rows of one round, and each is read as an agent of its own`;
  sheet.warn([fault, ...cures].join(". "));
}

/** `spaceFor` gives the space of types for a number of agents. */
export const typeRows = (spaceFor: (options: ReadOptions, agents: number) => CompiledSpace): Layout => ({
  names: ["rows"],
  read(table, options) {
    const all = [...table.rows];
    const header = headerOf(table, options, spaceFor(options, Math.max(1, all.length - 1)));
    const rows = all.slice(header ? table.head.indexOf(header) + 1 : 0);
    if (rows.length === 0) throw noNumbersIn(table);
    const space = spaceFor(options, options.agents ?? firstMarketSize(table, rows, options));
    const listed = listedColumns(options);
    const named = listed ? findColumns(table, header, listed) : header && namedColumns(header, space);
    const columns = named ?? remainingColumns(header, rows, space.cells.length, options.labels);
    const { line, cells } = header ?? rows[0];
    const parts = space.cells.map((path) => path.join(".") || "the type");
    if (columns.length !== parts.length) {
      const wanted = parts.length === 1 ? "the one" : `one for each of ${listedQuotes(parts.slice(0, 12))}`;
      throw errorAt(
        table.source,
        line,
        `a type takes ${counted(parts.length, "column")}, and the table has ${listedQuotes(cells.slice(0, 12))}; list ${wanted} under instances.columns`,
      );
    }
    const sheet = new Sheet(table, header, rows, options);
    if (!named && space.cells.some(([key]) => typeof key === "string") && header)
      sheet.warn(
        `the columns are read by their order, as ${listedQuotes(parts)}; list them under instances.columns to confirm that`,
      );
    const labelAt = nameColumn(header, columns) ?? leadingNames(rows, columns);
    const decimal = sheet.decimalMark(columns);
    const width = header?.cells.length ?? Math.max(maxOf(columns) + 1, cells.length);
    const entries = sheet.readRows({ width, droppableShare: 0.9 }, (row) => {
      try {
        const type = valueOfCells(
          space,
          columns.map((column) => row.cells[column] ?? ""),
          decimal,
        );
        return { type: space.read(type), name: row.cells[labelAt ?? -1] ?? "" };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw sheet.errorAt(
          row,
          columns[
            Math.max(
              0,
              space.cells.findIndex((path) => isSame(path, error.path)),
            )
          ],
          error.reason.replace(/got ""$/, "got an empty cell"),
        );
      }
    });
    const markets =
      options.by === undefined
        ? [entries]
        : groupByPeriod(sheet.periods).map(({ members }) => members.map((at) => entries[at]));
    const repeated = markets.map((own) => repeatedName(own.map(({ name }) => name))).find(Boolean);
    if (repeated) warnOfRepeats(sheet, repeated, isOneNumber(space));
    else warnOfRounds(sheet, columns);
    return reading({
      layout: "rows",
      sheet,
      usedColumns: [...columns, labelAt ?? -1],
      entries,
      marketOf: (own) => ({
        types: own.map(({ type }) => type),
        names: labelAt === undefined ? undefined : { agents: own.map(({ name }) => name) },
      }),
    });
  },
});
