import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readAdvice } from "../support/formats.js";
import { roundsOf, scratch } from "../support/helpers.js";

const read = (name, text, params) => readAdvice(name, { name: "advice", text }, { params });

const adviceIn = async (...file) => (await read(...file)).recorded.map(({ advice }) => advice);

test("a first row of 0, 1 may be pandas' header: it is advice, with a warning, until `header` says", async () => {
  const file = ["scheduling", "0,1\n1,1"];
  expect((await read(...file)).warnings).toEqual([expect.stringContaining("advisor.header")]);
  expect([(await adviceIn(...file)).length, await adviceIn(...file, { header: true })]).toEqual([2, [[1, 1]]]);
  expect((await read(...file, { header: false })).warnings).toEqual([]);
});

test.each([",0,1\n0,1,0\n1,1,1", '"","a","b"\n"1",1,0\n"2",1,1', ",round,a,b\n0,1,1,0\n1,2,1,1", "[[1,0],[1,1]]"])(
  "pandas' and R's %j holds two rounds",
  async (text) => {
    expect(await adviceIn("scheduling", text)).toEqual([
      [1, 0],
      [1, 1],
    ]);
  },
);

test.each([
  [
    "scheduling",
    "[0,1]\n[1,1]",
    [
      [0, 1],
      [1, 1],
    ],
  ],
  [
    "scheduling",
    '[{"advice":[0,1]},\n{"advice":[1,1]}]',
    [
      [0, 1],
      [1, 1],
    ],
  ],
  [
    "scheduling",
    "Round;a;b\n1;0,0;1\n2;1;1",
    [
      [0, 1],
      [1, 1],
    ],
  ],
  ["facility-location", "lat,lon\n1,2", [[2, 1]]],
  [
    "house-allocation",
    "1,\n-,0",
    [
      [1, null],
      [null, 0],
    ],
  ],
  [
    "combinatorial",
    "0 1,-\n,1",
    [
      [[0, 1], []],
      [[], [1]],
    ],
  ],
])("%s advice reads from %j", (name, text, advice) => expect(adviceIn(name, text)).resolves.toEqual(advice));

test.each([
  ["round,a,b\n,0,1", /line 2: expected round 0, got ""/],
  ["round,a,b\n0,0,1\n2,0,1", /line 3: expected round 1, got 2/],
  ["0,1\n1,", /line 2: advice/],
  ['{"x":1}', /line 1: expected the key "advice"/],
  ['[\n{"advice":[0,1],"note":"}"},\n\n{"advice":[1,2]}]', /line 4: advice\[1\]/],
])("%j is refused at its line", (text, message) => expect(adviceIn("scheduling", text)).rejects.toThrow(message));

describe("advice for a log that has its newest auction first", () => {
  const log = "lot,closed,bidder,bid\nL-3,2025-03-01,a,3\nL-2,2025-02-01,a,2\nL-1,2025-01-01,a,1\n";
  async function play(by, advice, keys = {}) {
    const [cwd, warnings] = [scratch({ "log.csv": log, "advice.csv": advice }), []];
    const instances = { file: join(cwd, "log.csv"), by };
    const advisor = { model: "replay", file: join(cwd, "advice.csv"), ...keys };
    const rounds = await roundsOf(
      { setting: "single-item", instances, advisor },
      { warn: (text) => warnings.push(text) },
    );
    return { pairs: rounds.map(({ types, lanes }) => [types[0], lanes[0].advice]), warnings };
  }
  const inOrder = {
    pairs: [
      [1, 10],
      [2, 20],
      [3, 30],
    ],
    warnings: [],
  };

  test("is matched by the log's own column, with a warning that time runs backwards", async () => {
    expect(await play("lot", "lot,price\nL-2,20\nL-1,10\nL-3,30\n")).toEqual({
      pairs: inOrder.pairs.toReversed(),
      warnings: [expect.stringContaining('the dates under "closed" run backwards')],
    });
  });

  test.each([
    ["lot,price\nL-2,20\nL-1,10\nL-3,30\n", {}],
    ["period,model,advice\nL-2,v1,20\nL-1,v1,10\nL-3,v2,30\n", {}],
    ["closed,lot,price\n2025-02-01,L-2,20\n2025-01-01,L-1,10\n2025-03-01,L-3,30\n", {}],
    ["lot,error,price\nL-2,5,20\nL-1,5,10\nL-3,5,30\n", { columns: ["price"] }],
  ])("is matched while the dates give the order: %j", async (advice, keys) => {
    expect(await play(["closed", "lot"], advice, keys)).toEqual(inOrder);
  });

  test("is refused with the key that picks its column", async () => {
    const advice = "lot,model,price\nL-2,v1,20\nL-1,v1,10\nL-3,v2,30\n";
    await expect(play(["closed", "lot"], advice)).rejects.toThrow("name them under the advisor's `columns`");
    await expect(play(["closed", "lot"], advice, { columns: ["prize"] })).rejects.toThrow('Did you mean "price"?');
  });
});
