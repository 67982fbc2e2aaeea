/** Each period's public facts, from the columns that `context` names. */
import { quote } from "../core/errors.js";
import { repeatable } from "../core/iterables.js";
import { type Fields, isSame } from "../core/plain.js";
import { readNumber } from "../core/read.js";
import { type Row, storedList, storedNumber } from "./cells.js";
import { isMissingMark, isNumeral, parseNumeral } from "./numerals.js";
import type { Period } from "./periods.js";
import { Sheet } from "./sheet.js";

/** As a number, such a code would lose its zeros or its last digits. */
const isCode = (cell: string): boolean => /^(?:0\d+|\d{16,})$/.test(cell);

/** Reads a column as numbers if that is all it holds, and otherwise as text. Null stands for a missing value. */
function factReader(whole: Sheet, column: number): (row: Row) => unknown {
  let [numbers, words, hasCodes] = [0, 0, false];
  let firstWord: Row | undefined;
  for (const row of whole.rows) {
    const cell = whole.textAt(row, column);
    hasCodes ||= isCode(cell);
    if (storedNumber(row, column) !== undefined || isNumeral(cell)) numbers++;
    else if (!isMissingMark(cell) && words++ === 0) firstWord = row;
  }
  if (numbers > 0 && words === 0 && !hasCodes) {
    const numberAt = whole.numberReader([column], readNumber);
    return (row) => (isMissingMark(row.cells[column] ?? "") ? null : numberAt(row, column));
  }
  if (firstWord && numbers > words)
    whole.warn(`${quote(firstWord.cells[column])} is no number, so all of its column is context as text`, firstWord);
  return (row) =>
    storedList(row, column)?.map((entry) => (isCode(entry) ? entry : (parseNumeral(entry) ?? entry))) ??
    (row.cells[column] || null);
}

/** For a sheet that has been read: gives the facts of a period, or of the whole table if it has no periods. */
export function contextsOf(sheet: Sheet): (period?: Period) => Fields | undefined {
  const { table, header, options } = sheet;
  if (!table.contextColumns) return () => undefined;
  const rows = repeatable(function* () {
    for (const row of sheet.keptRows()) yield row.whole ?? row;
  });
  const whole = new Sheet({ ...table, positionOf: (column) => column }, header?.whole, rows, options);
  const columns = Array.from(table.contextColumns, ([name, column]) => {
    const factIn = factReader(whole, column);
    const facts: unknown[] = [];
    let [at, hasWarned] = [0, false];
    for (const row of rows) {
      const [period, fact] = [sheet.periods.at(at++), factIn(row)];
      const first = facts[period?.place ?? 0] ?? fact;
      facts[period?.place ?? 0] = first;
      if (hasWarned || fact === null || isSame(fact, first)) continue;
      hasWarned = true;
      const where = period ? `the period ${quote(period.label)}` : "the file";
      sheet.warn(
        `the context ${quote(name)} has both ${quote(first)} and ${quote(fact)} in ${where}; the first value counts`,
        row,
      );
    }
    return { name, facts };
  });
  sheet.addWarnings([...whole.doubts.keys()]);
  return (period) => Object.fromEntries(columns.map(({ name, facts }) => [name, facts[period?.place ?? 0]]));
}
