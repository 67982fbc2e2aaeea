/** A table whose header has been found: reads its cells, and names the place of any fault. */

import { InputError, quote } from "../core/errors.js";
import { isSame, lazy } from "../core/plain.js";
import { describeCell, isFaulty, type Row, storedNumber } from "./cells.js";
import { errorInCell, namesATotal, noNumbersIn } from "./columns.js";
import type { ReadOptions } from "./file-keys.js";
import { isHeading } from "./header.js";
import { checkCurrency, decimalMarkIn } from "./notation.js";
import { type DecimalMark, isNumeral, parseNumeral } from "./numerals.js";
import { type Period, periodReader } from "./periods.js";
import { type Doubt, type Remedy, withRemedies } from "./remedies.js";
import type { Table } from "./table.js";

/** How many rows at a table's end may be totals. Further up, such a word is somebody's name. */
const CLOSING_ROWS = 3;

/** After a bad row, this many rows in all are read to tell a few slips from a table that means something else. */
const ROWS_TO_JUDGE = 200;

const ROUNDED_ID = /^\d(?:[.,]\d+)?e\+?[12]\d$/i;

export interface RowRules {
  /** A row with more cells than this has slipped, and its numbers cannot be trusted. */
  readonly width: number;
  /** Dropping bad rows is suggested only if they are at most this share, or a single one among several. */
  readonly droppableShare: number;
}

export class Sheet {
  /** By their message, so that each is given once. */
  readonly doubts = new Map<string, Doubt>();
  /** The places among `rows` of those that `readRows` dropped. */
  private readonly dropped = new Set<number>();
  /** The place and the fault of the first of them. */
  firstSkipped: string | undefined;
  /** With `by`, the period of each row that `readRows` kept. */
  readonly periods: Period[] = [];
  /** One copy of each name, which a long log repeats many times. */
  private readonly names = new Map<string, string>();

  constructor(
    readonly table: Table,
    readonly header: Row | undefined,
    readonly rows: Iterable<Row>,
    readonly options: ReadOptions,
  ) {}

  get skipped(): number {
    return this.dropped.size;
  }

  *keptRows(): Generator<Row> {
    let place = 0;
    for (const row of this.rows) if (!this.dropped.has(place++)) yield row;
  }

  /** `remedies` lead to the table's other readings. */
  warn(text: string, row?: Pick<Row, "line">, remedies?: readonly Remedy[]): void {
    const message = `${this.table.source.name}${row ? `, line ${row.line}` : ""}: ${text}`;
    this.doubts.set(message, { message, remedies });
  }

  /** Takes warnings that already name their place. */
  addWarnings(messages: readonly string[]): void {
    for (const message of messages) this.doubts.set(message, { message });
  }

  errorAt(row: Row, column: number, reason: string): InputError {
    return errorInCell(this.table, this.header, row, column, reason);
  }

  decimalMark(columns: readonly number[]): DecimalMark {
    return this.options.decimal ?? decimalMarkIn(this, columns);
  }

  /** A reader of these columns' numbers. `check` throws an input error for a number that is not allowed. */
  numberReader(columns: readonly number[], check: (value: number) => unknown): (row: Row, column: number) => number {
    const decimal = this.decimalMark(columns);
    checkCurrency(this, columns);
    return (row, column) => {
      const text = row.cells[column] ?? "";
      const value = storedNumber(row, column) ?? parseNumeral(text, decimal);
      if (value === undefined) {
        const mark = isNumeral(text) ? ` with "${decimal}" as the decimal mark, like the rest of the file` : "";
        throw this.errorAt(row, column, `expected a number${mark}, got ${describeCell(row, column)}`);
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

  /** A cell's text, which may be empty. A column of -1 is one that the table lacks. */
  textAt(row: Row, column = -1): string {
    if (column < 0) return "";
    if (isFaulty(row, column)) throw this.errorAt(row, column, `this cell holds ${describeCell(row, column)}`);
    return row.cells[column] ?? "";
  }

  /** Only a blank is missing: NA is a name. */
  nameAt(row: Row, column: number): string {
    const name = this.textAt(row, column);
    if (name === "") throw this.errorAt(row, column, "expected a name, got an empty cell");
    const known = this.names.get(name);
    if (known !== undefined) return known;
    this.names.set(name, name);
    if (ROUNDED_ID.test(name))
      this.warn(
        `${quote(name)} seems to be a long id that lost digits, so several may be read as one; store ids as text`,
      );
    return name;
  }

  private readonly closingLine = lazy(() => Array.from(this.rows, ({ line }) => line).slice(-CLOSING_ROWS)[0]);

  private checkShape(row: Row, width: number): void {
    const { cells } = row;
    for (let column = 0; column < Math.min(2, cells.length); column++) {
      // The comparison spares rows of numbers the slower pattern.
      if (cells[column] > "9z" && namesATotal(cells[column]) && row.line >= this.closingLine())
        throw this.errorAt(row, column, `a row called ${quote(cells[column])} sums up the others, and is no agent`);
    }
    // Files that were joined end to end bring their headers along.
    if (cells[0] === this.header?.cells[0] && isSame(cells, this.header.cells) && cells.length > 1 && isHeading(row))
      throw this.errorAt(row, 0, "this row repeats the header");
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
    const periodOf =
      by === undefined ? undefined : periodReader(this.table, this.rows, this.options, (text) => this.warn(text));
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
        this.dropped.add(values.length + this.skipped);
      }
    }
    if (firstError && (!skipInvalid || values.length === 0))
      throw withCure(firstError, this.skipped, values.length, rules);
    if (values.length === 0) throw noNumbersIn(this.table);
    this.firstSkipped = firstError?.message;
    return values;
  }
}

const DROP_ROWS: Remedy = { keys: { skipInvalid: true }, advice: "Mend it, or drop such rows with skipInvalid: true" };

function withCure(error: InputError, bad: number, good: number, { droppableShare }: RowRules): InputError {
  if (good > 0 && bad <= Math.max(1, droppableShare * (bad + good))) return withRemedies(error, [DROP_ROWS]);
  if (bad === 1) return error;
  return new InputError(`${error.reason}. ${good === 0 ? "All" : "Many"} rows are refused`, [], error.origin);
}
