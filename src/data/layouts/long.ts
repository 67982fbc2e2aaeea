/** A table with a row for each pair of an agent and a thing. */

import { checkMatrixSize } from "../../core/limits.js";
import { lastHeading } from "../columns.js";
import type { FileOptions, ReadOptions } from "../format.js";
import { nameKey, nameListOf } from "../names.js";
import { cellsNamedBy, meansUnranked, readRank, valuer } from "../preferences.js";
import type { Table } from "../table.js";
import { rowsAfter } from "../table.js";
import type { Layout, Reading } from "./layout.js";
import type { Roles } from "./roles.js";
import { hasRoles, longReading, sheetWithRoles } from "./roles.js";
import type { MatrixKind } from "./vocabulary.js";
import { columnsMatching, namesColumnOf } from "./vocabulary.js";

const rolesFor = ({ agents, things, values }: MatrixKind): Roles => ({
  agent: [agents, "name"],
  item: [things, "item", "\\S+(?= id$)"],
  value: values,
});

function readLong(table: Table, options: ReadOptions, kind: MatrixKind): Reading {
  const roleSheet = sheetWithRoles(table, options, rolesFor(kind));
  const { sheet, columns, rules } = roleSheet;
  const [agentAt, itemAt, valueAt] = columns;
  const cells =
    options.cells ?? (kind.arePreferences ? cellsNamedBy([sheet.header?.cells[valueAt] ?? ""]) : undefined) ?? "values";
  const numberAt = sheet.numberReader([valueAt], cells === "ranks" ? readRank : kind.check);
  const entries = sheet.readRows(rules, (row) => {
    const item = sheet.nameAt(row, itemAt);
    const value = cells === "ranks" && meansUnranked(row.cells[valueAt]) ? Infinity : numberAt(row, valueAt);
    return { row, agent: sheet.nameAt(row, agentAt), item, key: nameKey(item), value };
  });
  const everything = nameListOf(entries.map(({ item }) => item));
  const valuesOf = valuer(cells, () => entries.map(({ value }) => value));
  const read = longReading(roleSheet, entries, ({ agents, byAgent }) => {
    // A thing that nobody mentions does no harm where it is just worthless, and keeps the periods alike.
    const mentioned = new Set(byAgent.flat().map(({ key }) => key));
    const things = kind.arePreferences
      ? everything
      : nameListOf(everything.names.filter((name) => mentioned.has(nameKey(name))));
    checkMatrixSize(agents.length, things.names.length);
    if (cells !== "ranks" && byAgent.some(({ length }) => length < things.names.length))
      sheet.warn(`some pairs have no row, and are read as ${kind.missing.meaning}`);
    const types = byAgent.map((mentions) => {
      const numbers = things.names.map(() => (cells === "values" ? kind.missing.value : Infinity));
      for (const { item, value } of mentions) numbers[things.indexOf(item)] = value;
      return valuesOf(numbers);
    });
    return { types, names: { agents, parts: things.names } };
  });
  return { ...read, cells };
}

/** The header names an agent and a thing, and the one other column can only be the number, since the agents recur. */
function namesPairs(table: Table, options: FileOptions, { agent = [], item = [] }: Roles): boolean {
  const header = lastHeading(table, options);
  if (options.columns || header?.cells.length !== 3 || !hasRoles(table, options, { agent, item })) return false;
  const [column] = columnsMatching(header.cells, namesColumnOf(agent.join("|")));
  const agents = [...rowsAfter(table, table.head.indexOf(header) + 1)].map(({ cells }) => cells[column]);
  return new Set(agents).size < agents.length;
}

export const longLayout = (kind: MatrixKind): Layout => ({
  names: ["long"],
  keys: kind.arePreferences ? ["cells", "repeats"] : ["repeats"],
  fits: (table, options) => hasRoles(table, options, rolesFor(kind)) || namesPairs(table, options, rolesFor(kind)),
  read: (table, options) => readLong(table, options, kind),
});
