/** How a table writes its numbers: their decimal mark and their currency. */
import { type InputError, quote } from "../core/errors.js";
import type { Row } from "./cells.js";
import { CURRENCY_SIGNS, currencyOf, type DecimalMark, decimalMarkOf, parseNumeral } from "./numerals.js";
import { openQuestion } from "./remedies.js";
import type { Table } from "./table.js";

/** What these checks need of a sheet. */
interface SheetParts {
  readonly table: Table;
  readonly rows: Iterable<Row>;
  errorAt(row: Row, column: number, reason: string): InputError;
  warn(text: string, row: Row): void;
}

/** Beside no number of this size, "1.125" is unlikely to be over a thousand. */
const LARGE = 100;

/** Among decimal commas a point sets off thousands, unless the cell was pasted from elsewhere. */
function warnOfPoints(sheet: SheetParts, columns: readonly number[]): void {
  let doubt: { row: Row; cell: string } | undefined;
  for (const row of sheet.rows) {
    for (const column of columns) {
      const cell = row.cells[column] ?? "";
      const isStored = row.stored?.[column] !== undefined;
      if (!isStored && cell.includes(".") && decimalMarkOf(cell) === "either") doubt ??= { row, cell };
      else if (Math.abs(parseNumeral(cell, isStored ? "." : ",") ?? 0) >= LARGE) return;
    }
  }
  if (!doubt) return;
  const read = `${quote(doubt.cell)} is read as ${parseNumeral(doubt.cell, ",")}, since other cells have decimal commas`;
  sheet.warn(`${read}; set instances.decimal: "," to confirm that`, doubt.row);
}

/** From the first text that can be read in one way only. Where none can, the delimiter may settle it. */
export function decimalMarkIn(sheet: SheetParts, columns: readonly number[]): DecimalMark {
  const usual = sheet.table.delimiter === ";" ? "," : ".";
  let doubt: InputError | undefined;
  const { text, grid } = sheet.table.source;
  if (!grid && !text.includes(".") && sheet.table.delimiter === "," && !text.includes('"')) return usual;
  for (const row of sheet.rows) {
    for (const column of columns) {
      const cell = row.cells[column] ?? "";
      const mark = row.stored?.[column] === undefined ? decimalMarkOf(cell) : undefined;
      if (mark === ",") warnOfPoints(sheet, columns);
      if (mark === "." || mark === ",") return mark;
      if (mark && !cell.includes(usual))
        doubt ??= sheet.errorAt(row, column, `${quote(cell)} is ambiguous: its mark may set off decimals or thousands`);
    }
  }
  if (doubt) throw openQuestion(doubt, 'Set instances.decimal to "." or ","', { decimal: "," });
  return usual;
}

/** Amounts in two currencies cannot be compared. */
export function checkCurrency(sheet: SheetParts, columns: readonly number[]): void {
  const { text, grid } = sheet.table.source;
  if (!grid && !CURRENCY_SIGNS.some((sign) => text.includes(sign))) return;
  let first: string | undefined;
  for (const row of sheet.rows) {
    for (const column of columns) {
      const sign = currencyOf(row.cells[column] ?? "");
      first ??= sign;
      if (sign && sign !== first) throw sheet.errorAt(row, column, `this is in ${sign}, and others are in ${first}`);
    }
  }
}
