/** What all long tables share: columns that have roles, and values that may be given twice. */

import { type InputError, quote } from "../../core/errors.js";
import { groupBy } from "../../core/groups.js";
import { maxOf, sum } from "../../core/plain.js";
import { columnKey } from "../columns.js";
import type { ReadOptions } from "../file-keys.js";
import type { FileMarket } from "../format.js";
import { byNumber, nameKey } from "../names.js";
import { openQuestion, type Remedy, remedy, withRemedies } from "../remedies.js";
import type { Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import { errorAt } from "../text.js";
import { type Reading, reading } from "./layout.js";
import type { Roles } from "./role-candidates.js";
import { findRoles, type RoleSheet } from "./role-columns.js";
import { columnsMatching, namesColumnOf } from "./vocabulary.js";

export function sheetWithRoles(table: Table, options: ReadOptions, roles: Roles): RoleSheet {
  const found = findRoles(table, options, roles);
  warnOfRounds(found.sheet, found.columns);
  return found;
}

/** One row of a long table. `key` tells apart the values of one agent. */
export interface Mention {
  readonly line: number;
  readonly agent: string;
  readonly key: string;
  readonly value: number;
}

const ROUND_NOUNS = "auction|round|period|lot";
const [ROUNDS, ROUNDS_OR_DATES] = [ROUND_NOUNS, `${ROUND_NOUNS}|date|day|week|month|year`].map(namesColumnOf);

/** For a column whose name and values suggest that the table holds several markets, the key that parts them. */
function partingRemedies(
  { table, header, rows, options }: Sheet,
  names: RegExp,
  used: readonly number[] = [],
): Remedy[] {
  if (options.by !== undefined) return [];
  const varies = (column: number): boolean => {
    let first: string | undefined;
    for (const { cells } of rows) {
      first ??= cells[column] ?? "";
      if (first !== (cells[column] ?? "")) return true;
    }
    return false;
  };
  const column = columnsMatching(header?.cells ?? [], names).find((at) => !used.includes(at) && varies(at));
  if (column === undefined) return [];
  return [
    remedy(`If ${quote(header?.cells[column])} tells separate rounds apart`, { by: columnKey(table, header, column) }),
  ];
}

/** Warns if one of the columns that are not `used` seems to number the markets. */
export function warnOfRounds(sheet: Sheet, used: readonly number[]): void {
  const remedies = partingRemedies(sheet, ROUNDS, used);
  if (remedies.length > 0) sheet.warn("all the rows are read as one market", undefined, remedies);
}

/** What a table in which an agent comes twice may have meant, if one of its columns seems to tell the time. */
export const remediesForRepeats = (sheet: Sheet): Remedy[] => partingRemedies(sheet, ROUNDS_OR_DATES);

function repeatError(sheet: Sheet, [first, second]: readonly Mention[]): InputError {
  const fault = `this gives ${quote(second.agent)} a value that line ${first.line} has already given`;
  const error = errorAt(sheet.table.source, second.line, fault);
  return withRemedies(
    openQuestion(error, "Set instances.repeats to max, mean or last", { repeats: "max" }),
    remediesForRepeats(sheet),
  );
}

function merged<M extends Mention>(sheet: Sheet, same: readonly M[]): M {
  if (same.length === 1) return same[0];
  const [{ repeats }, values] = [sheet.options, same.map(({ value }) => value)];
  if (!repeats) throw repeatError(sheet, same);
  return {
    ...same[0],
    value: { max: maxOf(values), mean: sum(values) / values.length, last: values[values.length - 1] }[repeats],
  };
}

interface Grouped<M> {
  readonly agents: readonly string[];
  readonly byAgent: readonly (readonly M[])[];
}

/** The agents, and for each its mentions, with those that repeat merged into one. */
function mentionsByAgent<M extends Mention>(sheet: Sheet, mentions: readonly M[]): Grouped<M> {
  const groups = groupBy(mentions, ({ agent }) => agent);
  if (groups.every(([name]) => /^\d+$/.test(name))) groups.sort(([a], [b]) => byNumber(a, b));
  const withoutRepeats = (own: M[]): M[] =>
    own.length === 1 ? own : groupBy(own, ({ key }) => key).map(([, same]) => merged(sheet, same));
  return { agents: groups.map(([agent]) => agent), byAgent: groups.map(([, own]) => withoutRepeats(own)) };
}

/** Ids may differ in case alone, so agents' names are taken as they are written. */
function warnOfTwins(sheet: Sheet, mentions: readonly Mention[]): void {
  const names = new Set<string>();
  for (const { agent } of mentions) names.add(agent);
  const twins = groupBy([...names], nameKey).find(([, own]) => own.length > 1)?.[1];
  if (twins) sheet.warn(`${quote(twins[0])} and ${quote(twins[1])} are read as two agents`);
}

/** The reading of a long table, whose markets are made from each agent's mentions. */
export function longReading<M extends Mention>(
  { sheet, roles }: RoleSheet,
  entries: readonly M[],
  marketOf: (grouped: Grouped<M>) => FileMarket,
): Reading {
  warnOfTwins(sheet, entries);
  return reading({ layout: "long", sheet, roles, entries, marketOf: (own) => marketOf(mentionsByAgent(sheet, own)) });
}
