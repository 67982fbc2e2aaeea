/** Tells each row's period, from the columns that `by` names. */

import { InputError, quote } from "../core/errors.js";
import { repeatable } from "../core/iterables.js";
import { listOf } from "../core/plain.js";
import { describeCell, isFaulty, type Row } from "./cells.js";
import { type DateOrder, labelOf, ordersFor, type ParsedDate, parseDate, tellsThe, timeCounter } from "./dates.js";
import type { FileOptions } from "./file-keys.js";
import { isMissingMark } from "./numerals.js";
import { openQuestion } from "./remedies.js";
import { placeOfCell, type Table } from "./table.js";
import { errorAt, errorIn, type Source } from "./text.js";

/** All the rows of a period share one such object. */
export interface Period {
  readonly label: string;
  /** Periods are played in the order of these numbers, the first counting most. */
  readonly order: readonly number[];
  /** How many other periods appear in the file before it. */
  readonly place: number;
}

/** A row's cells under `by`, as one text. No cell holds this character. */
const JOINT = "\0";

export function periodKey({ periodColumns = [] }: Table, row: Row): string {
  const { cells } = row.whole ?? row;
  return periodColumns.length === 1
    ? (cells[periodColumns[0]] ?? "")
    : periodColumns.map((column) => cells[column] ?? "").join(JOINT);
}

/** Texts with a line that has each. A text may come again. */
type Texts = Iterable<readonly [text: string, line: number]>;

/** The period of a key, or what was expected in its place. */
type KeyReader = (key: string) => Omit<Period, "place"> | string;

/** Several columns make one date: a date and a time or an hour, or the numbers of a year, a month, a day and an hour. */
function dateText(key: string): string {
  if (!key.includes(JOINT)) return key;
  const cells = key.split(JOINT);
  const endsInHour = cells.length === 4 || (cells.length === 2 && /^\d+\D\d+\D\d+$/.test(cells[0]));
  return cells.join(" ") + (endsInHour && /^\d\d?$/.test(cells[cells.length - 1]) ? ":00" : "");
}

/** The dates that may have the day or the month first, as each order reads them. */
const readingsOf = (texts: Texts): { text: string; line: number; dmy?: ParsedDate; mdy?: ParsedDate }[] =>
  [...texts]
    .filter(([text]) => /^\D*\d\d?[\s./-]+\d\d?[\s./-]/.test(text))
    .map(([text, line]) => ({ text, line, dmy: parseDate(text, "dmy"), mdy: parseDate(text, "mdy") }));

/** The whole column decides: the order that reads more of its dates, unless both read them all and differ. */
function dateOrder(source: Source, texts: Texts, { dates, every = "day" }: FileOptions): DateOrder {
  if (dates) return dates;
  const readings = readingsOf(texts);
  const onlyDmy = readings.find(({ dmy, mdy }) => dmy && !mdy);
  const onlyMdy = readings.find(({ dmy, mdy }) => mdy && !dmy);
  if (onlyDmy && onlyMdy) {
    const other = `line ${onlyMdy.line} has the month first, in ${quote(onlyMdy.text)}`;
    throw errorAt(
      source,
      onlyDmy.line,
      `${quote(onlyDmy.text)} has the day first, and ${other}; write all the dates one way`,
    );
  }
  const open = readings.find(({ dmy, mdy }) => dmy && mdy && labelOf(dmy.time, every) !== labelOf(mdy.time, every));
  if (onlyDmy || onlyMdy || !open) return onlyDmy ? "dmy" : "mdy";
  const error = errorAt(source, open.line, `${quote(open.text)} may have the day or the month first`);
  throw openQuestion(error, "Set instances.dates to dmy or mdy", { dates: "dmy" });
}

/** A number without the zeros that say nothing. A long id keeps its digits. */
export const plainCount = (text: string): string => text.replace(/^0+(?=\d)|\.0+$/g, "");

const isCount = (text: string): boolean => /^-?\d+(?:\.\d+)?(?:e\+?\d+)?$/i.test(text);

function dateReader(
  source: Source,
  keys: Texts,
  options: FileOptions,
  every: NonNullable<FileOptions["every"]>,
): KeyReader {
  const lines = new Map<string, number>();
  for (const [key, line] of keys) if (!lines.has(dateText(key))) lines.set(dateText(key), line);
  const texts = [...lines.keys()].filter((text) => !isMissingMark(text));
  const counter = texts.every(isCount) ? timeCounter(texts) : undefined;
  const order = dateOrder(source, lines, options);
  const read = (text: string): ParsedDate | undefined =>
    counter && isCount(text) ? { time: counter(text), unit: "hour" } : parseDate(text, order);
  // Programs leave out a time of midnight, so it is enough that some dates are as fine as the period.
  if (texts.some(read) && !texts.some((text) => tellsThe(every, read(text))))
    throw new InputError(
      `dates such as ${quote(texts[0])} do not tell the ${every}; list the column that does under \`by\` too`,
      ["instances", "every"],
    );
  return (key) => {
    const date = read(dateText(key));
    if (!date || Number.isNaN(date.time)) return "a date such as 2020-01-31";
    return { label: labelOf(date.time, every), order: [date.time] };
  };
}

