/** Tables as people keep them. Each optimum in the fixtures comes from SciPy, from enumeration or by hand. */
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { marketOf } from "../../src/core/setting.ts";
import { openScenario } from "../../src/scenario/load.ts";
import { prepare } from "../../src/scenario/prepare.ts";
import { readAs } from "../support/formats.js";
import { mechsim, ROOT, readJson, roundsOf, scratch } from "../support/helpers.js";

const [HOUSES, JOBS, BUNDLES, ITEM] = ["house-allocation", "scheduling", "combinatorial", "single-item"];

/** MECHSIM_TABLES may name one more folder of files with an expected.json. */
const KNOWN = [join(ROOT, "test/fixtures/tables"), process.env.MECHSIM_TABLES ?? []]
  .flat()
  .flatMap((folder) => readJson(folder, "expected.json").map((known) => ({ ...known, folder })));

/** Node follows a change of TZ at once. Auckland is ahead of UTC, and Los Angeles behind. */
const ZONES = ["UTC", "Pacific/Auckland", "America/Los_Angeles"];
const CASES = KNOWN.flatMap((known) =>
  (known.periods || process.env.MECHSIM_TABLES ? ZONES : ["UTC"]).map((zone) => ({ ...known, zone })),
);

afterEach(() => vi.unstubAllEnvs());

test.each(CASES)("$file in $zone", async ({ folder, zone, kind: _, periods, optima, ...known }) => {
  vi.stubEnv("TZ", zone);
  expect(new Date(0).getTimezoneOffset() === 0).toBe(zone === "UTC");
  const { file, setting, instances, refused, never = [], warning = [], optimum, ...sizes } = known;
  const scenario = { setting, rounds: periods?.length ?? 1, instances: { file: join(folder, file), ...instances } };
  const warnings = [];
  const playing = roundsOf(scenario, { warn: (text) => warnings.push(text.replace(scenario.instances.file, "")) });
  if (refused) {
    const error = await playing.catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "InputError", message: expect.stringMatching(refused.join("|")) });
    for (const words of never) expect(error.message).not.toContain(words);
    return;
  }
  const found = (await playing).map(({ lanes }) => lanes[0].measures.optimum);
  for (const [round, best] of (optima ?? (optimum === undefined ? [] : [optimum])).entries())
    expect(found[round]).toBeCloseTo(best, 9);
  expect(warnings).toHaveLength(Math.min(1, warning.length));
  for (const word of warning) expect(warnings[0]).toContain(word);
  const plan = await prepare(await openScenario(scenario, { warn: () => undefined }));
  expect(marketOf(plan.instances.setting)).toMatchObject(sizes);
  expect(plan.instances.periods?.map(({ period }) => period)).toEqual(periods);
});

/** Rows are set apart by slashes with spaces around them. */
const read = (setting, rows, options) => readAs(setting, rows.replaceAll(" / ", "\n"), options);

describe("the file's own words settle its meaning, with no warning", () => {
  // biome-ignore format: a case a line
  test.each([
    [HOUSES, "1,2,3,4,5 / 7,0,1,2,9", [[7, 0, 1, 2, 9]]],
    [HOUSES, ",0,1 / 0,5,6 / 1,3,2", [[5, 6], [3, 2]]],
    [HOUSES, "House,Agent 1,Agent 2 / H1,3,4 / H2,1,9", [[3, 1], [4, 9]]],
    [HOUSES, "student_id,course_id,rank / 101,7,1 / 101,8,2 / 102,8,1 / 102,9,2", [[1, 0.5, 0], [0, 1, 0.5]]],
    [HOUSES, "userId,movieId,rating,timestamp / 1,31,2.5,1260759144 / 2,31,4,835355493", [[2.5], [4]]],
    [HOUSES, "agent,item,cost / P,a,3 / P,b,1 / Q,a,2 / Q,b,5", [[2, 4], [3, 0]]],
    [HOUSES, "agent,item,value / P,Art,3 / Q,ａrt.,2", [[3], [2]]],
    [HOUSES, "Name,Rank the projects [A],Rank the projects [B] / P,2,1 / Q,1,", [[0, 1], [1, 0]]],
    [HOUSES, "Name,Choice 1,Choice 2 / P,12,7.0 / Q,7,NaN", [[0, 1], [1, 0]]],
    [HOUSES, "student,ranking / P,a>b>c / Q,b>a", [[1, 0.5, 0], [0.5, 1, 0]]],
    [HOUSES, "``` / Name;Choices / P;2,1 / Q;1,2 / ```", [[0, 1], [1, 0]]],
    [JOBS, "job_id,machine_0,machine_1 / 0,3,4 / 1,1,9", [[3, 1], [4, 9]]],
    [JOBS, '[{"machine":"a","job":"x","time":1},{"machine":"b","job":"x","time":3}]', [[1], [3]]],
    [ITEM, 'bidder,bid / a,"$1,200.50" / NA,$900', [1200.5, 900]],
    ["facility-line", "Places,Values / town,position / a,1 / b,5.5", [1, 5.5]],
    ["facility-location", '{"stations":[{"at":{"lat":1,"lng":2}},{"at":{"lat":3,"lng":4}}]}', [[2, 1], [4, 3]]],
    ["facility-location", "EDGE_WEIGHT_TYPE: GEO / NODE_COORD_SECTION / 1 38.75 -20.00", [[-20, 39.25]]],
  ])("%s: %s", (setting, rows, types) => expect(read(setting, rows)).toMatchObject({ types, warnings: [] }));
});

