/** Dates as people and programs write them. A time is in milliseconds, and is taken as UTC unless it states a zone. */

import { maxOf, minOf } from "../core/plain.js";
import type { FileOptions } from "./format.js";
import { withPlainMinus } from "./numerals.js";

export type DateOrder = NonNullable<FileOptions["dates"]>;

export interface ParsedDate {
  readonly time: number;
  /** The smallest unit that it states. */
  readonly unit: "year" | "month" | "day" | "hour";
}

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;

/** Hours ahead of UTC. Other abbreviations name several zones, and are refused. */
const ZONES: Record<string, number> = {
  z: 0,
  utc: 0,
  gmt: 0,
  cet: 1,
  cest: 2,
  est: -5,
  edt: -4,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

const CLOCK = new RegExp(
  String.raw`(?:t|,?\s+(?:at\s+)?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]\.?m\.?)?\s*(${Object.keys(ZONES).sort().reverse().join("|")})?\s*(?:([-+])(\d\d?)(?::?(\d\d))?)?(?=\s|$)`,
);

/** The time of day in UTC, or nothing if there is no such time. */
function timeOfDay([
  ,
  hours,
  minutes,
  seconds = "0",
  half,
  zone,
  sign,
  offsetHours = "0",
  offsetMinutes = "0",
]: RegExpExecArray): number | undefined {
  if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
  const hour = half ? (Number(hours) % 12) + (half[0] === "p" ? 12 : 0) : Number(hours);
  const offset =
    (sign === "-" ? -1 : 1) * (Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE) + (ZONES[zone] ?? 0) * HOUR;
  return hour * HOUR + Number(minutes) * MINUTE - offset;
}

/** As in POSIX, the years 69 to 99 are in the twentieth century. */
function fullYear(word: string): number {
  if (word.length === 2) return Number(word) + (Number(word) < 69 ? 2000 : 1900);
  return word.length === 4 ? Number(word) : Number.NaN;
}

/** The year, the month and the day, as far as they are stated. */
function calendarParts(text: string, order: DateOrder): number[] {
  const compact = /^(\d{4})(\d\d)(\d\d)?$/.exec(text);
  const words =
    compact?.slice(1).filter(Boolean) ??
    text
      .replace(/(?<=\d)(?:st|nd|rd|th)\b/, "")
      .split(/[\s,./-]+/)
      .filter(Boolean);
  const monthAt = words.findIndex((word) => word.length >= 3 && MONTHS.some((name) => name.startsWith(word)));
  const numbers = words.filter((_, at) => at !== monthAt);
  if (words.length > 3 || numbers.length === 0 || !numbers.every((word) => /^\d+$/.test(word))) return [];
  const isYearFirst = numbers[0].length === 4;
  const [year, rest] = isYearFirst
    ? [numbers[0], numbers.slice(1)]
    : [numbers[numbers.length - 1], numbers.slice(0, -1)];
  // "Jan-20" and "1/20" may as well be days.
  if (words.length < 3 && year.length !== 4) return [];
  if (monthAt >= 0)
    return [fullYear(year), 1 + MONTHS.findIndex((name) => name.startsWith(words[monthAt])), ...rest.map(Number)];
  return [fullYear(year), ...(isYearFirst || order === "mdy" ? rest : rest.toReversed()).map(Number)];
}

export function parseDate(written: string, order: DateOrder): ParsedDate | undefined {
  const text = withPlainMinus(written).toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
  const clock = CLOCK.exec(text);
  const parts = calendarParts(text.replace(CLOCK, ""), order);
  const [year, month = 1, day = 1] = parts;
  const date = new Date(Date.UTC(year, month - 1, day));
  const sinceMidnight = clock ? timeOfDay(clock) : 0;
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || sinceMidnight === undefined) return undefined;
  return {
    time: date.getTime() + sinceMidnight,
    unit: clock ? "hour" : (["year", "month", "day"] as const)[parts.length - 1],
  };
}

/** Workbooks count days from the end of 1899. Five digits cover 1927 to 2173. */
const WORKBOOK_EPOCH = Date.UTC(1899, 11, 30);

/** Unix times in seconds have 9 to 11 digits. Longer ones count thousandths, millionths or billionths. */
const [LEAST_SECONDS, MOST_SECONDS] = [1e8, 1e11];

/** For a column of bare numbers, how to read each as a time, where they are Unix times or a workbook's days. */
export function timeCounter(numbers: readonly number[]): ((count: number) => number) | undefined {
  const largest = maxOf(numbers.map(Math.abs));
  if (minOf(numbers) >= 1e4 && largest < 1e5) return (days) => WORKBOOK_EPOCH + 1000 * Math.round((days * DAY) / 1000);
  const perSecond = [1, 1e3, 1e6, 1e9].find((factor) => largest / factor < MOST_SECONDS);
  return largest >= LEAST_SECONDS && perSecond ? (count) => (1000 * count) / perSecond : undefined;
}

const LABEL_LENGTHS = { year: 4, month: 7, day: 10, hour: 13 };

/** Such as 2020, 2020-01, 2020-W01, 2020-01-31 or 2020-01-31T09. Labels sort as their periods do. */
export function labelOf(time: number, every: NonNullable<FileOptions["every"]>): string {
  if (every !== "week") return new Date(time).toISOString().slice(0, LABEL_LENGTHS[every]);
  // An ISO week belongs to the year of its Thursday, and 1 January 1970 was one.
  const thursday = 7 * DAY * Math.round(Math.floor(time / DAY) / 7);
  const year = new Date(thursday).getUTCFullYear();
  return `${year}-W${String(1 + Math.floor((thursday - Date.UTC(year, 0, 1)) / (7 * DAY))).padStart(2, "0")}`;
}
