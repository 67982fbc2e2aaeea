/** Recorded advice reaches the round that it was made for. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { roundsOf, scratch } from "../support/helpers.js";

/** Rows are set apart by slashes with spaces around them. */
async function advised([setting, data, keys], advice, more = {}) {
  const folder = scratch({ data: data.replaceAll(" / ", "\n"), advice: advice.replaceAll(" / ", "\n") });
  const warnings = [];
  const instances = { file: join(folder, "data"), ...keys };
  const scenario = { setting, instances, advisor: { model: "replay", file: join(folder, "advice") }, ...more };
  const rounds = await roundsOf(scenario, { warn: (text) => warnings.push(text) });
  return { advice: rounds.map(({ lanes }) => lanes[0].advice), names: rounds.map(({ names }) => names), warnings };
}

const LOG = ["single-item", "auction,bidder,bid / 10,a,1 / 10,b,2 / 7,a,3 / 7,c,4", { by: "auction" }];
const LONG_IDS = ["facility-line", "id,position / 9007199254740993,1 / 9007199254740992,2", { by: "id" }];
const MONTHS = ["facility-location", "day,x,y / 2020-01-05,0,0 / 2020-02-05,1,1", { by: "day", every: "month" }];
const DAYS = ["facility-line", "day,position / 2020-01-02,0 / 2020-02-01,1", { by: "day" }];
const JOBS = [
  "scheduling",
  "week,machine,job,time / 1,m,a,1 / 1,n,a,2 / 2,m,b,1 / 2,m,c,1 / 2,o,b,2 / 2,o,c,2",
  { by: "week" },
];
const FORM = "Name,First choice,Second choice / Oda,Kiln,Loom / Pim,Kiln,Loom / Rui,Loom,Kiln";
const TERMS = [
  "house-allocation",
  "term,Name,First choice,Second choice / 1,Oda,Kiln,Loom / 2,Pim,Kiln,Loom / 2,Oda,Loom,Kiln",
  { by: "term" },
];

// biome-ignore format: a case a line
test.each([
  [LOG, '{"period":10,"advice":5} / {"period":"7","advice":6} / {"period":8,"advice":9}', [6, 5]],
  [LOG, "price,Period / 5,10.0 / 6,007", [6, 5]],
  [LOG, "round,period,price / 1,10,5 / 0,7,6", [6, 5]],
  [LONG_IDS, '{"period":9007199254740993,"advice":5} / {"period":9007199254740992,"advice":6}', [6, 5]],
  [MONTHS, "period,a,b / 2020-02,1,2 / 2020-01,3,4", [[3, 4], [1, 2]]],
  [MONTHS, "y,x,period / 2,1,2020-02-01 00:00:00 / 4,3,Jan 2020", [[3, 4], [1, 2]]],
  [DAYS, "period,site / 1 Feb 2020,0.5 / 2020-01-02T00:00:00Z,0.25", [0.25, 0.5]],
  [JOBS, "period,first,second / 2,1,0 / 1,1", [[1], [1, 0]]],
  [TERMS, "Student,Project / Oda,Loom", [[1], [null, 1]]],
  [TERMS, "period,Student,Project / 2,Oda,Kiln / 1,Oda,Loom / 2,Pim,Loom", [[1], [1, 0]]],
  [["house-allocation", FORM, { capacities: 2 }], "Student,Project / Rui,Loom / Oda,Loom", [[3, null, 2]]],
])("%j with %j", async (data, advice, expected) => expect(await advised(data, advice)).toMatchObject({ advice: expected, warnings: [] }));

test.each([
  [LOG, "period,price / 7,6", /no advice for the period "10"$/],
  [LOG, "period,price / 0,6 / 1,5", /"7", nor for 1 more. Line 2 has "0"/],
  [LOG, "period,price / 7,6 / 10,5 / 07,4", /line 4: line 2 has already advised the period "7"/],
  [LOG, '{"period":7,"advice":6} / {"advice":5}', /line 2: this advice has no period/],
  [DAYS, "period,site / 1/2/2020,0.5 / 2/1/2020,0.25", "no advice for the period"],
  [MONTHS, "period,x,y / 2020,1,2 / 2020-02,3,4", 'no advice for the period "2020-01"'],
  [JOBS, "1 / 1,0", "give each line of advice its `period`"],
])("%j refuses %j", (data, advice, words) => expect(advised(data, advice)).rejects.toThrow(words));

test("only the periods that are played need advice", async () =>
  expect((await advised(LOG, "period,price / 7,6", { rounds: 1 })).advice).toEqual([6]));

test.each([
  [["facility-line", "position / 1"], '{"period":2,"advice":5} / {"period":1,"advice":6}', "without instances.by"],
  [LOG, '{"auction":10,"advice":5} / {"auction":7,"advice":6}', 'call that "period"'],
])("advice that goes by position says so: %j", async (data, advice, words) =>
  expect(await advised(data, advice)).toMatchObject({ advice: [5, 6], warnings: [expect.stringContaining(words)] }),
);

test("names follow their agents into each sample", async () => {
  const { advice, names } = await advised(["house-allocation", FORM, { sample: 2 }], "Oda,Loom / Rui,Kiln", {
    rounds: 8,
  });
  expect(advice).toEqual(names.map(({ agents }) => agents.map((name) => ({ Oda: 1, Rui: 0 })[name] ?? null)));
});