/** Such as 2020-Q1 or Q1 2020. */
const quarterOf = (cell: string): number =>
  /^\d{4}\W?q[1-4]$|^q[1-4]\W?\d{4}$/i.test(cell)
    ? 4 * Number(/\d{4}$|^\d{4}/.exec(cell)?.[0]) + Number(/q(\d)/i.exec(cell)?.[1])
    : Number.NaN;

const ascends = (times: readonly number[]): boolean => times.every((time, at) => at === 0 || times[at - 1] <= time);

/** How to place a column's cells in time, if all are dates, all times of day or all quarters. */
function clockOf(
  cells: readonly string[],
  { dates }: FileOptions,
  warn: (message: string) => void,
): ((cell: string) => number) | undefined {
  const clocks = [
    ...ordersFor(dates).map((order) => (cell: string) => parseDate(cell, order)?.time ?? Number.NaN),
    (cell: string) => (cell.includes(":") ? parseDate(`1970-01-01 ${cell}`, "mdy")?.time : undefined) ?? Number.NaN,
    quarterOf,
  ].filter((clock) => cells.every((cell) => !Number.isNaN(clock(cell))));
  if (clocks.length < 2 || cells.every((cell) => /^\d{4}/.test(cell))) return clocks[0];
  const [times, others] = clocks.map((clock) => cells.map(clock));
  const sorted = [...times.keys()].sort((a, b) => times[a] - times[b]);
  if (ascends(sorted.map((at) => others[at]))) return clocks[0];
  if (!ascends(times) && !ascends(others))
    warn(
      "the dates may have the day or the month first, so they are played as they come; set instances.dates to dmy or mdy",
    );
  return undefined;
}

/** Numbers, dates and times ascend. Other text keeps the order in which it first appears beside the earlier columns. */
function valueReader(keys: Texts, count: number, options: FileOptions, warn: (message: string) => void): KeyReader {
  const scales = listOf(count, (at) => {
    const cells = repeatable(function* () {
      for (const [key] of keys) {
        const cell = count === 1 ? key : key.split(JOINT)[at];
        if (!isMissingMark(cell)) yield cell;
      }
    });
    for (const cell of cells) if (!/^-?\d+(?:\.\d+)?$/.test(cell)) return clockOf([...new Set(cells)], options, warn);
    return Number;
  });
  const appearances = new Map<string, number>();
  return (key) => {
    const cells = count === 1 ? [key] : key.split(JOINT);
    if (cells.some((cell, at) => (scales[at] ? isMissingMark(cell) : cell === "")))
      return "a period under instances.by";
    const order = cells.map((cell, at) => {
      const scale = scales[at];
      if (scale) return scale(cell);
      const opening = cells.slice(0, at + 1).join(JOINT);
      if (!appearances.has(opening)) appearances.set(opening, appearances.size);
      return appearances.get(opening) ?? 0;
    });
    // A month after a year gets its leading zero.
    const words = cells.map((cell, at) =>
      scales[at] === Number ? plainCount(cell).padStart(at > 0 ? 2 : 1, "0") : cell,
    );
    return { label: words.join("-"), order };
  };
}

/** Goes through the rows first to see what their cells are. It keeps no row. */
export function periodReader(
  table: Table,
  rows: Iterable<Row>,
  options: FileOptions,
  warn: (message: string) => void = () => undefined,
): (row: Row) => Period {
  const { source, periodColumns = [] } = table;
  const faultIn = (row: Row): number | undefined => periodColumns.find((at) => isFaulty(row.whole ?? row, at));
  const keys: Texts = repeatable(function* () {
    let previous: string | undefined;
    for (const row of rows) {
      const key = periodKey(table, row);
      if (key === previous || faultIn(row) !== undefined) continue;
      previous = key;
      yield [key, row.line] as const;
    }
  });
  const read = options.every
    ? dateReader(source, keys, options, options.every)
    : valueReader(keys, periodColumns.length, options, warn);
  const byLabel = new Map<string, Period>();
  let latest: { key: string; period: Period } | undefined;
  return (row) => {
    const [key, fault, whole] = [periodKey(table, row), faultIn(row), row.whole ?? row];
    if (fault !== undefined)
      throw errorIn(placeOfCell(source, row.line, fault), `expected a period, got ${describeCell(whole, fault)}`);
    // A period's rows mostly follow each other.
    if (latest?.key === key) return latest.period;
    const found = read(key);
    if (typeof found === "string") {
      const shown = periodColumns.map((column) => describeCell(whole, column).replace(/, which does not.*/, ""));
      throw errorAt(source, row.line, `expected ${found}, got ${shown.join(" and ")}`);
    }
    const { label, order } = found;
    latest = { key, period: byLabel.get(label) ?? { label, order, place: byLabel.size } };
    byLabel.set(label, latest.period);
    return latest.period;
  };
}
