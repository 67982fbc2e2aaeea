/** The cells of one sheet. Only rows that hold something take memory. */
import { withCommas } from "../../core/text.js";
import { cellAddress, type Row, type Stored } from "../cells.js";
import { DATA_LIMITS } from "../limits.js";
import { errorIn } from "../text.js";
import type { Cell } from "./values.js";

/** The line, and the column from 0, of an address such as B3. */
export function placeOf(address: string): [line: number, column: number] {
  let [at, column] = [0, 0];
  for (; address.charCodeAt(at) >= 65; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  const line = Number(address.slice(at));
  if (column < 1 || !Number.isInteger(line) || line < 1) throw new Error(`${address} is no cell's address`);
  return [line, column - 1];
}

export class Grid {
  private readonly byLine = new Map<number, { line: number; cells: string[]; stored: (Stored | undefined)[] }>();
  private size = 0;

  constructor(private readonly name: string) {}

  /** Counts cells before they are made. */
  private reserve(count: number, line: number, column: number): void {
    this.size += count;
    if (this.size <= DATA_LIMITS.sheetCells) return;
    const limit = `the limit of ${withCommas(DATA_LIMITS.sheetCells)} cells, with the blanks to the left of a value`;
    throw errorIn(this.name, `at cell ${cellAddress(line, column)} the sheet passes ${limit}; keep just the table`);
  }

  set(line: number, column: number, [text, stored]: Cell): void {
    if (text === "") return;
    const row = this.byLine.get(line) ?? { line, cells: [], stored: [] };
    if (row.cells.length === 0) this.byLine.set(line, row);
    this.reserve(Math.max(0, column + 1 - row.cells.length), line, column);
    while (row.cells.length < column) {
      row.cells.push("");
      row.stored.push(undefined);
    }
    row.cells[column] = text;
    row.stored[column] = stored;
  }

  /** A merged cell's value fills its range, unless it is a title: text that spans columns and is alone in its row. */
  merge(range: string): void {
    const [first, last = first] = range.replaceAll("$", "").split(":");
    const [[top, left], [bottom, right]] = [placeOf(first), placeOf(last)];
    const row = this.byLine.get(top);
    if (!row?.cells[left]) return;
    const cell: Cell = [row.cells[left], row.stored[left]];
    if (right > left && cell[1] === undefined && row.cells.every((text, at) => at === left || text === "")) return;
    const area = (bottom - top + 1) * (right - left + 1);
    if (area > DATA_LIMITS.sheetCells) this.reserve(area, bottom, right);
    for (let line = top; line <= bottom; line++)
      for (let column = left; column <= right; column++) this.set(line, column, cell);
  }

  has(line: number): boolean {
    return this.byLine.has(line);
  }

  rows(): Row[] {
    return [...this.byLine.values()].sort((a, b) => a.line - b.line);
  }
}
