/** A table with a row for each agent, and a column for each number or word of its type. */

import { InputError, listedQuotes, quote, unlessRefused } from "../../core/errors.js";
import { indices, isSame, maxOf } from "../../core/plain.js";
import { Numeral } from "../../core/spaces/scalars.js";
import type { CompiledSpace } from "../../core/spaces/space.js";
import { counted } from "../../core/text.js";
import { describeCell, type Row, storedNumber } from "../../data/cells.js";
import {
  columnKey,
  findColumns,
  listedColumns,
  namesAnId,
  noNumbersIn,
  plainName,
  rowNaming,
} from "../../data/columns.js";
import { parseDate } from "../../data/dates.js";
import type { ReadOptions } from "../../data/format.js";
import { dataStart, isHeading, knownHeader, lastHeading } from "../../data/header.js";
import { BID_NOUNS } from "../../data/layouts/bids.js";
import type { Layout } from "../../data/layouts/layout.js";
import { reading } from "../../data/layouts/layout.js";
import { remediesForRepeats, warnOfRounds } from "../../data/layouts/roles.js";
import { columnsMatching, nameColumn, namesExactly } from "../../data/layouts/vocabulary.js";
import { holdsNames } from "../../data/layouts/wide-columns.js";
import type { DecimalMark } from "../../data/numerals.js";
import { isNumeral, parseNumeral } from "../../data/numerals.js";
import { groupByPeriod, periodReader } from "../../data/periods.js";
import { remedy, withRemedies } from "../../data/remedies.js";
import { Sheet } from "../../data/sheet.js";
import type { Table } from "../../data/table.js";
import { errorAt } from "../../data/text.js";

/** The usual names of the column, where a type is one number; the likeliest first. */
const NUMBER_NOUNS = ["type|position|location|peak", ...BID_NOUNS, "x|km|mile"];

/** Such as "size", "sizes.0" or "sizes_0", for a cell's path in a type. */
const spellingOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** The columns that may hold a type of one number, by how likely their names are. */
const numberCandidates = ({ cells }: Row): number[][] =>
  NUMBER_NOUNS.map((noun) => columnsMatching(cells, namesExactly(noun))).filter(({ length }) => length > 0);

const isOneCell = ({ cells }: CompiledSpace): boolean => isSame(cells, [[]]);

