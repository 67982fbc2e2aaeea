/** Which column of a long table has which role. */

import { InputError, listedQuotes, within } from "../../core/errors.js";
import { cartesian, firstOf } from "../../core/iterables.js";
import { indices, isList } from "../../core/plain.js";
import { readRecord } from "../../core/read.js";
import { listed } from "../../core/text.js";
import { type Row, widestOf } from "../cells.js";
import { findColumns, namesAnId, rowNaming } from "../columns.js";
import type { ColumnRole, FileOptions, ReadOptions } from "../file-keys.js";
import { isHeading, knownHeaderRows, lastHeading, rowsBelow } from "../header.js";
import { withRemedies } from "../remedies.js";
import { type RowRules, Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import { errorAt } from "../text.js";
import {
  type Assignment,
  candidatesIn,
  choose,
  type Roles,
  remedyFor,
  rolesIn,
  takesIds,
  warnOfSwap,
} from "./role-candidates.js";
import { isIncidental } from "./vocabulary.js";

/** The columns that were asked for, by role. A list gives them in their usual order. */
function askedColumns(
  roles: Roles,
  { columns = {} }: FileOptions,
): Partial<Record<string, string | number | undefined>> {
  const known = rolesIn(roles);
  if (!isList(columns)) {
    within(["instances", "columns"], () => readRecord(columns, "roles", known));
    return columns;
  }
  if (columns.length === known.length) return Object.fromEntries(known.map((role, at) => [role, columns[at]]));
  throw new InputError(`expected a column for each of ${listed(known)}`, ["instances", "columns"]);
}

const namedHeader = (table: Table, roles: Roles): Row | undefined =>
  table.head
    .slice(0, knownHeaderRows(table) || undefined)
    .find((row) => isHeading(row) && candidatesIn(row.cells, roles).size === rolesIn(roles).length);

/** Whether the columns were asked for by role, or the header names every role. */
export const hasRoles = (table: Table, options: FileOptions, roles: Roles): boolean =>
  options.columns === undefined
    ? options.header !== false && namedHeader(table, roles) !== undefined
    : !isList(options.columns);

const MOST_TRIED_ASSIGNMENTS = 24;

/** Ways to give the open roles to the spare columns. */
function* assignments(open: readonly ColumnRole[], spare: (role: ColumnRole) => number[]): Generator<Assignment> {
  for (const columns of firstOf(cartesian(open.map(spare)), 100 * MOST_TRIED_ASSIGNMENTS))
    if (new Set(columns).size === open.length) yield Object.fromEntries(open.map((role, at) => [role, columns[at]]));
}

export interface RoleSheet {
  readonly sheet: Sheet;
  /** In the roles' usual order. */
  readonly columns: readonly number[];
  readonly roles: Readonly<Record<string, readonly number[]>>;
  readonly rules: RowRules;
}

export function findRoles(table: Table, options: ReadOptions, roles: Roles): RoleSheet {
  const known = rolesIn(roles);
  const asked = askedColumns(roles, options);
  const header =
    options.header === false
      ? undefined
      : (rowNaming(table, Object.values(asked)) ?? namedHeader(table, roles) ?? lastHeading(table, options));
  const sheet = new Sheet(table, header, rowsBelow(table, header), options);
  const width = header?.cells.length ?? widestOf(table.head);
  const fixed: Assignment = {};
  for (const role of known) if (asked[role] !== undefined) [fixed[role]] = findColumns(table, header, [asked[role]]);
  const candidates = candidatesIn(header?.cells ?? [], roles, fixed);
  const firsts = Array.from(candidates.values(), ({ best }) => best[0]);
  const found = { ...fixed };
  for (const [role, own] of candidates) found[role] = choose(sheet, role, own, fixed, firsts);
  warnOfSwap(sheet, candidates, found);

  const open = known.filter((role) => found[role] === undefined);
  const free = indices(width).filter((column) => !Object.values(found).includes(column));
  const meant = free.length === open.length ? free : free.filter((column) => !isIncidental(header?.cells[column]));
  const spare = (role: ColumnRole): number[] =>
    (meant.length < open.length ? free : meant).filter(
      (column) => takesIds(role) || !namesAnId(header?.cells[column] ?? ""),
    );
  const ways = firstOf(assignments(open, spare), MOST_TRIED_ASSIGNMENTS);
  // With just as many columns left as roles, they take those in order.
  const isGuess = open.length > 1 && options.layout === undefined;
  const { line, cells } = header ?? table.head[0];
  const key = `instances.columns: {${known.join(", ")}}`;
  if (open.length > 0 && (ways.length === 0 || meant.length !== open.length || (isGuess && header))) {
    const reason = `cannot tell which of ${listedQuotes(cells.slice(0, 12))} gives the ${listed(open)}. If each row gives all of these, name the columns with ${key}`;
    const remedies = ways.map((way) => remedyFor(sheet, { ...fixed, ...way }));
    throw withRemedies(errorAt(table.source, line, reason), remedies);
  }
  if (isGuess) sheet.warn(`the columns are read by their order; name them with ${key}`);
  const all = { ...found, ...ways[0] };
  const columns = known.map((role) => all[role] ?? -1);
  const rules = { width, droppableShare: 0.9 };
  return { sheet, columns, roles: Object.fromEntries(known.map((role, at) => [role, [columns[at]]])), rules };
}
