/** Which row of a form's answers is the header, and which columns hold the choices. */

import { listedQuotes } from "../../core/errors.js";
import { indices } from "../../core/plain.js";
import { hasLabels, hasNumbers, holdsDates, isLabel, type Row } from "../cells.js";
import { columnKey, listedColumns, namesAnId, plainName, rowNaming } from "../columns.js";
import { isDate } from "../dates.js";
import type { ReadOptions } from "../file-keys.js";
import { countIn, headings, isHeading, knownHeader, lastHeading } from "../header.js";
import { nameKey } from "../names.js";
import { isNumeral } from "../numerals.js";
import { remedy } from "../remedies.js";
import type { Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import { columnsMatching, nameColumn, REMARKS } from "./vocabulary.js";

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const NOUNS = "choice|preference|pref|wish|pick|priority|rank";
const BEFORE = new RegExp(
  `\\b(top|${ORDINALS.join("|")}|\\d+(?:st|nd|rd|th|\\.))[ _-]*(?:\\p{L}+ )?(?:${NOUNS}|option)\\b`,
  "iu",
);
const AFTER = new RegExp(`(?:^|[^a-z])(?:${NOUNS})[ _#.-]*(?:no\\.? ?)?(\\d+)\\b`, "i");
const LIST = /^(?:choices|preferences|ranking|preference (?:list|order)|wishes)$/;

/** Which choice a column holds, by its name. */
export function choiceNumberOf(name: string): number | undefined {
  const word = (BEFORE.exec(name) ?? AFTER.exec(name))?.[1].toLowerCase();
  return word === undefined ? undefined : word === "top" ? 1 : ORDINALS.indexOf(word) + 1 || Number.parseInt(word, 10);
}

/** The columns that a header names as choices, the first choice first. */
export function choiceColumns({ cells }: Row): number[] {
  const places = cells.map(choiceNumberOf);
  const numbered = indices(cells.length)
    .filter((column) => places[column] !== undefined)
    .sort((a, b) => (places[a] ?? 0) - (places[b] ?? 0));
  const areInOrder = numbered.every((column, at) => places[column] === at + 1);
  return numbered.length > 0 && areInOrder ? numbered : columnsMatching(cells, LIST).slice(0, 1);
}

/** A survey may name the choices twice, by its codes and then in words. */
export function namedHeader(table: Table): Row | undefined {
  const rows = headings(table);
  const namesChoices = (row: Row | undefined): boolean =>
    row !== undefined &&
    choiceColumns(row).length > 0 &&
    (row.cells.length > 1 || table.head.at(-1)?.cells.length === 1);
  const first = rows.findIndex(namesChoices);
  const isRepeated =
    namesChoices(rows[first + 1]) &&
    !rows.slice(first + 2).some(namesChoices) &&
    choiceColumns(rows[first + 1]).length > 1;
  return first < 0 ? undefined : rows[first + Number(isRepeated)];
}

/** The only columns whose names count from 1 or 0 after one stem, as Morning_1 and Morning_2 do. */
export function seriesColumns({ cells }: Row): number[] {
  const stems = cells.map((name) => /^(\D+?)[ _.#-]*\d+$/.exec(name)?.[1]);
  const columns = indices(cells.length).filter((column) => stems[column] !== undefined);
  const numbers = columns.map((column) => /\d+$/.exec(cells[column])?.[0] ?? "");
  const isSeries = columns.length > 1 && new Set(columns.map((column) => stems[column])).size === 1;
  return isSeries && countIn({ line: 0, cells: numbers }) ? columns : [];
}

/** A first row that numbers the choices, as "name, 1, 2", "name, 1st, 2nd" and "Kid, Slot 1, Slot 2" do, and cannot be an agent's own. */
function numbersChoices({ head: [first, ...rest] }: Table): boolean {
  const plain = { ...first, cells: first.cells.map((cell) => cell.replace(/(?<=^\d+)(?:st|nd|rd|th|\.0?)$/i, "")) };
  const [count, series] = [countIn(plain), seriesColumns(first)];
  const endsInDigit = (columns: readonly number[]): boolean =>
    rest.length === 0 || rest.some(({ cells }) => columns.some((column) => /\d$/.test(cells[column] ?? "")));
  const isAboveNames =
    first.cells.length > 2 && first.cells.slice(1).every(isNumeral) && rest.length > 0 && rest.every(isHeading);
  if (!count) return isAboveNames || (series.length > 0 && !endsInDigit(series));
  const counted = indices(first.cells.length).slice(-count.length);
  const areNamed = rest.length > 0 && !counted.some((column) => hasNumbers(rest, column));
  return count.length > 1 && (areNamed || first.cells[0] === "" || nameColumn(first, []) !== undefined);
}

export function headerOf(table: Table, options: ReadOptions): Row | undefined {
  const { head } = table;
  if (options.header === false) return undefined;
  const [asked, named] = [rowNaming(table, listedColumns(options) ?? []), namedHeader(table)];
  if (asked || named) return asked && named && named.line > asked.line ? named : (asked ?? named);
  if (knownHeader(table) || numbersChoices(table)) return knownHeader(table) ?? head[0];
  // Rows of names hold no number either, so such a table has a header only if its words or a key say so.
  const isTitled = options.header || head.some((row) => !isHeading(row)) || nameColumn(head[0], []) !== undefined;
  return isTitled ? lastHeading(table, options) : undefined;
}

/** Where nothing names the choices, they are all the columns but ids, remarks, dates, and numbers among names. */
export function unnamedChoices(sheet: Sheet, rows: readonly Row[], columns: readonly number[]): number[] {
  const { table, header } = sheet;
  const isAside = (column: number): boolean => {
    const name = header?.cells[column] ?? "";
    return (
      namesAnId(name) || REMARKS.test(plainName(name)) || (/time|date|stamp/i.test(name) && holdsDates(rows, column))
    );
  };
  const plain = columns.filter((column) => !isAside(column));
  const rest = plain.length > 0 ? plain : [...columns];
  const numeric = rest.filter((column) => hasNumbers(rows, column) && !hasLabels(rows, column));
  const named = rest.filter((column) => hasLabels(rows, column) && !hasNumbers(rows, column));
  if (numeric.length === 0 || named.length === 0) return rest;
  // A thing is one agent's first choice and another's second, which an age or a surname is not.
  const wordsIn = (column: number): string[] => [...new Set(rows.map(({ cells }) => cells[column]))].filter(Boolean);
  const words = named.flatMap(wordsIn);
  const areNames = named.length >= numeric.length || new Set(words).size < words.length;
  const [kept, other, aside] = areNames ? ["names", "numbers", numeric] : ["numbers", "names", named];
  const names = listedQuotes(aside.map((column) => columnKey(table, header, column)));
  sheet.warn(
    `the choices are ${kept}, so the ${other} in column ${header ? names : aside.map((at) => table.positionOf(at) + 1).join(", ")} are left out; list the choices under instances.columns to confirm that`,
  );
  return rest.filter((column) => !aside.includes(column));
}

/** Whether the rows list words as choices do: different ones in a row, and the same ones from row to row. */
export function listsNames({ head }: Table): boolean {
  const isName = (cell: string): boolean =>
    isLabel(cell) && !isDate(cell) && !/^(?:yes|no|maybe|true|false)$/i.test(cell);
  const lists = head.map(({ cells }) => cells.filter(isName).map(nameKey));
  const repeats = lists.filter((words) => new Set(words).size < words.length);
  const later = lists.flatMap((words) => words.slice(1));
  const hasOwnOpening = new Set(head.map(({ cells }) => cells[0])).size === head.length;
  const moves = lists.some(([first]) => later.includes(first));
  const areLists = lists.slice(1).some(({ length }) => length > 2 || (length > 1 && moves));
  const isAllWords = head.length > 1 && head.every(({ cells }) => cells.every((cell) => cell === "" || isName(cell)));
  return (
    repeats.length <= 0.2 * head.length &&
    (isAllWords || (areLists && (hasOwnOpening || moves) && new Set(later).size < later.length))
  );
}

/** Things recur from row to row. A first row or a first column whose words never do may not hold choices at all. */
export function warnOfStrays(
  sheet: Sheet,
  lists: readonly { row: Row; choices: readonly string[] }[],
  unnamed: readonly number[],
): void {
  const counts = new Map<string, number>();
  for (const { choices } of lists)
    for (const key of new Set(choices.map(nameKey))) counts.set(key, (counts.get(key) ?? 0) + 1);
  const isLone = (choice = ""): boolean => isLabel(choice) && counts.get(nameKey(choice)) === 1;
  const [first, ...rest] = lists;
  if (rest.length < 2 || rest.some(({ choices }) => choices.length > 0 && choices.every(isLone))) return;
  const { table, header, options } = sheet;
  if (first.choices.length > 1 && first.choices.every(isLone) && options.header === undefined)
    sheet.warn("this row is read as an agent, though nobody else names any of its choices", first.row, [
      remedy("If it belongs to the header", { header: first.row.line }),
    ]);
  else if (unnamed.length > 1 && lists.every(({ row }) => isLone(row.cells[unnamed[0]])))
    sheet.warn(
      `column ${table.positionOf(unnamed[0]) + 1} is read as the first choice, though no name in it comes twice`,
      undefined,
      [remedy("If it names the agents", { columns: unnamed.slice(1).map((at) => columnKey(table, header, at)) })],
    );
}

/** Under "Preference 1" a number may also be a score for thing 1, which a fraction or a repeat gives away. */
export function holdsScores({ head }: Table, header: Row): boolean {
  const columns = choiceColumns(header);
  if (columns.some((column) => !AFTER.test(header.cells[column]) || /choice/i.test(header.cells[column]))) return false;
  return head.slice(head.indexOf(header) + 1).some(({ cells }) => {
    const numbers = columns.map((column) => cells[column] ?? "").filter(isNumeral);
    return numbers.some((cell) => !/^\d+$/.test(cell)) || new Set(numbers).size < numbers.length;
  });
}
