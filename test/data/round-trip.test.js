/** One random market, written in each layout and format with columns that play no part, reads as that market. */
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { sourceOf } from "../../src/data/source.ts";
import { decode } from "../../src/data/text.ts";
import { parseInstanceFile } from "../../src/scenario/instance-file.ts";
import { findSetting } from "../../src/scenario/lookup.ts";
import { range } from "../support/helpers.js";
import { workbookOf } from "../support/workbook.js";

const AGENTS = ["Oda", "Pim", "Rui, jr.", "NA", "Søren"];
const THINGS = ["Kiln", "Loom", "Forge", "Press room"];

/** Eighths are exact, and 2.125 can be mistaken for thousands. */
const amount = fc.integer({ min: 1, max: 80 }).map((eighths) => eighths / 8);

const markets = fc.tuple(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 3, max: 4 })).chain(([agents, things]) => {
  const each = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
  const order = fc.shuffledSubarray(range(things), { minLength: things });
  return fc.record({ values: each(each(amount, things), agents), orders: each(order, agents) });
});

const byName = (rows, worth) =>
  Object.fromEntries(
    rows.map((row, agent) => [AGENTS[agent], Object.fromEntries(row.map((_, at) => [THINGS[at], worth(row, at)]))]),
  );
const plain = ({ values }) => byName(values, (row, at) => row[at]);
const ranked = ({ orders }) =>
  byName(orders, (order, at) => (order.length - 1 - order.indexOf(at)) / (order.length - 1));
const matrixRead = ({ types, names }) =>
  Object.fromEntries(
    types.map((row, agent) => [
      names.agents[agent],
      Object.fromEntries(row.map((value, at) => [names.parts[at], value])),
    ]),
  );
const listRead = ({ types, names }) => types.map((type, agent) => [names.agents[agent], type]);

const wide = (corner, top, side, rows) => [
  [corner, ...top.slice(0, rows[0].length)],
  ...rows.map((row, at) => [side[at], ...row]),
];
const pairs = ({ values }) =>
  values.flatMap((row, agent) => row.map((value, at) => [AGENTS[agent], THINGS[at], value]));
const HOUSES = { setting: "house-allocation", seen: matrixRead };

const LAYOUTS = {
  rows: { ...HOUSES, meant: plain, table: ({ values }) => wide("Student", THINGS, AGENTS, values) },
  columns: {
    ...HOUSES,
    meant: plain,
    table: ({ values }) =>
      wide(
        "Project",
        AGENTS,
        THINGS,
        values[0].map((_, at) => values.map((row) => row[at])),
      ),
  },
  long: { ...HOUSES, meant: plain, table: (market) => [["student", "project", "score"], ...pairs(market)] },
  "long, with an unknown noun": {
    ...HOUSES,
    meant: plain,
    table: (market) => [["tutor", "course", "rating"], ...pairs(market)],
  },
  choices: {
    ...HOUSES,
    meant: ranked,
    table: ({ orders }) =>
      wide(
        "Name",
        ["1st choice", "2nd choice", "3rd choice", "4th choice"],
        AGENTS,
        orders.map((order) => order.map((at) => THINGS[at])),
      ),
  },
  bids: {
    setting: "single-item",
    seen: listRead,
    meant: ({ values }) => values.map(([value], agent) => [AGENTS[agent], value]),
    table: ({ values }) =>
      wide(
        "bidder",
        ["bid_amount"],
        AGENTS,
        values.map(([value]) => [value]),
      ),
  },
  points: {
    setting: "facility-location",
    seen: listRead,
    meant: ({ values }) => values.map(([x, y], agent) => [AGENTS[agent], [x, y]]),
    table: ({ values }) =>
      wide(
        "name",
        ["x", "y"],
        AGENTS,
        values.map(([x, y]) => [x, y]),
      ),
  },
};

const EXTRAS = {
  id: (row) => row,
  bid_id: (row) => 100 + row,
  ResponseId: (row) => `R_${row}x`,
  Notes: (row) => (row % 2 ? "late, 3,5 days" : ""),
  Timestamp: (row) => `2024-02-0${1 + (row % 9)} 09:00:00`,
  // No list of ours has this name.
  Zusatz: (row) => `see page ${"abc"[row % 3]}`,
};

const extras = fc.uniqueArray(fc.tuple(fc.constantFrom(...Object.keys(EXTRAS)), fc.nat(6)), {
  maxLength: 3,
  selector: ([name]) => name,
});

const withExtras = (table, added) =>
  added.reduce(
    (rows, [name, place]) => rows.map((cells, row) => cells.toSpliced(place, 0, row === 0 ? name : EXTRAS[name](row))),
    table,
  );

const withCommas = (cell) => (typeof cell === "number" ? String(cell).replace(".", ",") : cell);

/** One number is typed as text with a decimal comma, where that can be read in one way only. */
function withOneText(rows) {
  const isHalf = (cell) => typeof cell === "number" && cell % 1 === 0.5;
  const row = rows.findIndex((cells) => cells.some(isHalf));
  return row < 0
    ? rows
    : rows.with(
        row,
        rows[row].map((cell) => (isHalf(cell) ? withCommas(cell) : cell)),
      );
}

const FORMATS = {
  csv: (rows) => Papa.unparse(rows),
  "csv with semicolons": (rows) =>
    Papa.unparse(
      rows.map((cells) => cells.map(withCommas)),
      { delimiter: ";" },
    ),
  xlsx: (rows) => workbookOf(withOneText(rows)),
  json(rows) {
    const [keys, ...rest] = withOneText(rows);
    return JSON.stringify(rest.map((cells) => Object.fromEntries(keys.map((key, at) => [key, cells[at]]))));
  },
};

/** The keys of each sentence of a message that suggests some, as a user would copy them. */
const suggestedKeys = (message) =>
  [...message.matchAll(/set instances\.(\w+: (?:\[.*?\]|\{.*?\}|\w+))(\. Then set instances\.repeats)?/g)].map(
    ([, text, repeats]) => ({ ...parse(text), ...(repeats && { repeats: "max" }) }),
  );

test.each(Object.keys(LAYOUTS))("%s", async (layout) => {
  const { setting, table, meant, seen } = LAYOUTS[layout];
  let readAtOnce = 0;
  const property = fc.asyncProperty(markets, extras, async (market, added) => {
    for (const write of Object.values(FORMATS)) {
      const source = await sourceOf(decode("data", Buffer.from(write(withExtras(table(market), added)))));
      const read = (keys) => seen(parseInstanceFile(source, keys, findSetting(setting)));
      let readings;
      try {
        readings = [read({})];
        readAtOnce++;
      } catch (error) {
        if (error.name !== "InputError") throw error;
        readings = suggestedKeys(error.message).map(read);
        expect(readings, error.message).not.toEqual([]);
      }
      expect(readings).toContainEqual(meant(market));
    }
  });
  await fc.assert(property);
  expect(readAtOnce).toBeGreaterThan(0);
});
