/** A table with a number for each agent and thing: an agent a row, or an agent a column. */

import { quote } from "../../core/errors.js";
import { checkMatrixSize } from "../../core/limits.js";
import { lazy, minOf } from "../../core/plain.js";
import { holdsNames, type Row } from "../cells.js";
import { findColumns, listedColumns } from "../columns.js";
import type { ReadOptions } from "../file-keys.js";
import { doubtsAboutHeaderRows } from "../header.js";
import { isNumeral } from "../numerals.js";
import {
  AS_RANKS,
  cellsNamedBy,
  looksLikeRanks,
  meansUnranked,
  RANKS_NOTHING,
  readRank,
  valuer,
} from "../preferences.js";
import { offering } from "../remedies.js";
import { Sheet } from "../sheet.js";
import type { Table } from "../table.js";
import { type Layout, type Reading, reading } from "./layout.js";
import { AS_LONG } from "./long.js";
import { type MatrixKind, mostly, nameColumn, namesColumnOf, namesOneOf } from "./vocabulary.js";
import { checkForSums, cornerWord, numberColumns, remediesForWords, warnOfNumbering } from "./wide-columns.js";
import { matrixOf, mayBeHeader } from "./wide-header.js";
import { AS_COSTS, arePlaces, looksLong, otherMeanings } from "./wide-meanings.js";

const NAMES_SEATS = /^(?:max(?:imum|\.)? )?(?:capacity|capacities|seats|places|slots|quota)\b/i;

const ORDINAL = /^(\d+)(?:st|nd|rd|th)(?: (?:choice|preference))?$/i;

/** A form's grid writes "1st choice" under each thing. Such cells become plain ranks. */
function withPlainRanks(table: Table): Table {
  const plain = (row: Row): Row => ({ ...row, cells: row.cells.map((cell) => cell.replace(ORDINAL, "$1")) });
  return { ...table, head: table.head.map(plain), rows: Array.from(table.rows, plain) };
}

/** The names along the top and down the side. */
interface Margins {
  readonly corner: string;
  readonly top: readonly string[];
  readonly side: readonly string[];
}

/** Whether agents are the columns. Labels such as "Machine 1" settle it; the corner alone leaves a doubt. */
function orientationOf({ corner, top, side }: Margins, kind: MatrixKind): { isTransposed: boolean; isSure: boolean } {
  const [anAgent, aThing] = (["agents", "things"] as const).map((key) =>
    namesOneOf(kind.letters ? `${kind[key]}|${kind.letters[key]}` : kind[key]),
  );
  const votes =
    Number(mostly(top, anAgent)) +
    Number(mostly(side, aThing)) -
    Number(mostly(top, aThing)) -
    Number(mostly(side, anAgent));
  if (votes !== 0 || !namesColumnOf(kind.things).test(cornerWord(corner)))
    return { isTransposed: votes > 0, isSure: true };
  if (/[\\/]/.test(corner)) return { isTransposed: true, isSure: true };
  // Before a row of bare numbers, the corner names those.
  return top.every(isNumeral)
    ? { isTransposed: false, isSure: !side.every(isNumeral) }
    : { isTransposed: true, isSure: false };
}

/** The things' own names, without words such as "Rank of". */
function thingNames(names: readonly string[]): string[] {
  // Forms put the question before each thing, as in "Order the labs [Kiln]" or "Order the labs - Kiln".
  const question = /^.+? - /.exec(names[0] ?? "")?.[0] ?? "";
  const isAsked = question !== "" && names.length > 1 && names.every((name) => name.startsWith(question));
  const bracketed = names.map(
    (name) => /\[(.+)\]$/.exec(name)?.[1] ?? (isAsked ? name.slice(question.length) : undefined),
  );
  return names.map(
    (name, at) =>
      bracketed[at] ?? (name.replace(/^(?:rank(?:ing)?|cost|distance)[ _](?:(?:of|for|to) )?|[ _]rank$/i, "") || name),
  );
}

