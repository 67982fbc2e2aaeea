import { MinHeap } from "./heap.js";

type Matrix = readonly ArrayLike<number>[];

const SHORTLIST = 14;

/**
 * Shortest augmenting paths, for no more rows than columns. Column prices start at 0 and only rise, so each row can
 * keep a shortlist of its most profitable columns and a ceiling on the profit of all others. A search looks at a whole
 * row only if that ceiling comes within reach, which keeps it exact and mostly sparse.
 */
class Assigner {
  readonly columnOf: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly prices: Float64Array;
  private readonly length: number;
  private readonly listed: Int32Array;
  private readonly listedValues: Float64Array;
  private readonly ceilings: Float64Array;
  private readonly profits: Float64Array;
  private readonly distances: Float64Array;
  private readonly reachedFrom: Int32Array;
  /** For each row in the search, its distance plus its present profit. */
  private readonly levels: Float64Array;
  private readonly isSettled: Uint8Array;
  /** Holds columns, and the complements of rows whose unlisted columns are still to be looked at. */
  private readonly heap = new MinHeap();
  private readonly touched: number[] = [];
  private nearestFree = -1;
  private freeDistance = Infinity;

  constructor(
    private readonly values: Matrix,
    private readonly columns: number,
  ) {
    const rows = values.length;
    this.length = Math.min(SHORTLIST, columns);
    this.columnOf = new Int32Array(rows).fill(-1);
    this.rowOf = new Int32Array(columns).fill(-1);
    this.prices = new Float64Array(columns);
    this.listed = new Int32Array(rows * this.length);
    this.listedValues = new Float64Array(rows * this.length);
    this.ceilings = new Float64Array(rows);
    this.profits = new Float64Array(this.length);
    this.distances = new Float64Array(columns).fill(Infinity);
    this.reachedFrom = new Int32Array(columns);
    this.levels = new Float64Array(rows);
    this.isSettled = new Uint8Array(columns);
  }

  addRow(row: number): void {
    const { heap, distances, isSettled, rowOf, prices, touched } = this;
    this.shortlist(row);
    this.freeDistance = Infinity;
    heap.size = 0;
    this.expand(row, this.profits[0]);
    while (heap.leastKey < this.freeDistance) {
      const item = heap.pop();
      if (item < 0) this.expandFully(~item);
      else if (!isSettled[item]) {
        isSettled[item] = 1;
        this.expand(rowOf[item], distances[item] + (this.values[rowOf[item]][item] - prices[item]));
      }
    }
    for (const column of touched) {
      if (isSettled[column]) prices[column] += Math.max(0, this.freeDistance - distances[column]);
      isSettled[column] = 0;
      distances[column] = Infinity;
    }
    touched.length = 0;
    for (let column = this.nearestFree; column >= 0; ) {
      const taker = this.reachedFrom[column];
      const released = this.columnOf[taker];
      rowOf[column] = taker;
      this.columnOf[taker] = column;
      column = released;
    }
  }

  private shortlist(row: number): void {
    const { length, listed, profits, prices, columns } = this;
    const values = this.values[row];
    const first = row * length;
    profits.fill(-Infinity);
    let least = -Infinity;
    for (let column = 0; column < columns; column++) {
      const profit = values[column] - prices[column];
      if (profit <= least) continue;
      let place = length - 1;
      for (; place > 0 && profits[place - 1] < profit; place--) {
        profits[place] = profits[place - 1];
        listed[first + place] = listed[first + place - 1];
      }
      profits[place] = profit;
      listed[first + place] = column;
      least = profits[length - 1];
    }
    for (let place = first; place < first + length; place++) this.listedValues[place] = values[listed[place]];
    this.ceilings[row] = length === columns ? -Infinity : least;
  }

  private reach(column: number, row: number, distance: number): void {
    if (this.isSettled[column]) return;
    if (this.distances[column] === Infinity) this.touched.push(column);
    this.distances[column] = distance;
    this.reachedFrom[column] = row;
    if (this.rowOf[column] >= 0) this.heap.push(distance, column);
    else {
      this.nearestFree = column;
      this.freeDistance = distance;
    }
  }

  private expand(row: number, level: number): void {
    const { length, listed, listedValues, prices, distances } = this;
    this.levels[row] = level;
    for (let place = row * length; place < (row + 1) * length; place++) {
      const column = listed[place];
      const distance = level - (listedValues[place] - prices[column]);
      if (distance < this.freeDistance && distance < distances[column]) this.reach(column, row, distance);
    }
    if (level - this.ceilings[row] < this.freeDistance) this.heap.push(level - this.ceilings[row], ~row);
  }

  private expandFully(row: number): void {
    const { prices, distances, columns } = this;
    const values = this.values[row];
    const level = this.levels[row];
    for (let column = 0; column < columns; column++) {
      const distance = level - (values[column] - prices[column]);
      if (distance < this.freeDistance && distance < distances[column]) this.reach(column, row, distance);
    }
    this.shortlist(row);
  }
}

function assignEveryRow(values: Matrix, columns: number): Int32Array {
  const assigner = new Assigner(values, columns);
  for (let row = 0; row < values.length; row++) assigner.addRow(row);
  return assigner.columnOf;
}

/** A matching of greatest total value, for values of at least 0: each row's column, or -1. */
export function bestAssignment(values: Matrix): Int32Array {
  const columns = values[0].length;
  if (values.length <= columns) return assignEveryRow(values, columns);
  const turned = Array.from({ length: columns }, () => new Float64Array(values.length));
  for (const [row, own] of values.entries())
    for (let column = 0; column < columns; column++) turned[column][row] = own[column];
  const columnOf = new Int32Array(values.length).fill(-1);
  for (const [column, row] of assignEveryRow(turned, values.length).entries()) columnOf[row] = column;
  return columnOf;
}
