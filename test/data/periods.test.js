import { join } from "node:path";
import { expect, test } from "vitest";
import { sweep } from "../../src/index.ts";
import { readAs } from "../support/formats.js";
import { mechsim, ROOT, readCsv, readJson, roundsOf, scratch, summaryOf } from "../support/helpers.js";

const labelsOf = (dates, options) =>
  readAs("facility-line", `when,position\n${dates.map((date) => `"${date}",1\n`).join("")}`, {
    by: "when",
    ...options,
  }).periods.map(({ label }) => label);

test.each([
  ["day", ["2020-03-01", "2020/2/29", "20200228"], ["2020-02-28", "2020-02-29", "2020-03-01"]],
  ["day", ["13/01/2020", "01/02/2020"], ["2020-01-13", "2020-02-01"]],
  ["day", ["1/13/99", "1/2/05"], ["1999-01-13", "2005-01-02"]],
  ["day", ["5 March 2021", "Mar 6th, 2021", "Sun, 07-Mar-21"], ["2021-03-05", "2021-03-06", "2021-03-07"]],
  ["month", ["2020-01-31T23:30:00-05:00", "2020-01-31 23:30"], ["2020-01", "2020-02"]],
  ["hour", ["1/13/2020 12:05 AM", "1/13/2020 1:00 PM"], ["2020-01-13T00", "2020-01-13T13"]],
  ["week", ["2021-01-03", "2021-01-04", "2024-12-30"], ["2020-W53", "2021-W01", "2025-W01"]],
  ["day", ["1577836799", "1577836800"], ["2019-12-31", "2020-01-01"]],
  ["year", ["1577836800000"], ["2020"]],
  ["day", ["43831"], ["2020-01-01"]],
  [undefined, ["10", "9", "10"], ["9", "10"]],
  [undefined, ["spring", "autumn", "spring"], ["spring", "autumn"]],
])("every %s of %j", (every, dates, labels) => expect(labelsOf(dates, { every })).toEqual(labels));

test.each([
  [["01/02/2020"], "instances.dates"],
  [["13/01/2020", "01/13/2020"], "write all the dates one way"],
  [["2020-01-31", "2020-02-30"], /line 3: expected a date/],
  [["2020", "2021"], "do not tell the month"],
])("the months of %j are refused", (dates, words) => expect(() => labelsOf(dates, { every: "month" })).toThrow(words));

test("dates settles the order of day and month", () => {
  const labels = ["dmy", "mdy"].flatMap((dates) => labelsOf(["01/02/2020"], { every: "month", dates }));
  expect(labels).toEqual(["2020-02", "2020-01"]);
});

const fileOf = (text) => join(scratch({ "t.csv": text }), "t.csv");

test("a log of bids is an auction a round, with its own bidders", async () => {
  const file = fileOf("auction,bidder,bid\n2,cy,11\n2,bo,14\n2,NA,9\n1,ann,10\n1,bo,12\n1,ann,15\n3,cy,16\n");
  const cwd = scratch({
    "s.json": {
      setting: "single-item",
      instances: { file, by: "auction", repeats: "max" },
      advisor: "stale",
      bidders: [{ model: "best-response", count: 2 }],
      mechanisms: ["second-price"],
    },
  });
  const { stdout } = await mechsim(["run", "s.json", "--out", "o", "--no-report"], { cwd });
  expect(stdout).toContain("1 to 3 agents");
  expect(readJson(cwd, "o/summary.json").sizeRanges).toEqual({ agents: [1, 3] });
  expect(readCsv(cwd, "o/rounds.csv").map(({ period, agents, revenue }) => [period, agents, revenue].join())).toEqual([
    "1,2,12",
    "2,3,11",
    "3,1,0",
  ]);
});

const weeks = (rows) => ({
  setting: "house-allocation",
  instances: { file: fileOf(`week,agent,item,value\n1,a,x,1\n1,b,y,2\n${rows}`), by: "week" },
  advisor: "stale",
});