test.each([
  [HOUSES, "1,2,3,4,5 / 2,1,3,5,4", "instances.header"],
  [HOUSES, "Name,A,B,C / P,1,1,3 / Q,3,1,2", "cells: ranks"],
  [HOUSES, "1,31,2.5 / 1,10,3 / 2,31,4 / 2,10,1", "layout: long"],
  [HOUSES, "judge,wine,score / 1,31,2.5 / 2,10,3", "layout: long"],
  [HOUSES, "Name,Rank of A,Rank of B / P,1,2 / Q,,", "line 3: this row ranks nothing"],
  [HOUSES, "Name,Choice 1,Choice 2 / P,1,2 / Q,about 2,1", '"about 2" is read as a name'],
  [JOBS, "Job,Lathe,Mill / A,3,4 / B,1,9", "instances.layout"],
  [ITEM, "auction,bidder,bid / 1,a,3 / 2,b,4", "instances.by"],
  [BUNDLES, "bidder,items,value / P,AB,5 / P,A,3 / Q,B,4", '"AB" is read as one item'],
])("a doubt gets a warning: %s: %s", (setting, rows, words) => {
  expect(read(setting, rows).warnings.join("\n")).toContain(words);
});

test.each([
  [HOUSES, "Ann,x,y / Bob,y,x", "layout: choices"],
  [HOUSES, "Name,Rank of A,Rank of B / P,#REF!,2 / Q,1,2", /line 2, column 2 .*"#REF!"/],
  [HOUSES, "agent,item,value / P,a,1 / Q,a,2 / P,a,3", /line 4: .* line 2 .*repeats/],
  [JOBS, "Job,Processing time,Due date / 1,3,10 / 2,4,8", 'no use for "Due date"'],
  [ITEM, "bidder,bid / a,$3 / b,€4", "line 3, column 2"],
  [ITEM, "auction,bidder,bid / 1,a,3 / 1,a,4 / 2,b,4", /repeats.*instances\.by/],
  [BUNDLES, "bidder,A,B / P,1,2 / Q,3,4", "cannot tell which"],
  ["multi-unit", "bidder,quantity,unit price / P,2,5", "a price for each unit"],
  ["multi-unit", "bidder,quantity,value / P,2,5", "instances.units"],
])("a refusal names the cause: %s: %s", (setting, rows, words) => expect(() => read(setting, rows)).toThrow(words));

test.each(Object.entries({ max: 6, mean: 3, last: 2 }))("repeats: %s", (repeats, value) => {
  expect(read(ITEM, "bidder,bid / a,1 / a,6 / b,9 / a,2", { repeats }).types).toEqual([value, 9]);
});

test("a fault in the market is told in the file's own names", async () => {
  const file = join(scratch({ "t.csv": "job,machine,time\n1,1,3\n1,2,4\n2,1,5\n" }), "t.csv");
  await expect(roundsOf({ setting: JOBS, instances: { file } })).rejects.toThrow('job "2" can run on only one');
});

test("a run says how its file was read, and inspect says the same with a preview", async () => {
  const cwd = scratch({
    "t.csv": "who,what,worth,remark\nann,x,2,late\nann,y,1,\nbo,x,0,\nbo,y,5,\n",
    "s.json": {
      setting: HOUSES,
      rounds: 1,
      instances: { file: "t.csv", columns: { agent: "who", item: 1, value: 2 } },
    },
  });
  const description =
    'Read t.csv in layout long (a value a row): 2 agents, 2 houses; agent from "who", item from "what", value from "worth"; ignored "remark"';
  const args = ["inspect", "t.csv", "--setting", HOUSES, "--set", "columns={agent: who, item: 1, value: 2}", "--json"];
  const [run, inspected] = await Promise.all([
    mechsim(["run", "s.json", "--no-report"], { cwd }),
    mechsim(args, { cwd }),
  ]);
  expect(run.stderr).toContain(`${description}\n`);
  expect(JSON.parse(inspected.stdout)).toMatchObject({
    description,
    agents: 2,
    houses: 2,
    names: { agents: ["ann", "bo"], parts: ["x", "y"] },
    preview: [
      [2, 1],
      [0, 5],
    ],
  });
});

test("a setting of one's own reads a table by its record's keys, and a format of its own", async () => {
  const setting = {
    name: "shifts",
    sense: "welfare",
    type: { record: { shift: { oneOf: ["early", "late"] }, weight: { number: [0, 9] } } },
    outcome: { oneOf: ["early", "late"] },
    value: ({ type, outcome }) => (type.shift === outcome ? type.weight : 0),
    readFile: ({ text }) => (text.startsWith("!") ? [{ shift: "late", weight: Number(text.slice(1)) }] : undefined),
  };
  const folder = scratch({ "t.csv": "Name,Weight,Shift\nann,2,Early\nbo,3,late\n", "t.own": "!7" });
  const typesIn = async (file) =>
    (await roundsOf({ setting, rounds: 1, instances: { file: join(folder, file) } }))[0].types;
  expect(await typesIn("t.csv")).toEqual([
    { shift: "early", weight: 2 },
    { shift: "late", weight: 3 },
  ]);
  expect(await typesIn("t.own")).toEqual([{ shift: "late", weight: 7 }]);
});
