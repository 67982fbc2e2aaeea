/** Recorded advice as a table: a row a round, and a column for each entry of the advice. */

import { listOf } from "../core/plain.js";
import type { Setting } from "../core/setting.js";
import { describeCell, isFaulty, type Row, storedNumber, withColumns } from "./cells.js";
import { errorInCell, plainName } from "./columns.js";
import type { AdviceFormat, AdviceLine } from "./format.js";
import { countsFromZero, isHeading } from "./header.js";
import { isMissingMark, parseNumeral } from "./numerals.js";
import type { Table } from "./table.js";

/** A word that is no number, or whose mark may set off thousands, stays text, for the setting to refuse by name. */
export function asNumber(word: string): number | string {
  if (/^\d+(?:[.,]0)?$/.test(word)) return Number.parseInt(word, 10);
  return /[.,]\d{3}$/.test(word) ? word : (parseNumeral(word) ?? word);
}

export const meansNothing = (cell: string): boolean => /^(?:|-|null|none)$/i.test(cell);

/** The index of the first row of advice. */
function findAdvice(rows: readonly Row[], header: boolean | undefined): number {
  if (header === false) return 0;
  const [corner, ...names] = rows[0].cells;
  const isFromPandas =
    corner === "" && countsFromZero(names) && countsFromZero(rows.slice(1).map(({ cells }) => cells[0]));
  const first = rows.findIndex(
    (row) => !isHeading(row) || row.cells.every((cell) => isMissingMark(cell) || /^[\d\s,;[\]]+$/.test(cell)),
  );
  return first < 0 ? rows.length : Math.max(first, Number(header ?? isFromPandas));
}

export function adviceRows(
  table: Table,
  header: boolean | undefined,
  read: (row: Row, setting: Setting) => unknown,
): AdviceLine[] {
  const rows = [...table.rows];
  const start = findAdvice(rows, header);
  // pandas and R put the rows' numbers under an empty name.
  const names = rows[start - 1]?.cells.map(plainName) ?? [];
  const roundAt = names.includes("round") ? names.indexOf("round") : names[0] === "" ? 0 : -1;
  return rows.slice(start).map((row) => {
    const { line, cells } = row;
    const fault = cells.findIndex((_, at) => isFaulty(row, at));
    if (fault >= 0) throw errorInCell(table, undefined, row, fault, `this cell holds ${describeCell(row, fault)}`);
    const own = withColumns(row, (at) => at !== roundAt && (at > 0 || names[0] !== ""));
    const round = roundAt < 0 ? undefined : asNumber(cells[roundAt] ?? "");
    return { line, round, fieldsFor: (setting) => ({ advice: read(own, setting) }) };
  });
}

/** Advice that is a list of numbers. */
export const numberListAdvice: AdviceFormat = {
  depth: 1,
  readTable: (table, header) =>
    adviceRows(table, header, (row) => row.cells.map((cell, at) => storedNumber(row, at) ?? asNumber(cell))),
};

/** Advice that gives each agent a share, or nothing. A table drops the empty cells at a row's end, so they are put back. */
export const shareAdvice = (depth: number, readShare: (cell: string) => unknown): AdviceFormat => ({
  depth,
  readTable: (table, header) =>
    adviceRows(table, header, ({ cells }, { agents }) =>
      listOf(Math.max(agents, cells.length), (agent) => readShare(cells[agent] ?? "")),
    ),
});
