/** Which column of a long table has which role. Each role lists its candidates before one is taken. */

import { InputError, listedQuotes, quote, within } from "../../core/errors.js";
import { cartesian, firstOf } from "../../core/iterables.js";
import { indices, isList, maxOf } from "../../core/plain.js";
import { readRecord } from "../../core/read.js";
import { listed } from "../../core/text.js";
import type { Row } from "../cells.js";
import { columnKey, findColumns, namesAnId, plainName, rowNaming } from "../columns.js";
import type { ColumnRole, FileOptions, ReadOptions } from "../format.js";
import { COLUMN_ROLES } from "../format.js";
import { isHeading, knownHeaderRows, lastHeading, rowsBelow } from "../header.js";
import { type Remedy, remedy, withRemedies } from "../remedies.js";
import { Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import { errorAt } from "../text.js";
import { columnsMatching, isIncidental } from "./vocabulary.js";

/** The names of a role's column, the likeliest first. A loose name counts only where no column has an exact one. */
export interface RoleNames {
  readonly exact: readonly RegExp[];
  readonly loose?: readonly RegExp[];
}

export type Roles = Partial<Record<ColumnRole, RoleNames>>;

type Assignment = Partial<Record<ColumnRole, number>>;

const rolesIn = (roles: Roles): ColumnRole[] => COLUMN_ROLES.filter((role) => role in roles);

/** An id may name an agent or a thing. It is never a number or a bundle. */
const takesIds = (role: ColumnRole): boolean => role === "agent" || role === "item";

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

interface Candidates {
  /** Those that the likeliest name fits. */
  readonly best: readonly number[];
  /** Those that a less likely name fits. */
  readonly others: readonly number[];
  readonly isLoose: boolean;
}

/** The candidates of each role that is not fixed. Exact names take their columns before loose ones do. */
export function candidatesIn(
  cells: readonly string[],
  roles: Roles,
  fixed: Assignment = {},
): Map<ColumnRole, Candidates> {
  const found = new Map<ColumnRole, Candidates>();
  const taken = new Set(Object.values(fixed));
  for (const kind of ["exact", "loose"] as const) {
    for (const role of rolesIn(roles).filter((open) => fixed[open] === undefined && !found.has(open))) {
      const [best, ...others] = (roles[role]?.[kind] ?? [])
        .map((pattern) => columnsMatching(cells, pattern).filter((column) => !taken.has(column)))
        .filter(({ length }) => length > 0);
      if (!best) continue;
      found.set(role, { best, others: others.flat().filter((at) => !best.includes(at)), isLoose: kind === "loose" });
      taken.add(best[0]);
    }
  }
  return found;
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

/** Two columns of numbers agree if they are equal, and two of names if each name of one goes with one of the other. */
function agree(rows: Iterable<Row>, role: ColumnRole, one: number, other: number): boolean {
  const [forth, back] = [new Map<string, string>(), new Map<string, string>()];
  for (const { cells } of rows) {
    const [a, b] = [cells[one] ?? "", cells[other] ?? ""];
    if (!takesIds(role) ? a !== b : (forth.get(a) ?? b) !== b || (back.get(b) ?? a) !== a) return false;
    if (takesIds(role)) forth.set(a, b);
    if (takesIds(role)) back.set(b, a);
  }
  return true;
}

function remedyFor({ table, header }: Sheet, assignment: Assignment): Remedy {
  const entries = Object.entries(assignment);
  const meanings = entries.map(
    ([role, at]) =>
      `${header?.cells[at] ? quote(header.cells[at], 30) : `column ${table.positionOf(at) + 1}`} the ${role}`,
  );
  const columns = Object.fromEntries(entries.map(([role, at]) => [role, columnKey(table, header, at)]));
  return remedy(`To make ${listed(meanings)}`, { columns });
}

/** Takes one of a role's candidates. Where they differ, that gets a warning, or a refusal if their names are as good. */
function choose(
  sheet: Sheet,
  role: ColumnRole,
  candidates: Candidates,
  fixed: Assignment,
  taken: readonly number[],
): number {
  const { header, rows, table } = sheet;
  const nameOf = (column: number): string => plainName(header?.cells[column] ?? "");
  const { best, isLoose } = candidates;
  const others = candidates.others.filter((column) => !taken.includes(column));
  const tied = best.filter(
    (column, at) => at === 0 || (!taken.includes(column) && !agree(rows, role, best[0], column)),
  );
  // "bidder" goes before "bidder id", and that before "bidder name", which two bidders may share.
  const preferred =
    [
      tied.filter((column) => nameOf(column).replace(/s$/, "") === role.replace(/s$/, "")),
      takesIds(role) ? tied.filter((column) => !/(?:id|name|no\.?|nr|number|index|code|#)$/.test(nameOf(column))) : [],
      takesIds(role) ? tied.filter((column) => nameOf(column).endsWith("id")) : [],
      tied,
    ].find(({ length }) => length > 0) ?? tied;
  const remedies = (columns: readonly number[]): Remedy[] =>
    columns.map((at) => remedyFor(sheet, { ...fixed, [role]: at }));
  const names = (columns: readonly number[]): string => listedQuotes(columns.map((column) => header?.cells[column]));
  if (preferred.length > 1 && !(isLoose && takesIds(role))) {
    const reason = `${names(preferred)} differ, and each could give the ${role}`;
    throw withRemedies(errorAt(table.source, header?.line ?? 1, reason), remedies(preferred));
  }
  const [chosen] = preferred;
  const rivals = [...tied, ...others].filter((column) => column !== chosen && !agree(rows, role, chosen, column));
  if (rivals.length > 0 && nameOf(chosen).replace(/s$/, "") !== role.replace(/s$/, ""))
    sheet.warn(
      `${names([chosen])} is read as the ${role}, though ${names(rivals)} could give it too; name it under instances.columns to confirm that`,
      undefined,
      remedies(rivals),
    );
  return chosen;
}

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
  readonly width: number;
}

export function findRoles(table: Table, options: ReadOptions, roles: Roles): RoleSheet {
  const known = rolesIn(roles);
  const asked = askedColumns(roles, options);
  const header =
    options.header === false
      ? undefined
      : (rowNaming(table, Object.values(asked)) ?? namedHeader(table, roles) ?? lastHeading(table, options));
  const sheet = new Sheet(table, header, rowsBelow(table, header), options);
  const width = header?.cells.length ?? maxOf(table.head.map(({ cells }) => cells.length));
  const fixed: Assignment = {};
  for (const role of known) if (asked[role] !== undefined) [fixed[role]] = findColumns(table, header, [asked[role]]);
  const candidates = candidatesIn(header?.cells ?? [], roles, fixed);
  const firsts = Array.from(candidates.values(), ({ best }) => best[0]);
  const found = { ...fixed };
  for (const [role, own] of candidates) found[role] = choose(sheet, role, own, fixed, firsts);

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
  return { sheet, columns, roles: Object.fromEntries(known.map((role, at) => [role, [columns[at]]])), width };
}
