/** Mistakes that would otherwise pass in silence, or give a wrong explanation. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { audit, solve, stress, sweep } from "../../src/index.ts";
import { mechsim, readJson, readText, roundsOf, scratch, summaryOf } from "../support/helpers.js";

const SITES = { setting: "facility-location", rounds: 3, instances: { agents: 2 } };
const siteFrom = async (use) =>
  (await solve({ setting: "facility-location", types: [[0, 0]], advice: [0, 0], mechanism: { use } })).outcome[0];

test.each(["m.mjs", "m.js", "m.ts", "m.cjs"])("%s is loaded again after an edit", async (name) => {
  const code = (x) =>
    `${name === "m.cjs" ? "module.exports =" : "export default"} { run: () => ({ outcome: [${x}, 0] }) };`;
  const use = join(scratch({ [name]: code(1), "package.json": { type: "module" } }), name);
  expect(await siteFrom(use)).toBe(1);
  writeFileSync(use, code(2));
  expect(await siteFrom(use)).toBe(2);
});

test("so are the local files that it imports, in a cycle too", async () => {
  const folder = scratch({
    "m.mjs": `import { x } from "./x.mjs"; import y from "./y.cjs"; import z from "./z.json" with { type: "json" };
      export const w = await 100; export default { run: () => ({ outcome: [x() + y + z.z, 0] }) };`,
    "x.mjs": 'import { w } from "./m.mjs"; export const x = () => w + 1;',
    "y.cjs": 'module.exports = 10 * require("./z.json").z;',
    "z.json": { z: 1 },
  });
  expect(await siteFrom(join(folder, "m.mjs"))).toBe(112);
  writeFileSync(join(folder, "x.mjs"), "export const x = () => 2;");
  writeFileSync(join(folder, "z.json"), '{"z": 2}');
  expect(await siteFrom(join(folder, "m.mjs"))).toBe(24);
});

test('an .mjs plug-in gets this copy of "mechsim", and one that throws runs once', async () => {
  const cwd = scratch({
    "node_modules/mechsim/package.json": { name: "mechsim", type: "module", main: "index.js" },
    "node_modules/mechsim/index.js": "export const solve = 0;",
    "m.mjs":
      'import { solve } from "mechsim"; import fs from "node:fs"; fs.appendFileSync("log", typeof solve); throw new Error("no");',
    "s.json": { ...SITES, mechanisms: ["./m.mjs"] },
  });
  await mechsim(["run", "s.json"], { cwd });
  expect(readText(cwd, "log")).toBe("function");
});

const MISTAKES = [
  [
    "run: ({ advice }) => ({ outcome: advice, prices: [1, 1] })",
    { mechanisms: ["./p.js"] },
    /"prices", which is ignored/,
  ],
  [
    "run: ({ advice, params }) => ({ outcome: params.lambda && advice })",
    { mechanisms: [{ use: "./p.js", lambda: "adaptive" }] },
    /lambda as the text "adaptive"/,
  ],
  [
    "create: () => ({ advise: () => ({ advice: [0, 0], predictions: [] }) })",
    { advisor: "./p.js" },
    /Did you mean "prediction"/,
  ],
  [
    "create: () => ({ generate: () => ({ types: [[0, 0]], advice: [1, 1] }) })",
    { instances: "./p.js" },
    /"exact" ignores; set advisor: given/,
  ],
];
const scenarioWith = (body, keys) =>
  join(scratch({ "p.js": `export default { ${body} };`, "s.json": { ...SITES, ...keys } }), "s.json");

test.each(MISTAKES)("a run warns once of { %s }", async (body, keys, message) => {
  const warnings = [];
  await roundsOf(scenarioWith(body, keys), { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test("a sweep passes on the warnings of its threads", async () => {
  const [body, keys, message] = MISTAKES[0];
  const warnings = [];
  await sweep(scenarioWith(body, keys), { workers: 1, warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test("a lane says in how many rounds its guarantee was checked", async () => {
  const lanes = await summaryOf({ ...SITES, mechanisms: ["mean", "bounding-box"] });
  expect(lanes.map(({ checkedRounds, violations }) => [checkedRounds, violations])).toEqual([
    [0, 0],
    [3, 0],
  ]);
});

test("a mechanism that ignores advice cannot be steered, though lies pay within its rounds", async () => {
  const { findings } = await audit(
    { setting: "scheduling", advisor: "learned", mechanisms: ["first-price"] },
    { budget: 30_000 },
  );
  expect(Object.fromEntries(findings.map(({ property, verdict }) => [property, verdict]))).toMatchObject({
    strategyproof: "violated",
    "strategyproof-across-rounds": "not-found",
  });
});

test("stress reports an infeasible outcome, with a request that shows it", async () => {
  const body = "run: ({ reports }) => ({ outcome: [0, reports[0][0] === 0 ? 0 : 1] })";
  const scenario = scenarioWith(body, { setting: "house-allocation", mechanisms: ["./p.js"] });
  const [{ infeasible }] = (await stress(scenario, { budget: 5000 })).findings;
  await expect(solve(infeasible.request)).rejects.toThrow("given twice");
});

test("stress names the worst case that breaks a guarantee", async () => {
  const body = "run: ({ advice }) => ({ outcome: advice }), guarantee: () => 2";
  const [finding] = (await stress(scenarioWith(body, { mechanisms: ["./p.js"] }), { budget: 3000 })).findings;
  expect(finding.violation.ratio).toBe(finding.ratio);
});

test("a far-sighted bidder imagines no sample that the setting refuses", async () => {
  const folder = scratch({ "t.csv": "1,2\n2,1\n3,3\n4,4\n5,5\n6,6\ninf,1\ninf,2\n" });
  const scenario = {
    setting: "scheduling",
    rounds: 200,
    instances: { file: join(folder, "t.csv"), sample: 2 },
    advisor: { model: "learned", corruption: 1 },
    bidders: [{ model: "far-sighted", horizon: 200 }],
    mechanisms: ["allocation-scaled-greedy"],
  };
  // Sooner or later a real sample is refused too, which must be an error and not a hang.
  await expect(roundsOf(scenario)).rejects.toThrow("it needs two");
});

test.each(["audit", "stress"])("%s saves the earlier lanes when a later one fails", async (command) => {
  const cwd = scratch({
    "p.js": 'export default { run() { throw new Error("boom"); } };',
    "s.json": { ...SITES, mechanisms: ["mean", "./p.js"] },
  });
  const { code, stdout } = await mechsim([command, "s.json", "--budget", "500", "--out", "o", "--no-report"], { cwd });
  expect([code, stdout]).toEqual([3, expect.stringMatching(/UNFINISHED[\s\S]*boom/)]);
  expect(readJson(cwd, "o/summary.json").findings[0].mechanism).toBe("mean");
});