function readWide(given: Table, options: ReadOptions, kind: MatrixKind): Reading {
  const hasOrdinals =
    kind.arePreferences && given.head.slice(1).some(({ cells }) => cells.some((cell) => ORDINAL.test(cell)));
  const table = hasOrdinals ? withPlainRanks(given) : given;
  const matrix = matrixOf(table, options, kind);
  const { header, rows, width, titles } = matrix;
  const listed = listedColumns(options);
  const columns = listed ? findColumns(table, header, listed) : numberColumns(matrix, options.labels, kind);
  checkMatrixSize(rows.length, columns.length);
  const before = minOf(columns) - 1;
  const labelAt =
    nameColumn(header, columns, kind.things) ??
    (before >= 0 && (!listed || holdsNames(rows, before)) ? before : undefined);
  const top = header ? columns.map((column) => header.cells[column] ?? "") : [];
  const side = labelAt === undefined ? [] : rows.map(({ cells }) => cells[labelAt] ?? "");
  const guess = orientationOf({ corner: header?.cells[labelAt ?? -1] ?? "", top, side }, kind);
  const isTransposed = options.layout ? options.layout === "columns" : guess.isTransposed;

  const texts = lazy((): string[][] => {
    const byRow = rows.map(({ cells }) => columns.map((column) => cells[column] ?? ""));
    return isTransposed ? transposed(byRow) : byRow;
  });
  const mayBeRanks = kind.arePreferences && options.cells === undefined && looksLikeRanks(texts());
  const isTitledRanks = mayBeRanks && cellsNamedBy([titles.flatMap(({ cells }) => cells).join(" ")]) === "ranks";
  const inLabels = kind.arePreferences ? cellsNamedBy(isTransposed ? side : top) : undefined;
  const cells = options.cells ?? (hasOrdinals || isTitledRanks ? "ranks" : inLabels) ?? "values";
  const agentLine = isTransposed ? "column" : "row";
  const isOpen = options.layout === undefined && listed === undefined && options.by === undefined;
  const mayBeOther = kind.arePreferences && options.cells === undefined;
  const namesThings = header !== undefined && !top.every(isNumeral);
  const meanings = mayBeOther && cells === "values" ? otherMeanings(texts(), namesThings || !isOpen) : [];
  if (meanings.length === 0 && isOpen && looksLong(matrix, kind)) meanings.push(AS_LONG);

  const sheet = new Sheet(table, header, rows, options);
  const readEntries = (): { label: string; numbers: number[] }[] => {
    const numberAt = sheet.numberReader(columns, cells === "ranks" ? readRank : kind.check);
    return sheet.readRows({ width, droppableShare: 0.2 }, (row) => {
      const isUnranked = (column: number): boolean => cells === "ranks" && meansUnranked(row.cells[column]);
      if (!isTransposed && columns.every(isUnranked)) sheet.warn(RANKS_NOTHING, row);
      return {
        label: sheet.textAt(row, labelAt),
        numbers: columns.map((column) => (isUnranked(column) ? Infinity : numberAt(row, column))),
      };
    });
  };
  const entries = offering(readEntries, () => [
    ...meanings,
    ...(mayBeOther && arePlaces(texts()) ? [cells === "ranks" ? AS_COSTS : AS_RANKS] : []),
    ...(listed ? [] : remediesForWords(matrix, columns)),
  ]);
  const numberRows = entries.map(({ numbers }) => numbers);
  if (sheet.skipped === 0) checkForSums(matrix, columns, numberRows);
  if (meanings.length > 0)
    sheet.warn(
      `each ${agentLine} is read as an agent's ${kind.arePreferences ? "values, with higher ones better" : "numbers"}`,
      undefined,
      meanings,
    );
  const seats = kind.arePreferences && (isTransposed ? top : side).find((label) => NAMES_SEATS.test(label));
  if (seats)
    sheet.warn(`${quote(seats)} is read as an agent; if it gives the houses' seats, move it to instances.capacities`);
  if (!listed) sheet.addWarnings(doubtsAboutHeaderRows(table, header));
  if (!guess.isSure && !options.layout)
    sheet.warn(`each ${agentLine} is read as an agent; set instances.layout to rows or columns to say which is`);
  if (options.header === undefined && mayBeHeader(matrix))
    sheet.warn(
      `this row counts from ${rows[0].cells.find(isNumeral)} and is read as data; set instances.header to true if it is a header, or to false`,
      rows[0],
    );
  if (!listed && options.labels === undefined) warnOfNumbering(sheet, matrix, columns);

  const valuesOf = valuer(cells, () => numberRows.flat());
  return reading({
    layout: isTransposed ? "columns" : "rows",
    cells,
    sheet,
    roles: { names: [labelAt], [cells]: columns },
    entries,
    marketOf(own) {
      const byRow = own.map(({ numbers }) => numbers);
      const down = labelAt === undefined ? undefined : own.map(({ label }) => label);
      const across = header && thingNames(top);
      const names = isTransposed ? { agents: across, parts: down } : { agents: down, parts: across };
      return { types: (isTransposed ? transposed(byRow) : byRow).map(valuesOf), names };
    },
  });
}

const transposed = <V>(rows: readonly (readonly V[])[]): V[][] =>
  rows[0].map((_, column) => rows.map((row) => row[column]));

export const wideLayout = (kind: MatrixKind): Layout => ({
  names: ["rows", "columns"],
  keys: kind.arePreferences ? ["cells"] : [],
  read: (table, options) => readWide(table, options, kind),
});
