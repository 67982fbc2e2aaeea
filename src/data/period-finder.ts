/** Finds the period that another file speaks of. That file may spell its number or its date in another way. */

import { lazy } from "../core/plain.js";
import { labelOf, ordersFor, parseDate, tellsThe, timeCounter } from "./dates.js";
import type { FileOptions } from "./file-keys.js";
import { plainCount } from "./periods.js";

/** What all the spellings of one period have in common. A date that can be read in two ways has only its text. */
function meaningOf(text: string, { every, dates }: FileOptions): string {
  const isCount = /^-?\d+(?:\.\d+)?$/.test(text);
  if (isCount && !every) return plainCount(text);

  const counted = isCount ? timeCounter([text])?.(text) : undefined;
  const spelled = ordersFor(dates).flatMap((order) => parseDate(text, order) ?? []);
  const readings = spelled.length > 0 || !counted ? spelled : [{ time: counted, unit: "hour" as const }];
  const meanings = new Set(
    readings.map((date) => {
      if (!every) return `${date.unit === "hour" ? "day" : date.unit} ${date.time}`;
      // Programs leave out a time of midnight.
      return tellsThe(every === "hour" ? "day" : every, date) ? labelOf(date.time, every) : text;
    }),
  );
  return meanings.size === 1 ? [...meanings][0] : text;
}

/** Gives the position of a period among `labels`, or -1. */
export function periodFinder(labels: readonly string[], options: FileOptions): (text: string) => number {
  const positions = (keyOf: (label: string) => string): Map<string, number> =>
    new Map(labels.map((label, at) => [keyOf(label), at]));
  const exact = positions(String);
  const loose = lazy(() => positions((label) => meaningOf(label, options)));
  return (text) => exact.get(text) ?? loose().get(meaningOf(text, options)) ?? -1;
}
