/** A table whose header has been found: reads its cells, and names the place of any fault. */
import { InputError, quote } from "../core/errors.js";
import { lazy } from "../core/plain.js";
import { namesATotal, noNumbersIn } from "./columns.js";
import type { ReadOptions } from "./format.js";
import type { DecimalMark } from "./numerals.js";
import { CURRENCY_SIGNS, currencyOf, decimalMarkOf, isNumeral, parseNumeral } from "./numerals.js";
import type { Period } from "./periods.js";
import { periodReader } from "./periods.js";
import type { Row, Table } from "./table.js";
import { errorIn } from "./text.js";

/** How many rows at a table's end may be totals. Further up, such a word is somebody's name. */
const CLOSING_ROWS = 3;

/** After a bad row, this many rows in all are read to tell a few slips from a table that means something else. */
const ROWS_TO_JUDGE = 200;

export interface RowRules {
  /** A row with more cells than this has slipped, and its numbers cannot be trusted. */
  readonly width: number;
  /** Dropping bad rows is suggested only if they are at most this share, or a single one among several. */
  readonly droppableShare: number;
  /** What the table may mean instead, which then is the cure to suggest. */
  readonly otherMeaning?: string | undefined;
}

export class Sheet {
  readonly warnings: string[] = [];
  skipped = 0;
  /** With `by`, the period of each row that `readRows` kept. */
  readonly periods: Period[] = [];

  constructor(
    readonly table: Table,
    readonly header: Row | undefined,
    readonly rows: Iterable<Row>,
    readonly options: ReadOptions,
  ) {}

  warn(message: string, row?: Row): void {
    this.warnings.push(`${this.table.source.name}${row ? `, line ${row.line}` : ""}: ${message}`);
  }

  errorAt(row: Row, column: number, reason: string): InputError {
    const name = this.header?.cells[column] ? ` (${quote(this.header.cells[column], 30)})` : "";
    return errorIn(
      `${this.table.source.name}, line ${row.line}, column ${this.table.positionOf(column) + 1}${name}`,
      reason,
    );
  }

  /** From the first cell that can be read in one way only. Where none can, the delimiter may settle it. */
  decimalMark(columns: readonly number[]): DecimalMark {
    if (this.options.decimal) return this.options.decimal;
    const usual = this.table.delimiter === ";" ? "," : ".";
    let doubt: InputError | undefined;
    for (const row of this.rows) {
      for (const column of columns) {
        const cell = row.cells[column] ?? "";
        const mark = decimalMarkOf(cell);
        if (mark === "." || mark === ",") return mark;
        if (mark && !cell.includes(usual))
          doubt ??= this.errorAt(
            row,
            column,
            `${quote(cell)} is ambiguous: its mark may set off decimals or thousands; set instances.decimal to "." or ","`,
          );
      }
    }
    if (doubt) throw doubt;
    return usual;
  }

  /** Amounts in two currencies cannot be compared. */
  private checkCurrency(columns: readonly number[]): void {
    const { text, grid } = this.table.source;
    if (!grid && !CURRENCY_SIGNS.some((sign) => text.includes(sign))) return;
    let first: string | undefined;
    for (const row of this.rows) {
      for (const column of columns) {
        const sign = currencyOf(row.cells[column] ?? "");
        first ??= sign;
        if (sign && sign !== first) throw this.errorAt(row, column, `this is in ${sign}, and others are in ${first}`);
      }
    }
  }

  /** A reader of these columns' numbers. `check` throws an input error for a number that is not allowed. */
  numberReader(columns: readonly number[], check: (value: number) => unknown): (row: Row, column: number) => number {
    const decimal = this.decimalMark(columns);
    this.checkCurrency(columns);
    return (row, column) => {
      const text = row.cells[column] ?? "";
      const value = parseNumeral(text, decimal);
      if (value === undefined) {
        const mark = isNumeral(text) ? ` with "${decimal}" as the decimal mark, like the rest of the file` : "";
        throw this.errorAt(row, column, `expected a number${mark}, got ${text === "" ? "an empty cell" : quote(text)}`);
      }
      try {
        check(value);
      } catch (error) {
        throw error instanceof InputError
          ? this.errorAt(row, column, error.reason.replace(/got .*$/, `got ${quote(text)}`))
          : error;
      }
      return value;
    };
  }

  /** Only a blank is missing: NA is a name. */
  nameAt(row: Row, column: number): string {
    if (row.cells[column]) return row.cells[column];
    throw this.errorAt(row, column, "expected a name, got an empty cell");
  }

  private readonly closingLine = lazy(() => Array.from(this.rows, ({ line }) => line).slice(-CLOSING_ROWS)[0]);

  private checkShape(row: Row, width: number): void {
    const { cells } = row;
    for (let column = 0; column < Math.min(2, cells.length); column++) {
      // The comparison spares rows of numbers the slower pattern.
      if (cells[column] > "9z" && namesATotal(cells[column]) && row.line >= this.closingLine())
        throw this.errorAt(row, column, `a row called ${quote(cells[column])} sums up the others, and is no agent`);
    }
    if (cells.length > width)
      throw this.errorAt(
        row,
        width,
        `expected ${width} cells in the row, got ${cells.length}; the first extra is ${quote(cells[width])}`,
      );
  }

  /** Reads each row. A bad one is an error, unless `skipInvalid` drops and counts it. */
  readRows<V>(rules: RowRules, read: (row: Row) => V): V[] {
    const { skipInvalid, by } = this.options;
    const periodOf = by === undefined ? undefined : periodReader(this.table.source, [...this.rows], this.options);
    const values: V[] = [];
    let firstError: InputError | undefined;
    for (const row of this.rows) {
      if (firstError && !skipInvalid && values.length + this.skipped >= ROWS_TO_JUDGE) break;
      try {
        this.checkShape(row, rules.width);
        const period = periodOf?.(row);
        values.push(read(row));
        if (period) this.periods.push(period);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        firstError ??= error;
        this.skipped++;
      }
    }
    if (firstError && (!skipInvalid || values.length === 0))
      throw withCure(firstError, this.skipped, values.length, rules);
    if (values.length === 0) throw noNumbersIn(this.table);
    return values;
  }
}

function withCure(
  { reason, origin }: InputError,
  bad: number,
  good: number,
  { droppableShare, otherMeaning }: RowRules,
): InputError {
  const areFew = good > 0 && bad <= Math.max(1, droppableShare * (bad + good));
  const cure =
    otherMeaning ??
    (areFew
      ? "Mend it, or drop such rows with skipInvalid: true"
      : bad > 1
        ? `${good === 0 ? "All" : "Many"} rows are refused`
        : undefined);
  return new InputError(cure ? `${reason}. ${cure}` : reason, [], origin);
}
