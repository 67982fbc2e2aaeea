/** A table with a row for each agent, where agents have roles: each row is read by its own agent's space. */

import { InputError, listedQuotes } from "../../core/errors.js";
import { indices, maxOf } from "../../core/plain.js";
import type { CompiledSpace } from "../../core/spaces/space.js";
import { counted } from "../../core/text.js";
import type { Row } from "../../data/cells.js";
import { findColumns, listedColumns } from "../../data/columns.js";
import type { Reading } from "../../data/layouts/layout.js";
import { isIncidental, nameColumn } from "../../data/layouts/vocabulary.js";
import { areSameAgents } from "../../data/period-groups.js";
import type { Sheet } from "../../data/sheet.js";
import { errorAt } from "../../data/text.js";
import type { Roles } from "./roles.js";
import { isOneCell, leadingNames, namedColumns, typeIn, typeReading } from "./type-columns.js";

/** A row's agent is its place in its market, or in the first one if all have the same names. */
function spacesOfRows(
  markets: readonly (readonly Row[])[],
  labelAt: number | undefined,
  rolesFor: (agents: number) => Roles,
): Map<Row, CompiledSpace> {
  const names = markets.map((rows) => (labelAt === undefined ? [] : rows.map(({ cells }) => cells[labelAt] ?? "")));
  const agentOf = new Map(
    names.every((own) => areSameAgents(names[0], own)) ? names[0]?.map((name, at) => [name, at]) : [],
  );
  const bySize = new Map([...new Set(markets.map(({ length }) => length))].map((size) => [size, rolesFor(size)]));
  const spaces = new Map<Row, CompiledSpace>();
  for (const [market, rows] of markets.entries()) {
    const { typeSpace } = bySize.get(rows.length) ?? rolesFor(rows.length);
    for (const [at, row] of rows.entries()) spaces.set(row, typeSpace(agentOf.get(names[market][at]) ?? at).space);
  }
  return spaces;
}

/** Roles may share their columns, or each may have its own and leave the others' blank. */
function columnsFor(sheet: Sheet, row: Row, space: CompiledSpace, pool: readonly number[]): readonly number[] {
  const { header, table, options } = sheet;
  const wanted = space.cells.length;
  const isFilled = (column: number): boolean => Boolean(row.cells[column]);
  const named = header && namedColumns(header, space);
  // The usual name of a number, such as "value", may be that of another role's column.
  if (named?.every((column) => pool.includes(column)) && (!isOneCell(space) || isFilled(named[0]))) return named;
  const columns = pool.length === wanted ? pool : pool.filter(isFilled);
  const parts = listedQuotes(space.cells.slice(0, 12).map((path) => path.join(".") || "the type"));
  if (columns.length !== wanted) {
    const reason = `this agent's type takes ${counted(wanted, "cell")}, for ${parts}, and its row has ${columns.length}`;
    throw errorAt(
      table.source,
      row.line,
      `${reason}; leave the others blank, or list those of all roles under instances.columns`,
    );
  }
  if (header && !options.columns && space.cells.some(([key]) => typeof key === "string"))
    sheet.warn(`the columns are read by their order, as ${parts}; list them under instances.columns to confirm that`);
  return columns;
}

/** `markets` has the sheet's rows by period. */
export function readByRoles(
  sheet: Sheet,
  markets: readonly (readonly Row[])[],
  rolesFor: (agents: number) => Roles,
): Reading {
  const { table, header, options } = sheet;
  if (options.skipInvalid)
    throw new InputError(
      "the agents of this setting have roles, so a row that is dropped would give its role to the next",
      ["instances", "skipInvalid"],
    );
  const rows = [...sheet.rows];
  const width = header?.cells.length ?? maxOf(rows.map(({ cells }) => cells.length));
  const wanted = listedColumns(options);
  const listed = wanted && findColumns(table, header, wanted);
  const hasLabels = options.labels ?? new Set(markets[0]?.map(({ cells }) => cells[0])).size === markets[0]?.length;
  const labelAt =
    nameColumn(header, listed ?? []) ??
    (options.labels ? 0 : hasLabels && width > 1 ? leadingNames(rows, listed ?? []) : undefined);
  const isAside = (column: number): boolean =>
    column === labelAt ||
    (header !== undefined && (isIncidental(header.cells[column]) || /^(?:|role|side)$/i.test(header.cells[column])));
  const pool = listed ?? indices(width).filter((column) => !isAside(column));
  const spaces = spacesOfRows(markets, labelAt, rolesFor);
  const decimal = sheet.decimalMark(pool);
  const used = new Set<number>();
  const entries = sheet.readRows({ width, droppableShare: 0 }, (row) => {
    // Only a row whose period cannot be read has no space, and that is refused before this.
    const space = spaces.get(row) ?? rolesFor(rows.length).typeSpace(0).space;
    const columns = columnsFor(sheet, row, space, pool);
    for (const column of columns) used.add(column);
    return { name: sheet.textAt(row, labelAt), type: typeIn(sheet, row, columns, space, decimal) };
  });
  return typeReading(sheet, entries, [...used], labelAt);
}
