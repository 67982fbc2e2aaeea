/** A house with the capacity c is c seats, which are alike and have its name. */

import { InputError, listedQuotes, quote, suggest } from "../core/errors.js";
import { checkMatrixSize } from "../core/limits.js";
import { z } from "../core/params.js";
import { indices, isList, listOf, sum } from "../core/plain.js";
import { unexpected } from "../core/read.js";
import { hasNumbers, holdsNames, widestOf } from "./cells.js";
import { firstFound, namesAnId, noNumbersIn } from "./columns.js";
import type { FileInstance, FileMarket } from "./format.js";
import { headings, knownHeader, lastHeading, rowsBelow } from "./header.js";
import { columnsMatching, namesColumnOf } from "./layouts/vocabulary.js";
import { nameFinder, nameKey } from "./names.js";
import { pairSheet } from "./pairs.js";
import { parseTable } from "./table.js";
import { errorAt, type Source } from "./text.js";

const count = z.int().min(0);

export const CAPACITY_KEYS = z.strictObject({
  capacities: z
    .union([count.min(1), z.record(z.string(), count), z.string().min(1)], {
      error: "expected a whole number from 1, a whole number for each house's name, or the path of a table",
    })
    .optional()
    .describe("how many agents each house takes: one number, a number for each name, or the path of a table of those"),
});

export type Capacities = number | Readonly<Record<string, number>>;

const CAPACITY = /\b(?:capacity|capacities|seats?|places|slots|spots|spaces|quota|size|max(?:imum)?|limit)\b/;

function checkCapacity(value: number): void {
  if (!Number.isSafeInteger(value) || value < 0) throw unexpected("a whole number of seats", value);
}

/** A table with a name and a number in each row. `things` are the nouns that may head the names. */
export function readCapacityTable(source: Source, things: string): Record<string, number> {
  const table = parseTable(source);
  // A later row without a number is a slip, and no second header.
  const header =
    knownHeader(table) ??
    headings(table).find(({ cells }) => cells.length === widestOf(table.head)) ??
    lastHeading(table, {});
  const rows = [...rowsBelow(table, header)];
  if (rows.length === 0) throw noNumbersIn(table);
  const all = indices(widestOf(table.head));
  const called = (pattern: RegExp): number[] => columnsMatching(header?.cells ?? [], pattern);

  const numeric = all.filter((at) => hasNumbers(rows, at) && !namesAnId(header?.cells[at] ?? ""));
  const values = firstFound(
    called(/^capacit(?:y|ies)$/),
    called(CAPACITY).filter((at) => numeric.includes(at) && !called(/\bmin/).includes(at)),
    all.length === 2 && numeric.length !== 1 ? [1] : numeric,
  );
  const rest = all.filter((at) => !values.includes(at));
  const named = called(namesColumnOf(`${things}|name|title`)).filter((at) => rest.includes(at));
  const worded = (columns: number[]): number[] => columns.filter((at) => holdsNames(rows, at));
  const names = firstFound(worded(named), named, worded(rest), rest);
  const { sheet, nameAt, valueAt } = pairSheet(table, header, [names, values], ["a house's name", "its capacity"]);
  const numberAt = sheet.numberReader([valueAt], checkCapacity);
  const lines = new Map<string, number>();
  const entries = rows.map((row) => {
    const name = sheet.nameAt(row, nameAt);
    const earlier = lines.get(nameKey(name));
    if (earlier) throw errorAt(source, row.line, `line ${earlier} has already given ${quote(name)} a capacity`);
    lines.set(nameKey(name), row.line);
    if (header && row.cells.length > header.cells.length)
      throw sheet.errorAt(row, header.cells.length, "this cell has no heading");
    return [name, numberAt(row, valueAt)];
  });
  return Object.fromEntries(entries);
}

const PATH = ["capacities"];

/** Houses without names go by their numbers from 0. */
const housesOf = ({ types: [row], names }: FileMarket): readonly string[] =>
  names?.parts ?? indices(isList(row) ? row.length : 0).map(String);

interface Seating {
  seatsOf(house: string): number;
  /** Houses that have a capacity, and that nobody in the file names. */
  readonly unchosen: readonly string[];
  readonly warnings: readonly string[];
}

function seatingOf(capacities: Capacities, houses: readonly string[], listsAllHouses: boolean): Seating {
  if (typeof capacities === "number") return { seatsOf: () => capacities, unchosen: [], warnings: [] };
  const find = nameFinder(houses);
  const seats = new Map<string, number>();
  const unchosen: string[] = [];
  for (const [name, capacity] of Object.entries(capacities)) {
    const house = houses[find(name)] ?? name;
    if (seats.has(house)) throw new InputError(`${quote(house)} has two capacities`, PATH);
    if (find(name) < 0) unchosen.push(name);
    seats.set(house, capacity);
  }
  const unstated = houses.filter((house) => !seats.has(house));
  if (unchosen.length > 0 && (listsAllHouses || unstated.length > 0)) {
    const hint = suggest(unchosen[0], (unstated.length > 0 ? unstated : houses).slice(0, 100));
    throw new InputError(`the file has no house ${quote(unchosen[0])}. ${hint}`, PATH);
  }
  const warn = (names: readonly string[], text: string): string[] =>
    names.length > 0
      ? [`instances.capacities: ${text}: ${listedQuotes(names.slice(0, 12))}${names.length > 12 ? " and more" : ""}`]
      : [];
  const warnings = [
    ...warn(unstated, "a house that is left out has one seat"),
    ...warn(unchosen, "a house that nobody in the file names is worth 0 to all"),
  ];
  return { seatsOf: (house) => seats.get(house) ?? 1, unchosen, warnings };
}

/** Gives every agent a value for each seat. */
export function withSeats<Read extends FileInstance>(read: Read, capacities: Capacities): Read {
  const { periods } = read;
  const houses = new Set<string>();
  let latest: readonly string[] | undefined;
  for (const at of indices(periods?.labels.length ?? 1)) {
    const own = housesOf(periods?.marketAt(at) ?? read);
    if (own !== latest) for (const house of own) houses.add(house);
    latest = own;
  }
  // Choices and long tables show only the houses that somebody names.
  const listsAllHouses = read.layout !== "choices" && read.layout !== "long";
  const { seatsOf, unchosen, warnings } = seatingOf(capacities, [...houses], listsAllHouses);
  const seated = (market: FileMarket): FileMarket => {
    const own = housesOf(market);
    const all = [...own, ...unchosen];
    const total = sum(all.map(seatsOf));
    if (total === 0 && all.length > 0) throw new InputError("no house has a seat", PATH);
    checkMatrixSize(market.types.length, total, PATH);
    const seats = all.flatMap((name, house) => listOf(seatsOf(name), () => house));
    // A row of another length is left for the setting to refuse.
    const types = market.types.map((row) =>
      isList(row) && row.length === own.length ? seats.map((house) => (house < own.length ? row[house] : 0)) : [],
    );
    const parts = seats.map((house) => (market.names?.parts ? all[house] : `house ${house}`));
    return { types, stated: market.stated, context: market.context, names: { agents: market.names?.agents, parts } };
  };
  return {
    ...read,
    ...seated(read),
    periods: periods && { ...periods, marketAt: (at: number) => seated(periods.marketAt(at)) },
    warnings: [...(read.warnings ?? []), ...warnings],
  };
}
