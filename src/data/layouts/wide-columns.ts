/** Which columns of a matrix hold its numbers, and which only name, number or sum up its rows. */

import { quote } from "../../core/errors.js";
import { indices, sum } from "../../core/plain.js";
import { hasLabels, hasNumbers, holdsDates, holdsNames, type Row, storedList } from "../cells.js";
import { columnKey, namesAnId, namesATotal, plainName } from "../columns.js";
import { type Remedy, remedy } from "../remedies.js";
import type { Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import { errorAt, type Source } from "../text.js";
import { AGENT_NOUNS, type MatrixKind, namesColumnOf, REMARKS } from "./vocabulary.js";

/** A table with its titles, its header and its rows of numbers told apart. */
export interface Matrix {
  readonly table: Table;
  readonly source: Source;
  readonly titles: readonly Row[];
  readonly header: Row | undefined;
  readonly rows: readonly Row[];
  readonly width: number;
}

/** A name that none of the things has, wherever it stands. */
const IDENTITY = new RegExp(`^(?:id|index|unnamed: 0|\\.\\.\\.1)$|${namesColumnOf(AGENT_NOUNS).source}`);

/** What else people write above a first column of labels. */
const CORNER = /^(?:|#|name|label|row|no\.?)$/;

/** The corner may also name both sides, as in "Machine / Job". */
export const isCorner = (cell: string, { agents, things }: MatrixKind): boolean =>
  cell === "#" ||
  [CORNER, IDENTITY, namesColumnOf(`${agents}|${things}`)].some((pattern) => pattern.test(cornerWord(cell)));

/** The word of a corner that speaks of the rows. */
export const cornerWord = (cell: string): string => plainName(cell).replace(/ ?[\\/].*/, "");

export function numberColumns(
  { source, header, rows, width }: Matrix,
  labels: boolean | undefined,
  kind: MatrixKind,
): number[] {
  if (!header) return indices(width).slice(Number(labels ?? (width > 1 && holdsNames(rows, 0))));
  const all = [header, ...rows];
  const used = indices(width).filter((column) => all.some(({ cells }) => cells[column]));
  const opensWithLabels =
    labels ??
    (used.length > 1 &&
      (holdsNames(rows, used[0]) || isCorner(header.cells[used[0]], kind) || namesAnId(header.cells[used[0]])));
  // An empty column between two others may be a thing whose cells are all missing, so only the margin is passed over.
  const rest = indices(width).slice(used[0] + Number(opensWithLabels));
  const total = rest.find((column) => namesATotal(header.cells[column]));
  if (total !== undefined) {
    const reason = `a column called ${quote(header.cells[total])} sums up the others; remove it, or list the ones to read in instances.columns`;
    throw errorAt(source, header.line, reason);
  }
  const foreign = rest.find((column) => kind.foreign?.test(plainName(header.cells[column])));
  if (foreign !== undefined) {
    const reason = `this setting has no use for ${quote(header.cells[foreign])}; it takes a number for each agent and each thing, and nothing else`;
    throw errorAt(source, header.line, reason);
  }
  const isAside = (column: number): boolean => {
    const name = plainName(header.cells[column]);
    if (labels !== false && (IDENTITY.test(name) || namesAnId(header.cells[column]))) return true;
    // A record's list has a column for each of its entries too.
    if (storedList(rows[0], column) || (name !== "" && holdsDates(rows, column) && /date|time|stamp/.test(name)))
      return true;
    return name !== "" && (isCorner(name, kind) || REMARKS.test(name)) && !hasNumbers(rows, column);
  };
  const kept = rest.filter((column) => !isAside(column));
  return kept.length > 0 ? kept : rest;
}

/** Where some columns hold no number, the key that leaves them out. */
export function remediesForWords({ table, header, rows }: Matrix, columns: readonly number[]): Remedy[] {
  const kept = columns.filter((column) => hasNumbers(rows, column));
  const hasWords = columns.some((column) => !kept.includes(column) && hasLabels(rows, column));
  if (!hasWords || kept.length === 0) return [];
  const keys = kept.map((column) => columnKey(table, header, column));
  const listing = remedy("To read just the columns that hold numbers", { columns: keys });
  return [keys.length > 20 ? { ...listing, advice: "List the columns of numbers under instances.columns" } : listing];
}

/** A first column that counts up may be numbering the rows, under a name that we do not know. */
export function warnOfNumbering(sheet: Sheet, { rows }: Matrix, [first]: readonly number[]): void {
  const start = Number(rows[0].cells[first]);
  if (rows.length < 3 || !rows.every(({ cells }, at) => cells[first] === String(start + at))) return;
  sheet.warn(
    `column ${first + 1} counts up and is read as data; if it numbers the rows, set instances.labels: true or list instances.columns`,
  );
}

/** Refuses a last row that has no label, where the others have, and that adds them up. */
export function checkForSums(
  { source, rows }: Matrix,
  [first]: readonly number[],
  values: readonly (readonly number[])[],
): void {
  const [last, above] = [rows[rows.length - 1], values.slice(0, -1)];
  if (first === 0 || above.length < 2 || last.cells[first - 1] !== "" || !rows[0].cells[first - 1]) return;
  const isSum = (total: number, column: number): boolean =>
    Math.abs(total - sum(above.map((row) => row[column]))) <= 1e-3 * total;
  if (values[values.length - 1].every(isSum))
    throw errorAt(source, last.line, "this row sums up the others; remove it");
}
