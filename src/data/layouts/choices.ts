/** A form's answers: each row lists an agent's first, second and third choice, in columns or in one cell. */

import { quote } from "../../core/errors.js";
import { checkMatrixSize } from "../../core/limits.js";
import { indices, maxOf } from "../../core/plain.js";
import { findColumns, isHeading, lastHeading, listedColumns, rowNaming } from "../columns.js";
import type { ReadOptions } from "../format.js";
import { listSplitter, nameKey, nameListOf } from "../names.js";
import { isNumeral, parseNumeral } from "../numerals.js";
import { meansUnranked, RANKS_NOTHING, valuesOfRanks } from "../preferences.js";
import { Sheet } from "../sheet.js";
import type { Row, Table } from "../table.js";
import { rowsAfter } from "../table.js";
import type { Layout, Reading } from "./layout.js";
import { reading } from "./layout.js";
import { columnsMatching, nameColumn } from "./vocabulary.js";

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const NOUNS = "choice|preference|pref|wish|pick|priority|rank";
const BEFORE = new RegExp(
  `\\b(top|${ORDINALS.join("|")}|\\d+(?:st|nd|rd|th|\\.))[ _-]*(?:\\p{L}+ )?(?:${NOUNS}|option)\\b`,
  "iu",
);
const AFTER = new RegExp(`(?:^|[^a-z])(?:${NOUNS})[ _#.-]*(?:no\\.? ?)?(\\d+)\\b`, "i");
const LIST = /^(?:choices|preferences|ranking|preference (?:list|order)|wishes)$/;

/** Which choice a column holds, by its name. */
function placeOf(name: string): number | undefined {
  const word = (BEFORE.exec(name) ?? AFTER.exec(name))?.[1].toLowerCase();
  return word === undefined ? undefined : word === "top" ? 1 : ORDINALS.indexOf(word) + 1 || Number.parseInt(word, 10);
}

/** The columns that a header names as choices, the first choice first. */
function choiceColumns({ cells }: Row): number[] {
  const places = cells.map(placeOf);
  const numbered = indices(cells.length)
    .filter((column) => places[column] !== undefined)
    .sort((a, b) => (places[a] ?? 0) - (places[b] ?? 0));
  const areInOrder = numbered.every((column, at) => places[column] === at + 1);
  return numbered.length > 0 && areInOrder ? numbered : columnsMatching(cells, LIST).slice(0, 1);
}

const namedHeader = ({ head }: Table): Row | undefined =>
  head.find(
    (row, at) =>
      choiceColumns(row).length > 0 &&
      head.slice(0, at + 1).every(isHeading) &&
      (row.cells.length > 1 || head[head.length - 1].cells.length === 1),
  );

/** Under "Preference 1" a number may also be a score for thing 1, which a fraction or a repeat gives away. */
function holdsScores({ head }: Table, header: Row): boolean {
  const columns = choiceColumns(header);
  if (columns.some((column) => !AFTER.test(header.cells[column]) || /choice/i.test(header.cells[column]))) return false;
  return head.slice(head.indexOf(header) + 1).some(({ cells }) => {
    const numbers = columns.map((column) => cells[column] ?? "").filter(isNumeral);
    return numbers.some((cell) => !/^\d+$/.test(cell)) || new Set(numbers).size < numbers.length;
  });
}

/** Programs write the thing numbered 12 as 12.0 or 1.2e1. */
function plainChoice(cell: string): string {
  const number = /[.e]/i.test(cell) ? parseNumeral(cell) : undefined;
  return Number.isSafeInteger(number) ? String(number) : cell;
}

function readChoices(table: Table, options: ReadOptions): Reading {
  const { head } = table;
  const listed = listedColumns(options);
  // Rows of names hold no number either, so such a table has a header only if its words or a key say so.
  const isTitled = options.header || head.some((row) => !isHeading(row)) || nameColumn(head[0], []) !== undefined;
  const header =
    options.header === false
      ? undefined
      : (rowNaming(table, listed ?? []) ?? namedHeader(table) ?? (isTitled ? lastHeading(table, options) : undefined));
  const rows = [...rowsAfter(table, header ? head.indexOf(header) + 1 : 0)];
  const widest = maxOf(rows.map(({ cells }) => cells.length));
  const named = listed ? findColumns(table, header, listed) : header ? choiceColumns(header) : [];
  // Agents' names do not recur, as the things' do.
  const opensWithNames =
    !/time|date/i.test(header?.cells[0] ?? "") &&
    rows.every(({ cells }) => !rows.slice(0, head.length).some((other) => other.cells.indexOf(cells[0], 1) > 0)) &&
    new Set(rows.map(({ cells }) => cells[0])).size === rows.length;
  const labelAt =
    nameColumn(header, named) ?? ((options.labels ?? opensWithNames) && !named.includes(0) ? 0 : undefined);
  const columns = named.length > 0 ? named : indices(widest).filter((column) => column !== labelAt);
  // A list in the last column may have been cut into cells by the table's own delimiter.
  const runsOn = columns.length === 1 && columns[0] === (header?.cells.length ?? 0) - 1;
  const split = listSplitter(rows.map(({ cells }) => cells[columns[0]] ?? ""));
  const isList = columns.length === 1 && placeOf(header?.cells[columns[0]] ?? "") === undefined;
  const listIn = ({ cells }: Row): readonly string[] => {
    if (runsOn && isList && widest > columns[0] + 1) return cells.slice(columns[0]);
    return isList ? split(cells[columns[0]] ?? "") : columns.map((column) => cells[column] ?? "");
  };

  const sheet = new Sheet(table, header, rows, options);
  const width = runsOn && isList ? widest : (header?.cells.length ?? widest);
  const given = rows.flatMap(listIn).filter((cell) => !meansUnranked(cell));
  const areNumbered = 2 * given.filter(isNumeral).length > given.length;
  const entries = sheet.readRows({ width, droppableShare: 0.2 }, (row) => {
    const choices = listIn(row)
      .filter((cell) => (areNumbered ? !meansUnranked(cell) : cell !== ""))
      .map(plainChoice);
    const stray = areNumbered ? choices.find((choice) => !isNumeral(choice)) : undefined;
    if (stray) sheet.warn(`${quote(stray)} is read as a name, though most choices are numbers`, row);
    if (choices.length === 0) sheet.warn(RANKS_NOTHING, row);
    if (new Set(choices.map(nameKey)).size < choices.length)
      sheet.warn("this lists one choice twice, and its first place counts", row);
    return { row, agent: row.cells[labelAt ?? -1] ?? "", choices };
  });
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
    usedColumns: [...columns, labelAt ?? -1],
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
  read: readChoices,
};
