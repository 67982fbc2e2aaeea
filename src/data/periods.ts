/** Tells each row's period, from the columns that `by` names. */

import { InputError, quote } from "../core/errors.js";
import { findColumns, isHeading, rowNaming } from "./columns.js";
import type { DateOrder, ParsedDate } from "./dates.js";
import { labelOf, parseDate, timeCounter } from "./dates.js";
import type { FileOptions } from "./format.js";
import { isMissingMark } from "./numerals.js";
import type { Row, Table } from "./table.js";
import type { Source } from "./text.js";
import { errorAt, errorIn } from "./text.js";

export interface Period {
  readonly label: string;
  /** Periods are played in the order of these numbers, the first counting most. */
  readonly order: readonly number[];
}

type PeriodReader = (row: Row) => Period;

/** The table without the columns that tell the period, so that no layout takes them for data. */
export function withoutPeriodColumns(table: Table, { by = [] }: FileOptions): Table {
  const wanted = [by].flat();
  if (wanted.length === 0) return table;
  const header =
    rowNaming(table, wanted) ??
    table.head.findLast((row, at) => table.head.slice(0, at + 1).every(isHeading) && row.cells.length > 1);
  const taken = findColumns(table, header, wanted);
  const rows = [...table.rows]
    .map(({ line, cells }) => {
      const rest = cells.filter((_, column) => !taken.includes(column));
      return {
        line,
        cells: rest.slice(0, rest.findLastIndex((cell) => cell !== "") + 1),
        periodCells: taken.map((column) => cells[column] ?? ""),
      };
    })
    .filter(({ line, cells }) => line >= (header?.line ?? 0) && cells.length > 0);
  if (rows.length === 0) throw errorIn(table.source.name, "the table has no columns beside those of instances.by");
  const positionOf = (column: number): number =>
    taken.toSorted((a, b) => a - b).reduce((position, gone) => position + Number(gone <= position), column);
  return { ...table, head: rows.slice(0, table.head.length), rows, positionOf };
}

/** Several columns make one date: a date and a time, or the numbers of a year, a month, a day and an hour. */
function dateText({ periodCells = [] }: Row): string {
  const [year, month, day, hour] = periodCells;
  return periodCells.length === 4 && /^\d+$/.test(hour) ? `${year} ${month} ${day} ${hour}:00` : periodCells.join(" ");
}

/** The whole column decides: the order that reads more of its dates, unless both read them all and differ. */
function dateOrder(source: Source, rows: readonly Row[], { dates, every = "day" }: FileOptions): DateOrder {
  if (dates) return dates;
  const readings = rows
    .filter((row) => /^\D*\d\d?[\s./-]+\d\d?[\s./-]/.test(dateText(row)))
    .map((row) => ({ row, dmy: parseDate(dateText(row), "dmy"), mdy: parseDate(dateText(row), "mdy") }));
  const [onlyDmy, onlyMdy] = [
    readings.find(({ dmy, mdy }) => dmy && !mdy),
    readings.find(({ dmy, mdy }) => mdy && !dmy),
  ];
  if (onlyDmy && onlyMdy) {
    const other = `line ${onlyMdy.row.line} has the month first, in ${quote(dateText(onlyMdy.row))}`;
    throw errorAt(
      source,
      onlyDmy.row.line,
      `${quote(dateText(onlyDmy.row))} has the day first, and ${other}; write all the dates one way`,
    );
  }
  const open = readings.find(({ dmy, mdy }) => dmy && mdy && labelOf(dmy.time, every) !== labelOf(mdy.time, every));
  if (onlyDmy || onlyMdy || !open) return onlyDmy ? "dmy" : "mdy";
  throw errorAt(
    source,
    open.row.line,
    `${quote(dateText(open.row))} may have the day or the month first; set instances.dates to dmy or mdy`,
  );
}

const UNITS = ["year", "month", "week", "day", "hour"];

function dateReader(
  source: Source,
  rows: readonly Row[],
  options: FileOptions,
  every: NonNullable<FileOptions["every"]>,
): PeriodReader {
  const texts = rows.map(dateText).filter((text) => !isMissingMark(text));
  const isCount = (text: string): boolean => /^-?\d+(?:\.\d+)?(?:e\+?\d+)?$/i.test(text);
  const counter = texts.every(isCount) ? timeCounter(texts.map(Number)) : undefined;
  const order = dateOrder(source, rows, options);
  const read = (text: string): ParsedDate | undefined =>
    counter && isCount(text) ? { time: counter(Number(text)), unit: "hour" } : parseDate(text, order);
  // Programs leave out a time of midnight, so it is enough that some dates are as fine as the period.
  if (texts.some(read) && !texts.some((text) => UNITS.indexOf(read(text)?.unit ?? "") >= UNITS.indexOf(every)))
    throw new InputError(
      `dates such as ${quote(texts[0])} do not tell the ${every}; list the column that does under \`by\` too`,
      ["instances", "every"],
    );
  return (row) => {
    const date = read(dateText(row));
    if (!date) throw errorAt(source, row.line, `expected a date such as 2020-01-31, got ${quote(dateText(row))}`);
    const label = labelOf(date.time, every);
    return { label, order: (label.match(/\d+/g) ?? []).map(Number) };
  };
}

/** Numbers and ISO dates ascend. Other text keeps the order in which it first appears beside the earlier columns. */
function valueReader(source: Source, rows: readonly Row[]): PeriodReader {
  const kinds = (rows[0].periodCells ?? []).map((_, at) => {
    const cells = rows.map(({ periodCells = [] }) => periodCells[at]).filter((cell) => !isMissingMark(cell));
    if (cells.every((cell) => /^-?\d+(?:\.\d+)?$/.test(cell))) return "number";
    return cells.every((cell) => /^\d{4}[-/]\d/.test(cell) && parseDate(cell, "mdy")) ? "date" : "text";
  });
  const appearances = new Map<string, number>();
  return ({ line, periodCells = [] }) => {
    const order = periodCells.map((cell, at) => {
      if (kinds[at] === "text" ? cell === "" : isMissingMark(cell))
        throw errorAt(
          source,
          line,
          `expected a period under instances.by, got ${cell ? quote(cell) : "an empty cell"}`,
        );
      if (kinds[at] !== "text") return kinds[at] === "number" ? Number(cell) : (parseDate(cell, "mdy")?.time ?? 0);
      const key = periodCells.slice(0, at + 1).join("\n");
      if (!appearances.has(key)) appearances.set(key, appearances.size);
      return appearances.get(key) ?? 0;
    });
    // Long ids keep their digits, and a month after a year gets its leading zero.
    const words = periodCells.map((cell, at) =>
      kinds[at] === "number" ? cell.replace(/^0+(?=\d)|\.0+$/g, "").padStart(at > 0 ? 2 : 1, "0") : cell,
    );
    return { label: words.join("-"), order };
  };
}

export function periodReader(source: Source, rows: readonly Row[], options: FileOptions): PeriodReader {
  if (rows.length === 0) throw errorIn(source.name, "no rows follow the header");
  return options.every ? dateReader(source, rows, options, options.every) : valueReader(source, rows);
}

/** The positions of each period's entries, with the periods in order. */
export function groupByPeriod(periods: readonly Period[]): { label: string; members: number[] }[] {
  const groups = new Map<string, Period & { members: number[] }>();
  for (const [at, period] of periods.entries()) {
    const group = groups.get(period.label) ?? { ...period, members: [] };
    group.members.push(at);
    groups.set(period.label, group);
  }
  return [...groups.values()].sort((a, b) => a.order.reduce((lead, number, at) => lead || number - b.order[at], 0));
}
