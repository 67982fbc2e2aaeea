import { expect, test } from "vitest";
import { readAdvice } from "../support/formats.js";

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
