import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonPieces, toJson } from "../../src/core/json.ts";
import { RowFile } from "../../src/results/row-file.ts";
import { traceLine } from "../../src/results/trace-file.ts";
import { IS_THOROUGH, mechsim, range, readCsv, readJson, readText, scratch } from "../support/helpers.js";

test("JSON in pieces is the same text, however small the pieces", () => {
  const property = fc.property(fc.jsonValue(), fc.integer({ min: 1, max: 8 }), (part, most) => {
    const value = { part, absent: undefined, rows: [[1, Infinity], [], part, [[-Infinity, null]]] };
    expect([...jsonPieces(value, most)].join("")).toBe(toJson(value));
  });
  fc.assert(property, { seed: 1 });
});

test.runIf(IS_THOROUGH)(
  "the trace of 5,000 agents × 5,000 houses is longer than any string, and comes in short pieces",
  () => {
    // Words are much quicker to write out than numbers of the same length.
    const types = Array(5000).fill(Array(5000).fill("0.1234567890123456"));
    const lane = { mechanism: "m", advice: [], reports: types, outcome: [], payments: [], lies: [] };
    let length = 0;
    for (const piece of traceLine({ round: 0, types, optimum: [], lanes: [lane] })) {
      expect(piece.length).toBeLessThan(25e6);
      length += piece.length;
      if (length > 2 ** 29) break;
    }
    expect(length).toBeGreaterThan(2 ** 29);
  },
);

test("a lottery too large for memory as text is written a piece at a time", () => {
  const lottery = Array(50_000).fill({ probability: 2e-5, outcome: 0, payments: Array(50_000).fill(0) });
  const lane = { mechanism: "m", advice: 0, reports: [], outcome: 0, payments: [], lies: [], lottery };
  let text = "";
  for (const piece of traceLine({ round: 0, types: [], optimum: 0, lanes: [lane] })) {
    text += piece;
    if (text.length > 1000) break;
  }
  expect(text).toContain('"lottery":[{"probability":0.00002,"outcome":0,"payments":[0,0,');
});

test("rows are made no sooner than they can be written, and keep their order", () => {
  const [folder, file] = [scratch(), new RowFile("rows")];
  const pieces = range(8).map((at) => String(at).repeat(2_400_000));
  let made = 0;
  function* make() {
    while (made < pieces.length) yield pieces[made++];
  }
  file.add(make());
  file.add(["end"]);
  expect([made, file.isFull]).toEqual([2, true]);
  file.writeInto(folder);
  file.close();
  expect(readText(folder, "rows") === `${pieces.join("")}end`).toBe(true);
});

test.runIf(IS_THOROUGH)("a round of many pieces is saved whole", async () => {
  const instances = { generator: "uniform", agents: 1010 };
  const cwd = scratch({ "s.json": { setting: "house-allocation", rounds: 1, instances, mechanisms: ["ttc"] } });
  const args = ["run", "s.json", "--out", "o", "--no-report", "--trace", "all", "--agent-rows", "all"];
  expect((await mechsim(args, { cwd })).code).toBe(0);
  const { types, lanes } = readJson(join(cwd, "o"), "trace.jsonl");
  expect([types.flat().length, lanes[0].reports.flat().length]).toEqual([1010 ** 2, 1010 ** 2]);
  expect(readCsv(cwd, "o/agents.csv").map(({ agent }) => Number(agent))).toEqual(range(1010));
});
