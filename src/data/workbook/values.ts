/** A workbook stores a date, a time of day and a duration as a number of days. Only the cell's format tells them apart. */
import type { Stored } from "../cells.js";
import { DAY, parseDate, WORKBOOK_EPOCH } from "../dates.js";

export type FormatKind = "number" | "date" | "time" | "duration";

export type Cell = readonly [text: string, stored?: Stored];

/** The formats that ECMA-376, part 1, section 18.8.30 gives a number and no code. */
export function builtInKind(id: number): FormatKind {
  const isWithin = (...ranges: [number, number][]): boolean => ranges.some(([low, high]) => id >= low && id <= high);
  if (id === 46 || id === 79) return "duration";
  if (isWithin([18, 21], [32, 33], [45, 47], [75, 76], [78, 80])) return "time";
  return isWithin([14, 22], [27, 36], [50, 58], [71, 81]) ? "date" : "number";
}

export function kindOfCode(code: string): FormatKind {
  const bare = code.replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(?:h+|m+|s+)\]/i.test(bare)) return "duration";
  const letters = bare.replace(/\[[^\]]*\]|general/gi, "");
  // Units are often written without quotes, as in 0.0 km. No date has a place for a digit, but for a second's fraction.
  if (/[0#?]/.test(letters.replace(/s[.,]0+/gi, "s"))) return "number";
  if (/[yd]/i.test(letters)) return "date";
  return /[hs]/i.test(letters) ? "time" : /m/i.test(letters) ? "date" : "number";
}

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, "0");

function clockText(seconds: number): string {
  const size = Math.abs(seconds);
  return `${seconds < 0 ? "-" : ""}${[size / 3600, (size / 60) % 60, size % 60].map(twoDigits).join(":")}`;
}

const dateCell = (time: number): Cell =>
  Math.abs(time) < 2.5e14
    ? [new Date(time).toISOString().replace(/(?:T00:00:00)?\.000Z$|Z$/, ""), "date"]
    : ["a date out of range", "error"];

const DAYS_UNTIL_1904 = 1462;

/** Workbooks count a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

export function numberCell(written: string, kind: FormatKind, countsFrom1904: boolean): Cell {
  const value = Number(written);
  if (!Number.isFinite(value)) return [written, "error"];
  // An id may have more digits than a number holds.
  if (kind === "number") return [Math.abs(value) < 1e15 ? String(value) : written, value];
  const seconds = Math.round((value * DAY) / 1000);
  if (kind === "duration" || value < 0 || (kind === "time" && value >= 1 && value < 366))
    return [clockText(seconds), "duration"];
  if (value < 1 && (kind === "time" || !countsFrom1904)) return [clockText(seconds), "time"];
  const shift = countsFrom1904 ? DAYS_UNTIL_1904 : Number(value < FALSE_LEAP_DAY);
  return dateCell(WORKBOOK_EPOCH + shift * DAY + 1000 * seconds);
}

/** A cell of the type `d`, which holds ISO text. */
export function isoCell(written: string, kind: FormatKind): Cell {
  if (/^-?P/.test(written)) return [written, "duration"];
  const clock = /^(?:(?:1899-12-3[01]|1904-01-01)T|T)?(\d\d:\d\d[\d:.]*)Z?$/.exec(written)?.[1];
  if (clock && (kind !== "date" || !written.startsWith("1904"))) return [clock, "time"];
  const date = parseDate(written, "mdy");
  return date ? dateCell(date.time) : [written, "error"];
}
