/** What all long tables share: columns that have roles, and values that may be given twice. */

import { InputError, listedQuotes, quote, within } from "../../core/errors.js";
import { indices, isList, maxOf, sum } from "../../core/plain.js";
import { readRecord } from "../../core/read.js";
import { listed } from "../../core/text.js";
import { findColumns, isHeading, lastHeading, plainName, rowNaming } from "../columns.js";
import type { ColumnRole, FileMarket, FileOptions, ReadOptions } from "../format.js";
import { COLUMN_ROLES } from "../format.js";
import { nameListOf } from "../names.js";
import type { RowRules } from "../sheet.js";
import { Sheet } from "../sheet.js";
import type { Row, Table } from "../table.js";
import { rowsAfter } from "../table.js";
import { errorAt } from "../text.js";
import { type Reading, reading } from "./layout.js";
import { columnsMatching, namesColumnOf } from "./vocabulary.js";

/** The roles of a layout, in their usual order. Each has the nouns that name its column, the likeliest first. */
export type Roles = Partial<Record<ColumnRole, readonly string[]>>;

const rolesIn = (roles: Roles): ColumnRole[] => COLUMN_ROLES.filter((role) => role in roles);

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

/** The one column that the likeliest noun names. */
function columnCalled(
  cells: readonly string[],
  nouns: readonly string[],
  taken: readonly (number | undefined)[],
): number | undefined {
  const matches = nouns.map((noun) =>
    columnsMatching(cells, namesColumnOf(noun)).filter((column) => !taken.includes(column)),
  );
  const found = matches.find(({ length }) => length > 0);
  // "student id" beside "student name" names the same agents, while two columns of values differ.
  return found && (found.length === 1 || found.some((column) => /id$/.test(plainName(cells[column]))))
    ? found[0]
    : undefined;
}

function columnsIn(
  cells: readonly string[],
  roles: Roles,
  fixed: readonly (number | undefined)[] = [],
): (number | undefined)[] {
  const found = [...fixed];
  for (const [at, role] of rolesIn(roles).entries()) found[at] ??= columnCalled(cells, roles[role] ?? [], found);
  return found;
}

const namedHeader = ({ head }: Table, roles: Roles): Row | undefined =>
  head.find((row) => isHeading(row) && !columnsIn(row.cells, roles).includes(undefined));

/** Whether the columns were asked for by role, or the header names every role. */
export const hasRoles = (table: Table, options: FileOptions, roles: Roles): boolean =>
  options.columns === undefined
    ? options.header !== false && namedHeader(table, roles) !== undefined
    : !isList(options.columns);

export interface RoleSheet {
  readonly sheet: Sheet;
  /** In the roles' usual order. */
  readonly columns: readonly number[];
  readonly rules: RowRules;
}

export function sheetWithRoles(table: Table, options: ReadOptions, roles: Roles): RoleSheet {
  const known = rolesIn(roles);
  const asked = askedColumns(roles, options);
  const header =
    options.header === false
      ? undefined
      : (rowNaming(table, Object.values(asked)) ?? namedHeader(table, roles) ?? lastHeading(table, options));
  const rows = [...rowsAfter(table, header ? table.head.indexOf(header) + 1 : 0)];
  const width = header?.cells.length ?? maxOf(table.head.map(({ cells }) => cells.length));
  const fixed = known
    .map((role) => asked[role])
    .map((column) => (column === undefined ? undefined : findColumns(table, header, [column])[0]));
  const found = columnsIn(header?.cells ?? [], roles, fixed);
  // With just as many columns as roles, the unnamed ones take the remaining roles in order.
  const spare = width === known.length ? indices(width).filter((column) => !found.includes(column)) : [];
  const isGuess = spare.length > 1 && options.layout === undefined;
  const columns = found.flatMap((column) => column ?? spare.splice(0, 1));
  const { line, cells } = header ?? table.head[0];
  if (columns.length < known.length || (isGuess && header)) {
    const missing = listed(known.filter((_, at) => found[at] === undefined));
    throw errorAt(
      table.source,
      line,
      `cannot tell which of ${listedQuotes(cells.slice(0, 12))} gives the ${missing}. If each row gives all of these, name the columns with instances.columns: {${known.join(", ")}}`,
    );
  }
  const sheet = new Sheet(table, header, rows, options);
  if (isGuess)
    sheet.warn(`the columns are read by their order; name them with instances.columns: {${known.join(", ")}}`);
  warnOfRounds(sheet, columns);
  return { sheet, columns, rules: { width, droppableShare: 0.9 } };
}

