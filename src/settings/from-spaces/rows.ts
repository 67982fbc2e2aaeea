/** A table with a row for each agent, and a column for each number or word of its type. */

import { listedQuotes, quote, unlessRefused } from "../../core/errors.js";
import { maxOf } from "../../core/plain.js";
import { counted } from "../../core/text.js";
import type { Row } from "../../data/cells.js";
import { columnKey, findColumns, listedColumns, noNumbersIn, plainName } from "../../data/columns.js";
import type { ReadOptions } from "../../data/file-keys.js";
import { dataStart } from "../../data/header.js";
import type { Layout } from "../../data/layouts/layout.js";
import { remediesForRepeats, warnOfRounds } from "../../data/layouts/roles.js";
import { nameColumn } from "../../data/layouts/vocabulary.js";
import { isNumeral } from "../../data/numerals.js";
import { PeriodGroups } from "../../data/period-groups.js";
import { periodReader } from "../../data/periods.js";
import { remedy, withRemedies } from "../../data/remedies.js";
import { Sheet } from "../../data/sheet.js";
import type { Table } from "../../data/table.js";
import { errorAt } from "../../data/text.js";
import { readByRoles } from "./role-rows.js";
import type { Roles } from "./roles.js";
import {
  headerOf,
  isOneCell,
  isOneNumber,
  leadingNames,
  namedColumns,
  numberCandidates,
  remainingColumns,
  typeIn,
  typeReading,
} from "./type-columns.js";

/** The rows of each market. A row whose period cannot be read is in none. */
function marketsIn(table: Table, rows: readonly Row[], options: ReadOptions): Iterable<readonly Row[]> {
  if (options.by === undefined) return [rows];
  const periodOf = periodReader(table, rows, options);
  const dated = rows.filter((row) => unlessRefused(() => periodOf(row)) !== undefined);
  return new PeriodGroups(dated.map(periodOf), dated);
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

/** `rolesFor` gives the spaces of types for a number of agents, or for the setting's usual number. */
export const typeRows = (rolesFor: (options: ReadOptions, agents?: number) => Roles): Layout => ({
  names: ["rows"],
  read(table, options) {
    const all = [...table.rows];
    const likely = rolesFor(options, options.by === undefined ? Math.max(1, all.length - 1) : undefined);
    const header = headerOf(table, options, likely.typeSpace(0).space);
    const rows = all.slice(dataStart(table, header));
    if (rows.length === 0) throw noNumbersIn(table);
    const sheet = new Sheet(table, header, rows, options);
    const grouped = marketsIn(table, rows, options);
    const [first = rows] = grouped;
    const roles = rolesFor(options, options.agents ?? first.length);
    if (roles.hasRoles) return readByRoles(sheet, [...grouped], (agents) => rolesFor(options, agents));
    const { space } = roles.typeSpace(0);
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
    if (header && named && !listed && isOneCell(space)) warnOfRivals(sheet, header, rows, columns[0]);
    if (!named && space.cells.some(([key]) => typeof key === "string") && header)
      sheet.warn(
        `the columns are read by their order, as ${listedQuotes(parts)}; list them under instances.columns to confirm that`,
      );
    const labelAt = nameColumn(header, columns) ?? leadingNames(rows, columns);
    const decimal = sheet.decimalMark(columns);
    const width = header?.cells.length ?? Math.max(maxOf(columns) + 1, cells.length);
    const entries = sheet.readRows({ width, droppableShare: 0.9 }, (row) => ({
      name: sheet.textAt(row, labelAt),
      type: typeIn(sheet, row, columns, space, decimal),
    }));
    const markets = options.by === undefined ? [entries] : [...new PeriodGroups(sheet.periods, entries)];
    const repeated = markets.map((own) => repeatedName(own.map(({ name }) => name))).find(Boolean);
    if (repeated)
      warnOfRepeats(sheet, repeated, isOneNumber(space) && labelAt !== undefined ? [labelAt, columns[0]] : undefined);
    else warnOfRounds(sheet, columns);
    return typeReading(sheet, entries, columns, labelAt);
  },
});
