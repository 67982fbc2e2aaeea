/** Notices a log whose periods are played against its own dates, as when an export has its newest rows first. */
import { firstOf } from "../core/iterables.js";
import { type DateOrder, isDate, ordersFor, parseDate } from "./dates.js";
import { comesFirst } from "./period-groups.js";
import type { Period } from "./periods.js";
import type { Sheet } from "./sheet.js";

/** Whether the column's dates fall at least twice from one period to the next, and never rise. */
function runsBackwards(sheet: Sheet, column: number, order: DateOrder): boolean {
  let [place, falls] = [0, 0];
  let previous: { period: Period; time: number } | undefined;
  for (const { cells } of sheet.keptRows()) {
    const period = sheet.periods[place++];
    const time = period === previous?.period ? undefined : parseDate(cells[column] ?? "", order)?.time;
    if (time === undefined) continue;
    const step = previous ? comesFirst(period, previous.period) * (time - previous.time) : 0;
    if (step > 0) return false;
    if (step < 0) falls++;
    previous = { period, time };
  }
  return falls >= 2;
}

/** The name of a column of dates that run backwards in the order of play, if there is one. */
export function backwardsColumnIn(sheet: Sheet): string | undefined {
  if (sheet.periods.length === 0) return undefined;
  const [{ cells }] = firstOf(sheet.keptRows(), 1);
  const column = cells.findIndex(
    (cell, at) => isDate(cell) && ordersFor(sheet.options.dates).some((order) => runsBackwards(sheet, at, order)),
  );
  return column < 0 ? undefined : sheet.header?.cells[column];
}
