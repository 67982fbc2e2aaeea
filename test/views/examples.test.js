import { expect, test } from "vitest";
import { exampleOf } from "../../src/views/rounds/example.ts";
import { bundledFacts } from "../../src/views/text/bundled-text.ts";
import { exampleText, falseNameText, gainsText } from "../../src/views/text/example-text.ts";
import { mechsim, readJson, readText, scratch } from "../support/helpers.js";

const SETTING = { shareOf: (winner, agent) => (winner === agent ? "the lot" : "nothing") };
const solution = (outcome, payments, utilities) => ({ outcome, payments, utilities, score: 1, optimum: 1, ratio: 1 });
const sale = (types, reports, utility = 0.5, rest = {}) =>
  exampleOf(
    SETTING,
    {},
    {
      types,
      reports,
      advice: 0,
      optimum: 0,
      marked: [1],
      truthful: solution(0, [2, 0], [0, 0.25]),
      lying: solution(1, [0, 1], [0, utility]),
      ...rest,
    },
  );

test("the truth and the lie stand side by side, with the liar marked", () => {
  expect(gainsText(sale([2, 1], [2, 3]))).toBe("agent 1 gains 0.25 by lying.");
  expect(exampleText(sale([2, 1], [2, 3]), "").split("\n")).toEqual([
    "agent     type  report    gets                pays     utility",
    "0            2  the same  the lot → nothing  2 → 0           0",
    "1 (lies)     1  3         nothing → the lot  0 → 1  0.25 → 0.5",
    "advice   0",
    "outcome  0 → 1",
    "",
  ]);
});

test("a tiny lie and a tiny gain get the digits that show them", () => {
  expect(exampleText(sale([2, 1], [2, 1.0000001], 0.2500001), "")).toMatch(/1\.0000001 .* 0\.25 → 0\.2500001/);
});

test("a long report goes below its type", () => {
  const long = (last) => [0.125, 0.25, 0.375, last];
  const text = exampleText(sale([long(1), long(2)], [long(1), long(3)]), "");
  expect(text).toMatch(/\(lies\) +\[0.125, 0.25, 0.375, 2\].*\n reports +\[0.125, 0.25, 0.375, 3\]\n/);
});

test("a very long type is wrapped to the terminal's width, so that the lie at its end shows", () => {
  const long = (last) => [...Array(14).fill(0.125), last];
  const text = exampleText(sale([long(1), long(2)], [long(1), long(3)]), "    ");
  expect(Math.max(...text.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(80);
  expect(text).toMatch(/2\][\s\S]*reports[\s\S]*3\]/);
});

test("a false name is told from a lie", () => {
  const example = sale([0, 1], [3, 1], 0.5, { marked: [1, 0], alias: 0 });
  expect(falseNameText(example, 0.5)).toMatch(/^agent 1 gains 0\.5 by also reporting as agent 0\./);
  expect(exampleText(example, "")).toMatch(/^0 \(alias\) .*\n1 \* /m);
});

test("stress draws the trade-off of a plug-in's parameter, and each worst case", async () => {
  // With one agent at 0 and one at 1, the site lies `pull` of the way from their middle to the first of them.
  const cwd = scratch({
    "m.js":
      "export default { run: ({ reports: [a, b], params: { pull } }) => ({ outcome: a.map((x, k) => (x * (1 + pull) + b[k] * (1 - pull)) / 2) }) };",
    "s.json": {
      setting: "facility-location",
      objective: "egalitarian",
      instances: { agents: 2 },
      mechanisms: [0.5, 0.25].map((pull) => ({ use: "./m.js", pull })),
    },
  });
  const { stdout } = await mechsim(["stress", "s.json", "--budget", "500", "--out", "o"], { cwd });
  expect(stdout).toMatch(/The ratio is 1\.500[\s\S]*agent +type +utility/);
  expect(Object.keys(readJson(cwd, "o/summary.json").examples)).toHaveLength(2);
  const chart = readText(cwd, "o/charts/trade.svg");
  expect(chart).toContain("consistency 1.25, robustness 1.25");
  expect(chart).toMatch(/>pull = 0\.25<[\s\S]*>pull = 0\.5</);
});

test("a run says whose figures are expectations, and whose are sampled", async () => {
  const cwd = scratch({
    "s.json": {
      setting: "house-allocation",
      rounds: 2,
      mechanisms: ["probabilistic-serial", "random-priority", "boston"],
    },
  });
  const { stdout } = await mechsim(["run", "s.json", "--no-report"], { cwd });
  expect(stdout).toContain("The figures of probabilistic-serial are exact expectations over lotteries.");
  expect(stdout).toContain("The figures of random-priority are sampled from random draws.");
});

test("a run's text gives each learning model's regret", async () => {
  const bidders = ["learner", "shading"];
  const cwd = scratch({ "s.json": { setting: "single-item", rounds: 20, bidders, mechanisms: ["first-price"] } });
  const { stdout } = await mechsim(["run", "s.json", "--out", "o", "--no-report"], { cwd });
  const [{ regret }] = readJson(cwd, "o/summary.json").mechanisms[0].bidders;
  expect(stdout).toMatch(
    new RegExp(`regret\nfirst-price +learner .* ${Number(regret.toPrecision(3))}\n.*shading .* -\n`),
  );
});

test("run without a scenario lists the bundled ones with their questions", async () => {
  const { code, stdout } = await mechsim(["run"], { cwd: scratch() });
  expect(stdout).toMatch(/^ {2}liars +Who gains by lying, and under which mechanism\?$/m);
  expect(code).toBe(2);
  expect(bundledFacts().filter(({ about }) => !about.includes("?"))).toEqual([]);
});
