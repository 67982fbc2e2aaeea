/** Dates as people and programs write them. A time is in milliseconds, and is taken as UTC unless it states a zone. */

import { maxOf, minOf } from "../core/plain.js";
import type { FileOptions } from "./file-keys.js";
import { withPlainMinus } from "./numerals.js";

export type DateOrder = NonNullable<FileOptions["dates"]>;

/** The orders to try: the one that `dates` states, or else both. */
export const ordersFor = (dates?: DateOrder): DateOrder[] => (dates ? [dates] : ["mdy", "dmy"]);

export interface ParsedDate {
  readonly time: number;
  /** The smallest unit that it states. */
  readonly unit: "year" | "month" | "week" | "day" | "hour";
}

const UNITS = ["year", "month", "week", "day", "hour"];

/** Whether a date is at least as fine as this unit. */
export const tellsThe = (unit: ParsedDate["unit"], date: ParsedDate | undefined): boolean =>
  date !== undefined && UNITS.indexOf(date.unit) >= UNITS.indexOf(unit);

const [MINUTE, HOUR] = [60_000, 3_600_000];
export const DAY = 24 * HOUR;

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
  String.raw`(?:^|t|,?\s+(?:at\s+)?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]\.?m\.?)?\s*(${Object.keys(ZONES).sort().reverse().join("|")})?\s*(?:([-+])(\d\d?)(?::?(\d\d))?)?(?=\s|$)`,
);

/** The time of day in UTC, or nothing if there is no such time. */
function timeOfDay(clock: RegExpExecArray): number | undefined {
  const [, hours, minutes, seconds = "0", half, zone, sign, offsetHours = "0", offsetMinutes = "0"] = clock;
  const second = Number(seconds.replace(",", "."));
  if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59 || second >= 61) return undefined;
  const hour = half ? (Number(hours) % 12) + (half[0] === "p" ? 12 : 0) : Number(hours);
  const offset =
    (sign === "-" ? -1 : 1) * (Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE) + (ZONES[zone] ?? 0) * HOUR;
  // A leap second stays in its own minute.
  return hour * HOUR + Number(minutes) * MINUTE + 1000 * Math.min(second, 59.9999) - offset;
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

/** Date.UTC would move the years below 100 into the twentieth century. */
const startOfDay = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month - 1, day);

/** An ISO week belongs to the year of its Thursday, and 1 January 1970 was one. */
const thursdayOf = (time: number): number => 7 * DAY * Math.round(Math.floor(time / DAY) / 7);

const yearOf = (time: number): number => new Date(time).getUTCFullYear();

/** ISO's dates by week, as in 2020-W05-3, and by the day of the year, as in 2020-031. A whole week is at its Thursday. */
function countedDay(text: string): ParsedDate | undefined {
  const [, year, week, weekday, ordinal] = /^(\d{4})[- ]?(?:w(\d\d?)(?:-?([1-7]))?|(\d{3}))$/.exec(text) ?? [];
  if (!year) return undefined;
  const time = week
    ? thursdayOf(startOfDay(Number(year), 1, 4)) + 7 * DAY * (Number(week) - 1)
    : startOfDay(Number(year), 1, Number(ordinal));
  if (yearOf(time) !== Number(year)) return undefined;
  return { time: time + DAY * (Number(weekday ?? 4) - 4), unit: week && !weekday ? "week" : "day" };
}

