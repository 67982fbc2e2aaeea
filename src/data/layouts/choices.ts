/** A form's answers: each row lists an agent's first, second and third choice, in columns or in one cell. */

import { quote } from "../../core/errors.js";
import { checkMatrixSize } from "../../core/limits.js";
import { indices } from "../../core/plain.js";
import { type Row, storedList, widestOf } from "../cells.js";
import { findColumns, firstFound, listedColumns } from "../columns.js";
import type { ReadOptions } from "../file-keys.js";
import { rowsBelow } from "../header.js";
import { listSplitter, nameKey, nameListOf } from "../names.js";
import { isNumeral, parseNumeral } from "../numerals.js";
import { meansUnranked, RANKS_NOTHING, valuesOfRanks } from "../preferences.js";
import { remedy } from "../remedies.js";
import { Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import {
  choiceColumns,
  choiceNumberOf,
  headerOf,
  holdsScores,
  listsNames,
  namedHeader,
  seriesColumns,
  unnamedChoices,
  warnOfStrays,
} from "./choice-columns.js";
import { type Layout, type Reading, reading } from "./layout.js";
import { nameColumn } from "./vocabulary.js";

/** Programs write the thing numbered 12 as 12.0 or 1.2e1. */
function plainChoice(cell: string): string {
  const number = /[.e]/i.test(cell) ? parseNumeral(cell) : undefined;
  return Number.isSafeInteger(number) ? String(number) : cell;
}

function readChoices(table: Table, options: ReadOptions): Reading {
  const { head } = table;
  const listed = listedColumns(options);
  const header = headerOf(table, options);
  const rows = [...rowsBelow(table, header)];
  const sheet = new Sheet(table, header, rows, options);
  const widest = widestOf(rows);
  const inHeader = header ? firstFound(choiceColumns(header), seriesColumns(header)) : [];
  const named = listed ? findColumns(table, header, listed) : inHeader;
  // Agents' names do not recur, as the things' do.
  const opensWithNames =
    !/time|date/i.test(header?.cells[0] ?? "") &&
    rows.every(({ cells }) => !rows.slice(0, head.length).some((other) => other.cells.indexOf(cells[0], 1) > 0)) &&
    new Set(rows.map(({ cells }) => cells[0])).size === rows.length;
  const labelAt =
    nameColumn(header, named) ?? ((options.labels ?? opensWithNames) && !named.includes(0) ? 0 : undefined);
  const others = indices(widest).filter((column) => column !== labelAt);
  const columns = named.length > 0 ? named : unnamedChoices(sheet, rows, others);
  // A list in the last column may have been cut into cells by the table's own delimiter.
  const runsOn = columns.length === 1 && columns[0] === (header?.cells.length ?? 0) - 1;
  const split = listSplitter(rows.map(({ cells }) => cells[columns[0]] ?? ""));
  const isList = columns.length === 1 && choiceNumberOf(header?.cells[columns[0]] ?? "") === undefined;
  const listIn = (row: Row, textAt: (row: Row, column: number) => string): readonly string[] => {
    const stored = isList ? storedList(row, columns[0]) : undefined;
    if (stored) return stored;
    if (runsOn && isList && widest > columns[0] + 1)
      return indices(widest)
        .slice(columns[0])
        .map((column) => textAt(row, column));
    return isList ? split(textAt(row, columns[0])) : columns.map((column) => textAt(row, column));
  };

  const width = runsOn && isList ? widest : (header?.cells.length ?? widest);
  const given = rows
    .flatMap((row) => listIn(row, ({ cells }, column) => cells[column] ?? ""))
    .filter((cell) => !meansUnranked(cell));
  const areNumbered = 2 * given.filter(isNumeral).length > given.length;
  const entries = sheet.readRows({ width, droppableShare: 0.2 }, (row) => {
    const choices = listIn(row, (own, column) => sheet.textAt(own, column))
      .filter((cell) => (areNumbered ? !meansUnranked(cell) : cell !== ""))
      .map(plainChoice);
    const stray = areNumbered ? choices.find((choice) => !isNumeral(choice)) : undefined;
    if (stray) sheet.warn(`${quote(stray)} is read as a name, though most choices are numbers`, row);
    if (choices.length === 0) sheet.warn(RANKS_NOTHING, row);
    if (new Set(choices.map(nameKey)).size < choices.length)
      sheet.warn("this lists one choice twice, and its first place counts", row);
    return { row, agent: sheet.textAt(row, labelAt), choices };
  });
  warnOfStrays(sheet, entries, named.length > 0 ? [] : columns);
  const things = nameListOf(entries.flatMap(({ choices }) => choices));
  checkMatrixSize(entries.length, things.names.length);
  const isUnsure =
    !options.layout &&
    columns.every((column) => /rank/i.test(header?.cells[column] ?? "") && !isList) &&
    things.names.every(isNumeral);
  if (isUnsure)
    sheet.warn(
      "each cell is read as the thing that has this rank; if it is the rank of a thing, set instances.layout: rows",
    );
  const rankingOf = (choices: readonly string[]): number[] => {
    const ranks = things.names.map(() => Infinity);
    for (const [rank, choice] of [...choices.entries()].reverse()) ranks[things.indexOf(choice)] = rank;
    return valuesOfRanks(ranks);
  };
  return reading({
    layout: "choices",
    sheet,
    roles: { agent: [labelAt], choices: columns },
    entries,
    marketOf(own) {
      const seen = new Set<string>();
      for (const { row, agent } of own) {
        if (agent !== "" && seen.has(agent))
          sheet.warn(`${quote(agent)} has answered before, and is read as one more agent`, row);
        seen.add(agent);
      }
      return {
        types: own.map(({ choices }) => rankingOf(choices)),
        names: { agents: labelAt === undefined ? undefined : own.map(({ agent }) => agent), parts: things.names },
      };
    },
  });
}

export const choicesLayout: Layout = {
  names: ["choices"],
  fits(table, { header, cells }) {
    const row = header === false || cells !== undefined ? undefined : namedHeader(table);
    return row !== undefined && !holdsScores(table, row);
  },
  remediesFor: (table) =>
    listsNames(table) ? [remedy("If each row lists an agent's choices", { layout: "choices" })] : [],
  read: readChoices,
};
