import { quote, suggest } from "../../core/errors.js";
import { isMissingMark, isNumeral } from "../numerals.js";
import type { Row, Table } from "../table.js";
import { errorAt } from "../text.js";

/** A column's name without case, padding, a leading # or a unit in brackets. */
export const plainName = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/^#|[([].*$/g, "")
    .replace(/[\s_]+/g, " ")
    .trim();

/** A title or a header: it holds words, and no number. */
export const isHeading = ({ cells }: Row): boolean =>
  cells[0] === "#" || (!cells.some(isNumeral) && !cells.every(isMissingMark));

/** The positions of the columns that the user asked for. */
export function findColumns(table: Table, header: Row | undefined, wanted: readonly (string | number)[]): number[] {
  return wanted.map((column) => {
    if (typeof column === "number") return column;
    const names = header?.cells ?? [];
    const line = (header ?? table.rows[0]).line;
    const exact = names.filter((name) => name === column);
    const matches = exact.length > 0 ? exact : names.filter((name) => plainName(name) === plainName(column));
    if (matches.length === 1) return names.indexOf(matches[0]);
    if (matches.length > 1)
      throw errorAt(table.source, line, `several columns are called ${quote(column)}; give a position instead`);
    const hint = header ? suggest(column, names) : "The file has no header, so give positions from 0.";
    throw errorAt(table.source, line, `no column is called ${quote(column)}. ${hint}`);
  });
}