function namedColumns(header: Row, space: CompiledSpace): number[] | undefined {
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
function remainingColumns(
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
function headerOf(table: Table, options: ReadOptions, space: CompiledSpace): Row | undefined {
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
function leadingNames(rows: readonly Row[], used: readonly number[]): number | undefined {
  const isDate = (cell = ""): boolean => parseDate(cell, "dmy") !== undefined || parseDate(cell, "mdy") !== undefined;
  const namesAgents = (column: number): boolean => !used.includes(column) && holdsNames(rows, column);
  if (!namesAgents(0)) return undefined;
  return namesAgents(1) && rows.every(({ cells }) => isDate(cells[0])) ? 1 : 0;
}

/** The number of rows in the first market. A row whose period cannot be read is in none. */
function firstMarketSize(table: Table, rows: readonly Row[], options: ReadOptions): number {
  if (options.by === undefined) return rows.length;
  const periodOf = periodReader(table, rows, options);
  const periods = rows.flatMap((row) => unlessRefused(() => [periodOf(row)]) ?? []);
  const [first] = groupByPeriod(periods, periods);
  return first?.[1].length ?? rows.length;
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

/** `merging` names the columns of the agent and the value, where a type is one number. */
function warnOfRepeats(sheet: Sheet, name: string, merging: readonly number[] | undefined): void {
  const [agent, value] = merging?.map((column) => columnKey(sheet.table, sheet.header, column)) ?? [];
  const { advice, keys } = remedy("To make them one agent", { columns: { agent, value }, repeats: "max" });
  sheet.warn(`${quote(name)} names several rows of one round, and each is read as an agent of its own`, undefined, [
    ...(merging ? [{ keys, advice: `${advice}, mean or last` }] : []),
    ...remediesForRepeats(sheet),
  ]);
}

/** Warns where a column that differs from the chosen one has a name that would do as well. */
function warnOfRivals(sheet: Sheet, header: Row, rows: readonly Row[], chosen: number): void {
  const rivals = numberCandidates(header)
    .flat()
    .filter((column) => rows.some(({ cells }) => isNumeral(cells[column] ?? "") && cells[column] !== cells[chosen]));
  if (rivals.length === 0 || /^(?:type|position|value)s?$/.test(plainName(header.cells[chosen]))) return;
  sheet.warn(
    `${quote(header.cells[chosen])} is read as the type; list it under instances.columns to confirm that`,
    undefined,
    rivals.map((at) => remedy(`To read ${quote(header.cells[at])}`, { columns: [columnKey(sheet.table, header, at)] })),
  );
}

/** `spaceFor` gives the space of types for a number of agents. */
export const typeRows = (spaceFor: (options: ReadOptions, agents: number) => CompiledSpace): Layout => ({
  names: ["rows"],
  read(table, options) {
    const all = [...table.rows];
    const header = headerOf(table, options, spaceFor(options, Math.max(1, all.length - 1)));
    const rows = all.slice(dataStart(table, header));
    if (rows.length === 0) throw noNumbersIn(table);
    const space = spaceFor(options, options.agents ?? firstMarketSize(table, rows, options));
    const listed = listedColumns(options);
    const named = listed ? findColumns(table, header, listed) : header && namedColumns(header, space);
    const columns = named ?? remainingColumns(header, rows, space, options.labels);
    const { line, cells } = header ?? rows[0];
    const parts = space.cells.map((path) => path.join(".") || "the type");
    if (columns.length !== parts.length) {
      const wanted = parts.length === 1 ? "the one" : `one for each of ${listedQuotes(parts.slice(0, 12))}`;
      const error = errorAt(
        table.source,
        line,
        `a type takes ${counted(parts.length, "column")}, and the table has ${listedQuotes(cells.slice(0, 12))}; list ${wanted} under instances.columns`,
      );
      const candidates = parts.length === 1 && !listed ? columns.slice(0, 12) : [];
      throw withRemedies(
        error,
        candidates.map((at) =>
          remedy(`To read ${header ? quote(cells[at]) : `column ${table.positionOf(at) + 1}`}`, {
            columns: [columnKey(table, header, at)],
          }),
        ),
      );
    }
    const sheet = new Sheet(table, header, rows, options);
    if (header && named && !listed && isOneCell(space)) warnOfRivals(sheet, header, rows, columns[0]);
    if (!named && space.cells.some(([key]) => typeof key === "string") && header)
      sheet.warn(
        `the columns are read by their order, as ${listedQuotes(parts)}; list them under instances.columns to confirm that`,
      );
    const labelAt = nameColumn(header, columns) ?? leadingNames(rows, columns);
    const decimal = sheet.decimalMark(columns);
    const width = header?.cells.length ?? Math.max(maxOf(columns) + 1, cells.length);
    const entries = sheet.readRows({ width, droppableShare: 0.9 }, (row) => {
      for (const column of columns) sheet.textAt(row, column);
      const name = sheet.textAt(row, labelAt);
      try {
        return { type: space.read(valueOfCells(space, row, columns, decimal)), name };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const column =
          columns[
            Math.max(
              0,
              space.cells.findIndex((path) => isSame(path, error.path)),
            )
          ];
        throw sheet.errorAt(
          row,
          column,
          error.reason.replace(/got ".*$/, () => `got ${describeCell(row, column)}`),
        );
      }
    });
    const markets =
      options.by === undefined ? [entries] : Array.from(groupByPeriod(sheet.periods, entries), ([, own]) => own);
    const repeated = markets.map((own) => repeatedName(own.map(({ name }) => name))).find(Boolean);
    if (repeated)
      warnOfRepeats(sheet, repeated, isOneNumber(space) && labelAt !== undefined ? [labelAt, columns[0]] : undefined);
    else warnOfRounds(sheet, columns);
    return reading({
      layout: "rows",
      sheet,
      roles: { agent: [labelAt], type: columns },
      entries,
      marketOf: (own) => ({
        types: own.map(({ type }) => type),
        names: labelAt === undefined ? undefined : { agents: own.map(({ name }) => name) },
      }),
    });
  },
});
