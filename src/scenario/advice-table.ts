/** Recorded advice as a table: a row a round, and a column for each entry of the outcome. */
import type { Fields } from "../core/plain.js";
import type { SettingName } from "../core/setting.js";
import { countsFromZero, doubtsAboutHeader, isHeading, plainName } from "../data/columns.js";
import { isMissingMark, parseNumeral } from "../data/numerals.js";
import { parseTable, type Row } from "../data/table.js";
import type { Source } from "../data/text.js";
import { pointTable } from "../settings/facility-location/formats/points.js";

export interface AdviceLines {
  readonly lines: readonly { readonly line?: number; readonly fields: Fields }[];
  readonly warnings?: readonly string[];
}

/** A word that is no number, or whose mark may set off thousands, stays text, for the setting to refuse by name. */
function asNumber(word: string): number | string {
  if (/^\d+(?:[.,]0)?$/.test(word)) return Number.parseInt(word, 10);
  return /[.,]\d{3}$/.test(word) ? word : (parseNumeral(word) ?? word);
}

/** A cell is a machine, a quantity, a house or none, or a bidder's items set apart by spaces. */
export function readCell(text: string, setting: SettingName): unknown {
  const isNothing = /^(?:|-|null|none)$/i.test(text);
  if (setting === "combinatorial") return isNothing ? [] : (text.match(/[^\s,;[\]]+/g) ?? []).map(asNumber);
  return setting === "house-allocation" && isNothing ? null : asNumber(text);
}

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

export function adviceTable(source: Source, setting: SettingName, header: boolean | undefined): AdviceLines {
  const table = parseTable(source);
  const warnings = doubtsAboutHeader(table, header, "advisor.header");
  if (setting === "facility-location")
    return {
      lines: pointTable.read(source, { header }).types.map((advice) => ({ fields: { advice } })),
      warnings,
    };
  const start = findAdvice(table.rows, header);
  // pandas and R put the rows' numbers under an empty name.
  const names = table.rows[start - 1]?.cells.map(plainName) ?? [];
  const roundAt = names.includes("round") ? names.indexOf("round") : names[0] === "" ? 0 : -1;
  const lines = table.rows.slice(start).map(({ line, cells }) => ({
    line,
    fields: {
      advice: cells
        .filter((_, at) => at !== roundAt && (at > 0 || names[0] !== ""))
        .map((cell) => readCell(cell, setting)),
      round: roundAt < 0 ? undefined : asNumber(cells[roundAt] ?? ""),
      isRow: true,
    },
  }));
  return { lines, warnings };
}