function calendarDay(text: string, order: DateOrder): ParsedDate | undefined {
  const parts = calendarParts(text, order);
  const [year, month = 1, day = 1] = parts;
  const date = new Date(startOfDay(year, month, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return { time: date.getTime(), unit: (["year", "month", "day"] as const)[parts.length - 1] };
}

/** A time without colons, as in 20200131T0905 or 20200131_090500, or of just an hour, as in 2020-01-31T09. */
const BASIC_CLOCK = /(?:(?<=\d)t|(?<=^\d{8})[ _-])(\d\d)(?:(\d\d)(\d\d(?:[.,]\d+)?)?)?(?=$|[ z+-])/;

export function parseDate(written: string, order: DateOrder): ParsedDate | undefined {
  const text = withPlainMinus(written)
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(WEEKDAY, "")
    .replace(BASIC_CLOCK, (_, hours, minutes = "00", seconds = "00") => `t${hours}:${minutes}:${seconds}`);
  const clock = CLOCK.exec(text);
  const rest = clock ? text.replace(CLOCK, "").trim() : text;
  const day = countedDay(rest) ?? calendarDay(rest, order);
  if (!day || !clock) return day;
  const sinceMidnight = timeOfDay(clock);
  return sinceMidnight === undefined ? undefined : { time: day.time + sinceMidnight, unit: "hour" };
}

/** Whether a cell spells at least a day. A bare number is not taken for one. */
export const isDate = (cell: string): boolean =>
  /\d\D+\d/.test(cell) && ordersFor().some((order) => tellsThe("day", parseDate(cell, order)));

/** Workbooks count days from the end of 1899. Five digits cover 1927 to 2173. */
export const WORKBOOK_EPOCH = Date.UTC(1899, 11, 30);

/** Unix times in seconds have 9 to 11 digits. Longer ones count thousandths, millionths or billionths. */
const [LEAST_SECONDS, MOST_SECONDS] = [1e8, 1e11];

/** A date and a time without separators, from the hour down to a second's fraction, in the years 1970 to 2099. */
const COMPACT = /^((?:19[7-9]\d|20\d\d)\d{4})(\d\d|\d{4}|\d{6})(?:(?<=\d{14})(\d{1,6}))?$/;

function compactTime(digits: string): number {
  const [, day, clock, fraction] = COMPACT.exec(digits) ?? [];
  return (day ? parseDate(`${day}t${clock}${fraction ? `.${fraction}` : ""}`, "mdy")?.time : undefined) ?? Number.NaN;
}

/** Programs write a long number as 2.0190304e13, or with ".0". */
const digitsOf = (count: string): string => (/^\d+$/.test(count) ? count : Number(count).toFixed(0));

/** For a column of bare numbers, how to read each as a time: as a date without separators, a workbook's day or a Unix time. */
export function timeCounter(counts: readonly string[]): ((count: string) => number) | undefined {
  const spelled = [
    (count: string) => compactTime(digitsOf(count)),
    (count: string) =>
      count.length === 12 ? compactTime(`${fullYear(count.slice(0, 2))}${count.slice(2)}`) : Number.NaN,
  ].find((read) => counts.every((count) => !Number.isNaN(read(count))));
  if (spelled) return spelled;
  // One slip among such dates must not turn them all into Unix times.
  if (2 * counts.filter((count) => !Number.isNaN(compactTime(digitsOf(count)))).length > counts.length)
    return (count) => compactTime(digitsOf(count));
  const numbers = counts.map(Number);
  const largest = maxOf(numbers.map(Math.abs));
  if (minOf(numbers) >= 1e4 && largest < 1e5)
    return (days) => WORKBOOK_EPOCH + 1000 * Math.round((Number(days) * DAY) / 1000);
  const perSecond = [1, 1e3, 1e6, 1e9].find((factor) => largest / factor < MOST_SECONDS);
  return largest >= LEAST_SECONDS && perSecond ? (count) => (1000 * Number(count)) / perSecond : undefined;
}

const LABEL_LENGTHS = { year: 4, month: 7, day: 10, hour: 13 };

/** Such as 2020, 2020-01, 2020-W01, 2020-01-31 or 2020-01-31T09. Labels sort as their periods do. */
export function labelOf(time: number, every: NonNullable<FileOptions["every"]>): string {
  if (every !== "week") return new Date(Math.floor(time)).toISOString().slice(0, LABEL_LENGTHS[every]);
  const thursday = thursdayOf(time);
  const year = yearOf(thursday);
  const week = 1 + Math.floor((thursday - startOfDay(year, 1, 1)) / (7 * DAY));
  return `${String(year).padStart(4, "0")}-W${String(week).padStart(2, "0")}`;
}