/** One row of a long table. `key` tells apart the values of one agent. */
export interface Mention {
  readonly row: Row;
  readonly agent: string;
  readonly key: string;
  readonly value: number;
}

const ROUND_NOUNS = "auction|round|period|lot";
const [ROUNDS, ROUNDS_OR_DATES] = [ROUND_NOUNS, `${ROUND_NOUNS}|date|day|week|month|year`].map(namesColumnOf);

/** For a column whose name and values suggest that the table holds several markets, the key that parts them. */
function adviceOnRounds(
  { header, rows, options }: Sheet,
  names: RegExp,
  used: readonly number[] = [],
): string | undefined {
  const varies = (column: number): boolean => new Set(Array.from(rows, ({ cells }) => cells[column])).size > 1;
  const column = columnsMatching(header?.cells ?? [], names).find((at) => !used.includes(at) && varies(at));
  if (column === undefined || options.by !== undefined) return undefined;
  return `If ${quote(header?.cells[column])} tells separate rounds apart, name it under instances.by`;
}

/** Warns if one of the columns that are not `used` seems to number the markets. */
export function warnOfRounds(sheet: Sheet, used: readonly number[]): void {
  const advice = adviceOnRounds(sheet, ROUNDS, used);
  if (advice) sheet.warn(`all the rows are read as one market. ${advice}`);
}

/** What a table in which an agent comes twice may have meant, if one of its columns seems to tell the time. */
export const adviceOnRepeats = (sheet: Sheet): string | undefined => adviceOnRounds(sheet, ROUNDS_OR_DATES);

function repeatError(sheet: Sheet, [first, second]: readonly Mention[]): InputError {
  const advice = adviceOnRepeats(sheet);
  const fault = `this gives ${quote(second.agent)} a value that line ${first.row.line} has already given`;
  return errorAt(
    sheet.table.source,
    second.row.line,
    `${fault}; set instances.repeats to max, mean or last${advice ? `. ${advice}` : ""}`,
  );
}

/** The agents, and for each its mentions, with those that repeat merged into one. */
function mentionsByAgent<M extends Mention>(
  sheet: Sheet,
  mentions: readonly M[],
): { agents: readonly string[]; byAgent: M[][] } {
  // Ids may differ in case alone, so agents' names are taken as they are written.
  const { names, indexOf } = nameListOf(
    mentions.map(({ agent }) => agent),
    (name) => name,
  );
  const spellings = nameListOf(names);
  const twin = names.find((name) => spellings.names[spellings.indexOf(name)] !== name);
  if (twin) sheet.warn(`${quote(spellings.names[spellings.indexOf(twin)])} and ${quote(twin)} are read as two agents`);
  const grouped = names.map(() => new Map<string, M[]>());
  for (const mention of mentions) {
    const own = grouped[indexOf(mention.agent)];
    own
      .set(mention.key, own.get(mention.key) ?? [])
      .get(mention.key)
      ?.push(mention);
  }
  const merged = (same: readonly M[]): M => {
    if (same.length === 1) return same[0];
    const [{ repeats }, values] = [sheet.options, same.map(({ value }) => value)];
    if (!repeats) throw repeatError(sheet, same);
    return {
      ...same[0],
      value: { max: maxOf(values), mean: sum(values) / values.length, last: values[values.length - 1] }[repeats],
    };
  };
  return { agents: names, byAgent: grouped.map((own) => [...own.values()].map(merged)) };
}

/** The reading of a long table, whose markets are made from each agent's mentions. */
export const longReading = <M extends Mention>(
  { sheet, columns }: RoleSheet,
  entries: readonly M[],
  marketOf: (grouped: { agents: readonly string[]; byAgent: M[][] }) => FileMarket,
): Reading =>
  reading({
    layout: "long",
    sheet,
    usedColumns: columns,
    entries,
    marketOf: (own) => marketOf(mentionsByAgent(sheet, own)),
  });
