/** A file's public facts, and the rows of agents that have roles. */
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { roundsOf, scratch } from "../support/helpers.js";
import { workbookOf } from "../support/workbook.js";

/** Rows are set apart by slashes with spaces around them. */
async function play(setting, rows, keys = {}, more = {}) {
  const folder = scratch({ data: typeof rows === "string" ? rows.replaceAll(" / ", "\n") : Buffer.from(rows) });
  const warnings = [];
  const scenario = {
    setting,
    ...(!keys.by && { rounds: 1 }),
    instances: { file: join(folder, "data"), ...keys },
    ...more,
  };
  const rounds = await roundsOf(scenario, { warn: (text) => warnings.push(text) });
  return { types: rounds.map(({ types }) => types), contexts: rounds.map(({ context }) => context), warnings };
}

const PEAKS = { name: "peaks", sense: "cost", outcome: { oneOf: [0, 1] }, type: { number: [0, 9] }, value: () => -1 };

describe("context", () => {
  // biome-ignore format: a case a line
  test.each([
    ["single-item", "lot,price,bidder,amount,kind / 2,5,a,7,pen / 1,3.5,a,4,cup / 2,5,b,8,pen", { by: "lot", context: ["price", "kind"] },
      [[4], [7, 8]], [{ price: 3.5, kind: "cup" }, { price: 5, kind: "pen" }]],
    ["single-item", "lot;Open;bidder;bid / 1;;a;4 / 1;1,5;b;5 / 2;NA;a;6", { by: "lot", context: ["open", "lot"] },
      [[4, 5], [6]], [{ open: 1.5, lot: 1 }, { open: null, lot: 2 }]],
    ["facility-location", "zip,a,b / 01234,1,2 / 01234,3,4", { context: [0] }, [[[1, 2], [3, 4]]], [{ zip: "01234" }]],
    ["house-allocation", "Name,Kiln,rain,Loom / Oda,1,7,3 / Pim,5,7,4", { context: ["rain"], capacities: { Kiln: 2, Loom: 1 } },
      [[[1, 1, 3], [5, 5, 4]]], [{ rain: 7 }]],
    ["facility-line", "position,n / 1,7 / 1,7 / 1,7", { context: ["n"], sample: 2 }, [[1, 1]], [{ n: 7 }]],
    ["facility-line", '[{"km":1,"sites":[2,3]},{"km":4,"sites":[2,3]}]', { context: ["sites"] }, [[1, 4]], [{ sites: [2, 3] }]],
    ["facility-line", workbookOf([["position", "n"], [1, 2.125], [2, "2,125"]]), { context: ["n"], decimal: "," }, [[1, 2]], [{ n: 2.125 }]],
    [PEAKS, '{"types":[1,2],"context":{"n":3}}', {}, [[1, 2]], [{ n: 3 }]],
  ])("case %#", async (setting, rows, keys, types, contexts) => expect(await play(setting, rows, keys)).toEqual({ types, contexts, warnings: [] }));

  test.each([
    ["t,n,position / 1,5,1 / 1,6,2", {}, [{ n: 5 }], /line 3: the context "n" has both 5 and 6 in the period "1"/],
    [
      "t,n,position / 1,5,1 / 2,6,2 / 3,six,2",
      {},
      [{ n: "5" }, { n: "6" }, { n: "six" }],
      /line 4: "six" is no number/,
    ],
    [
      "t,n,position / 1,5,oops / 2,6,2 / 1,7,2",
      { skipInvalid: true },
      [{ n: 7 }, { n: 6 }],
      /skipped 1 invalid row, such as .*line 2.*oops/,
    ],
  ])("of %j gets a warning", async (rows, keys, contexts, words) =>
    expect(await play("facility-line", rows, { by: "t", context: ["n"], ...keys })).toMatchObject({
      contexts,
      warnings: [expect.stringMatching(words)],
    }),
  );

  test.each([
    ["facility-line", "t,nn,position / 1,5,1", /no column is called "n"/],
    ["facility-line", "t,n,position / 1,5,1 / 2,#REF!,1", /line 3, column 2.*#REF!/],
    [
      { ...PEAKS, context: { record: { n: { number: [0, 5] } } } },
      "t,n,position / 1,5,1 / 2,6,1",
      /period 2.*context.n.*0 to 5/,
    ],
  ])("is refused: %#", (setting, rows, words) =>
    expect(play(setting, rows, { by: "t", context: ["n"] })).rejects.toThrow(words),
  );

  test("decides which recorded advice is feasible", async () => {
    const setting = {
      ...PEAKS,
      context: { record: { n: { integer: [0, 1] } } },
      feasible: ({ outcome, context }) => outcome === context.n,
    };
    const file = join(scratch({ advice: "period,site\n2,1\n1,0" }), "advice");
    const more = { advisor: { model: "replay", file }, mechanisms: ["follow-advice"] };
    expect(
      (await play(setting, "t,n,position / 1,0,1 / 2,1,1", { by: "t", context: ["n"] }, more)).contexts,
    ).toHaveLength(2);
  });
});

describe("agents with roles", () => {
  const amount = { number: [0, 9] };
  const VOTES = {
    ...PEAKS,
    type: ({ agent, agents }) => ({ oneOf: [...Array(agents).keys()].filter((other) => other !== agent) }),
  };
  const TRADE = { ...PEAKS, type: ({ agent }) => (agent === 0 ? { record: { cost: amount, stock: amount } } : amount) };

  // biome-ignore format: a case a line
  test.each([
    [VOTES, "name,vote / a,1 / b,0 / c,0", {}, [[1, 0, 0]]],
    [VOTES, "t,name,vote / 1,a,1 / 1,b,0 / 2,a,2 / 2,b,2 / 2,c,0", { by: "t" }, [[1, 0], [2, 2, 0]]],
    [VOTES, "t,name,vote / 1,a,1 / 1,b,0 / 2,b,0 / 2,a,1", { by: "t" }, [[1, 0], [1, 0]]],
    [TRADE, "name,role,stock,value,cost / s,seller,2,,1 / b,buyer,,5,", {}, [[{ cost: 1, stock: 2 }, 5]]],
    [TRADE, "name,stock,worth,cost / s,2,,1 / b,,5,", {}, [[{ cost: 1, stock: 2 }, 5]]],
    [TRADE, "1,2 / 5, / 6,", {}, [[{ cost: 1, stock: 2 }, 5, 6]]],
  ])("are each read by their own space: %#", async (setting, rows, keys, types) => expect(await play(setting, rows, keys)).toMatchObject({ types, warnings: [] }));

  test.each([
    [VOTES, "name,vote / a,1 / b,1", {}, /line 3, column 2.*one of 0/],
    [TRADE, "name,stock,cost / s,2,1 / b,3,4", {}, /line 3: this agent's type takes 1 cell/],
    [VOTES, "name,vote / a,1 / b,0", { skipInvalid: true }, "would give its role to the next"],
    [VOTES, "name,vote / a,1 / b,0 / c,0", { sample: 2 }, "have roles"],
  ])("are refused: %#", (setting, rows, keys, words) => expect(play(setting, rows, keys)).rejects.toThrow(words));
});

test.each([
  ["k,2025-03-01 / x,2025-02-01 / b,2025-01-01", /the dates under "day" run backwards/],
  ["k,03/01/2025 / x,02/01/2025 / b,31/12/2024", /the dates under "day" run backwards/],
  ["3,2025-01-01 / 2,2025-02-01 / 1,2025-03-01", /the dates under "day" run backwards/],
  ["L-3,x / L-2,x / L-1,x", /the periods count down from L-3/],
  ["3,2025-03-01 / 2,2025-02-01 / 1,2025-01-01", undefined],
  ["k,2025-03-01 / x,2025-02-01 / b,2025-01-01 / c,2025-04-01", undefined],
])("a log with the lots and days %j is checked for time that runs backwards", async (lots, words) => {
  const rows = ["lot,day,bidder,bid", ...lots.split(" / ").map((lot) => `${lot},a,1`)].join(" / ");
  const { warnings } = await play("single-item", rows, { by: "lot" });
  expect(warnings).toEqual(words ? [expect.stringMatching(words)] : []);
});
