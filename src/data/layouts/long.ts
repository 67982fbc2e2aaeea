/** A table with a row for each pair of an agent and a thing. */

import { groupBy } from "../../core/groups.js";
import { checkMatrixSize } from "../../core/limits.js";
import { indices, sum } from "../../core/plain.js";
import { withCommas } from "../../core/text.js";
import type { Row } from "../cells.js";
import type { FileOptions, ReadOptions } from "../file-keys.js";
import { lastHeading, rowsBelow } from "../header.js";
import { DATA_LIMITS } from "../limits.js";
import { nameKey, nameListOf } from "../names.js";
import { isNumeral } from "../numerals.js";
import { PeriodGroups } from "../period-groups.js";
import { periodKey } from "../periods.js";
import { AS_RANKS, cellsNamedBy, looksLikeRanks, meansUnranked, readRank, valuer } from "../preferences.js";
import { remedy } from "../remedies.js";
import type { Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import type { Layout, Reading } from "./layout.js";
import { candidatesIn, type Roles } from "./role-candidates.js";
import { hasRoles } from "./role-columns.js";
import { longReading, type Mention, sheetWithRoles } from "./roles.js";
import { isIncidental, type MatrixKind, namesColumnOf, namesExactly } from "./vocabulary.js";

/** The id of anything but the row itself. */
const SOME_ID = /^(?!(?:row|record|entry|response|bid|rating|preference|submission) )\S+ (?:id|code)$/;

const rolesFor = ({ agents, things, values }: MatrixKind): Roles => ({
  agent: { exact: [namesColumnOf(agents)], loose: [namesColumnOf("name"), SOME_ID] },
  item: { exact: [namesColumnOf(things), namesColumnOf("item")], loose: [SOME_ID] },
  value: { exact: values.map(namesExactly), loose: [namesExactly(`\\S+ (?:${values.join("|")})`)] },
});

/** Whether every period can have all the things. That takes a number for each of its agents and each thing of the file. */
function canShareThings(sheet: Sheet, entries: readonly Mention[], things: number): boolean {
  if (sheet.periods.length === 0 || entries.length * things <= DATA_LIMITS.periodCells) return true;
  const groups = new PeriodGroups(sheet.periods, entries);
  const agents = sum(Array.from(groups, (own) => new Set(own.map(({ agent }) => agent)).size));
  if (agents * things <= DATA_LIMITS.periodCells) return true;
  sheet.warn(
    `each period has only the houses that its own rows name, since all ${withCommas(things)} in every period would pass the limit of ${withCommas(DATA_LIMITS.periodCells)} cells`,
  );
  return false;
}

/** Under any other name, such as "preference" or "priority", 1 may be the best. */
const NAMES_VALUES = /valu|score|rating|utility|points|stars|bid|weight|worth/i;

function warnOfRanks(sheet: Sheet, entries: readonly Mention[]): void {
  const ownerOf = ({ agent }: Mention, at: number): string => `${sheet.periods[at]?.place} ${agent}`;
  const byAgent = groupBy([...entries.entries()], ([at, entry]) => ownerOf(entry, at));
  if (looksLikeRanks(byAgent.map(([, own]) => own.map(([, { value }]) => String(value)))))
    sheet.warn("the numbers are read as values, with higher ones better", undefined, [AS_RANKS]);
}

export const AS_LONG = remedy("If each row gives an agent, a thing and a number", { layout: "long" });

function readLong(table: Table, options: ReadOptions, kind: MatrixKind): Reading {
  const roleSheet = sheetWithRoles(table, options, rolesFor(kind));
  const { sheet, columns, rules } = roleSheet;
  const [agentAt, itemAt, valueAt] = columns;
  const heading = sheet.header?.cells[valueAt] ?? "";
  const cells = options.cells ?? (kind.arePreferences ? cellsNamedBy([heading]) : undefined) ?? "values";
  const numberAt = sheet.numberReader([valueAt], cells === "ranks" ? readRank : kind.check);
  const entries = sheet.readRows(rules, (row) => {
    const item = sheet.nameAt(row, itemAt);
    const value = cells === "ranks" && meansUnranked(sheet.textAt(row, valueAt)) ? Infinity : numberAt(row, valueAt);
    return { line: row.line, agent: sheet.nameAt(row, agentAt), item, key: nameKey(item), value };
  });
  if (kind.arePreferences && cells === "values" && !options.cells && !NAMES_VALUES.test(heading))
    warnOfRanks(sheet, entries);
  const everything = nameListOf(entries.map(({ item }) => item));
  const valuesOf = valuer(cells, () => entries.map(({ value }) => value));
  // A thing that nobody mentions does no harm where it is just worthless, and keeps the periods alike.
  const areShared = kind.arePreferences && canShareThings(sheet, entries, everything.names.length);
  const thingsOf = (mentions: readonly { item: string }[]): string[] =>
    [...new Set(mentions.map(({ item }) => everything.indexOf(item)))]
      .sort((a, b) => a - b)
      .map((at) => everything.names[at]);
  const read = longReading(roleSheet, entries, ({ agents, byAgent }) => {
    const things = areShared ? everything : nameListOf(thingsOf(byAgent.flat()));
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

/** A table with more unnamed columns than this is a matrix. */
const MOST_SPARE_COLUMNS = 4;

/** The header names two of the roles, and an agent comes several times in one market, as in no other layout. */
function namesPairs(table: Table, options: FileOptions, roles: Roles): boolean {
  const header = lastHeading(table, options);
  if (options.columns || !header) return false;
  const named = new Map(Array.from(candidatesIn(header.cells, roles), ([role, { best }]) => [role, best[0]]));
  const free = indices(header.cells.length).filter((column) => ![...named.values()].includes(column));
  const spare = free.length === 1 ? free : free.filter((column) => !isIncidental(header.cells[column]));
  if (named.size !== 2 || spare.length > MOST_SPARE_COLUMNS) return false;
  const rows = [...rowsBelow(table, header)];
  const recurs = (...columns: number[]): boolean => {
    const keyOf = (row: Row): string => [periodKey(table, row), ...columns.map((at) => row.cells[at])].join("\n");
    return new Set(rows.map(keyOf)).size < rows.length;
  };
  return spare.some((column) => {
    const [agentAt, itemAt] = [named.get("agent") ?? column, named.get("item") ?? column];
    return recurs(agentAt) && (!named.has("value") || (recurs(itemAt) && !recurs(agentAt, itemAt)));
  });
}

/** Some row has a number, and one of the first columns is filled throughout and has a cell twice. */
const mayBeLong = ({ head }: Table): boolean =>
  head.some(({ cells }) => cells.slice(2).some(isNumeral)) &&
  [0, 1].some((column) => new Set(head.map(({ cells }) => cells[column])).size < head.length) &&
  !head.slice(1).some(({ cells }) => cells[1] === "");

export const longLayout = (kind: MatrixKind): Layout => ({
  names: ["long"],
  keys: kind.arePreferences ? ["cells", "repeats"] : ["repeats"],
  fits: (table, options) => hasRoles(table, options, rolesFor(kind)) || namesPairs(table, options, rolesFor(kind)),
  remediesFor: (table) => (mayBeLong(table) ? [AS_LONG] : []),
  read: (table, options) => readLong(table, options, kind),
});
