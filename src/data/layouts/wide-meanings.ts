import { isNumeral } from "../numerals.js";
import { AS_RANKS, looksLikeRanks, meansUnranked } from "../preferences.js";
import { type Remedy, remedy } from "../remedies.js";
import { columnsMatching, type MatrixKind, namesColumnOf } from "./vocabulary.js";
import type { Matrix } from "./wide-columns.js";

/** Three columns, of which the first two list pairs: each is there once, and both of its halves recur. */
function listsPairs({ rows, width }: Matrix): boolean {
  const distinctIn = (key: (cells: readonly string[]) => string): number =>
    new Set(rows.map(({ cells }) => key(cells))).size;
  const areIds = rows.every(({ cells }) => cells.slice(0, 2).every((cell) => /^\d+$/.test(cell) || !isNumeral(cell)));
  const recurs = (column: number): boolean => distinctIn((cells) => cells[column]) <= 0.75 * rows.length;
  return (
    width >= 3 &&
    width <= 4 &&
    areIds &&
    recurs(0) &&
    recurs(1) &&
    distinctIn(([a, b]) => `${a}\n${b}`) >= 0.75 * rows.length
  );
}

/** A long table also gives itself away by a column that is called after the numbers, such as "score". */
export const looksLong = (matrix: Matrix, { values }: MatrixKind): boolean =>
  listsPairs(matrix) ||
  (matrix.width >= 3 && columnsMatching(matrix.header?.cells ?? [], namesColumnOf(values.join("|"))).length === 1);

export const AS_COSTS = remedy("If lower numbers are better, as ranks from 0 are", { cells: "costs" });
const AS_CHOICES = remedy("If each row lists the numbers of an agent's choices, the best first", { layout: "choices" });

/** Whether every row has the same whole numbers, each once. */
function areOrderings(texts: readonly (readonly string[])[]): boolean {
  const sorted = (cells: readonly string[]): string => cells.toSorted().join();
  const [first] = texts;
  const isOrdering =
    first.length > 2 && new Set(first).size === first.length && first.every((cell) => /^\d+$/.test(cell));
  return texts.length > 1 && isOrdering && texts.every((cells) => sorted(cells) === sorted(first));
}

/** What else a table of preferences may be, going by its numbers alone. Choices are not headed by the things' names. */
export function otherMeanings(texts: readonly (readonly string[])[], namesThings: boolean): Remedy[] {
  const [fromOne, fromZero] = [looksLikeRanks(texts), texts[0].length > 2 && looksLikeRanks(texts, 0)];
  const mayBeChoices = !namesThings && (fromOne || fromZero || areOrderings(texts));
  return [...(fromOne ? [AS_RANKS] : fromZero ? [AS_COSTS] : []), ...(mayBeChoices ? [AS_CHOICES] : [])];
}

/** Whether the numbers are few enough and whole enough to be places among the things, though some may be left out. */
export const arePlaces = (texts: readonly (readonly string[])[]): boolean =>
  texts.every((cells) =>
    cells.every((cell) => meansUnranked(cell) || (Number.isInteger(Number(cell)) && Number(cell) <= cells.length)),
  );