test("an agent keeps its index where every period has the same ones", async () => {
  const [, { types, lanes }] = await roundsOf(weeks("2,b,x,3\n2,a,y,4\n"), { warn: () => undefined });
  expect(types).toEqual([
    [0, 4],
    [3, 0],
  ]);
  expect(lanes[0].advice).toEqual([0, 1]);
});

test("what cannot work is refused in advance", async () => {
  const [scenario, warn] = [weeks("2,c,x,3\n2,a,y,4\n"), () => undefined];
  await expect(roundsOf(scenario, { warn })).rejects.toThrow("advice names the agents");
  await expect(roundsOf(scenario, { warn, rounds: 3 })).rejects.toThrow("the file has 2 periods");
  const vary = { "instances.by": ["week", "agent"] };
  await expect(sweep({ ...scenario, sweep: { vary } }, { warn })).rejects.toThrow("state the number of `rounds`");
});

test("the seasonal forecaster in Python beats advice that is a month old", async () => {
  const file = join(ROOT, "examples/seasons.yaml");
  const [[seasonal], [stale]] = await Promise.all([
    summaryOf(file),
    summaryOf(file, { set: { advisor: { model: "stale", lag: 1 } } }),
  ]);
  expect(2 * seasonal.meanQuality).toBeLessThan(stale.meanQuality);
});

const TENDERS = "date,supplier,cost\n2024-01-03,Acme,2\n2024-01-04,Bolt,3\n2024-02-02,Bolt,5\n2024-02-09,Bolt,4\n";

test("a name that comes twice in a round gets a warning, and repeats makes it one agent", () => {
  const read = (options) => readAs("facility-line", TENDERS, options);
  expect(read({ by: "date" }).warnings).toEqual([]);
  expect(read({}).names.agents).toEqual(["Acme", "Bolt", "Bolt", "Bolt"]);
  expect(read({}).warnings).toEqual([
    expect.stringMatching(/"Bolt" names several rows.*instances.repeats.*instances.by/),
  ]);
  const monthly = { by: "date", every: "month" };
  expect(read(monthly).warnings).toEqual([expect.stringContaining('"Bolt" names several rows')]);
  expect(() => read({ ...monthly, repeats: "last" })).toThrow("instances.columns: {agent, value}");
  const { periods } = read({ ...monthly, repeats: "last", columns: { agent: "supplier", value: "cost" } });
  expect(periods.map(({ types }) => types)).toEqual([[2, 3], [4]]);
});

test("a column of rounds that is left out gets a warning", () =>
  expect(readAs("facility-line", "round,position\n1,2\n2,3\n").warnings).toEqual([
    expect.stringContaining("instances.by"),
  ]));

test("a type with an entry for each agent has the size of a period, not of the file", async () => {
  const setting = {
    name: "rooms",
    sense: "welfare",
    type: ({ agents }) => ({ list: { number: [0, 9] }, length: agents }),
    outcome: ({ agents }) => ({ permutation: agents }),
    value: ({ type, outcome, agent }) => type[outcome[agent]],
  };
  const instances = { file: fileOf("week,name,a,b\n1,x,1,2\n1,y,2,5\n2,x,3,1\n2,y,1,1\n"), by: "week" };
  const [{ meanWelfare }] = await summaryOf({ setting, instances, mechanisms: ["optimal"] });
  expect(meanWelfare).toBe((6 + 4) / 2);
});

test.each([
  [{}, 3, ["random in every round"]],
  [{}, 12, ["random in the first 5 of 12 rounds"]],
  [{}, 20, []],
  [{ lag: 1 }, 2, []],
  [{ lag: { steps: [1, 2], every: 2 } }, 4, []],
])("stale %j warns if much of %i rounds is guesswork", async (params, rounds, expected) => {
  const warnings = [];
  const scenario = { setting: "facility-line", rounds, advisor: { model: "stale", ...params } };
  await summaryOf(scenario, { warn: (message) => warnings.push(message) });
  expect(warnings).toEqual(expected.map((words) => expect.stringContaining(words)));
});
