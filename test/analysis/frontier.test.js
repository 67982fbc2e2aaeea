import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkedTable } from "../../src/analysis/frontier/checked-table.ts";
import { conditionsOf } from "../../src/analysis/frontier/conditions.ts";
import { openProblems } from "../../src/analysis/frontier/problem.ts";
import { symmetriesOf } from "../../src/analysis/frontier/symmetry.ts";
import { audit, frontier, loadScenario, solve, sweep } from "../../src/index.ts";
import { findSetting } from "../../src/scenario/lookup.ts";
import {
  expectClose,
  IS_THOROUGH,
  jsonLines,
  mechsim,
  product,
  ROOT,
  range,
  readJson,
  readText,
  scratch,
  thinned,
} from "../support/helpers.js";
import { bestRatio, MODELS } from "../support/oracles/frontier.js";

const CASES = jsonLines(readText(ROOT, "test/fixtures/cases/frontier.jsonl"));
const LINE = { ...CASES[0].scenario, frontier: { consistency: 1.25 } };

function expectForced(scenario, { consistency, robustness, advice, profiles }) {
  const model = MODELS[scenario.setting](scenario);
  expectClose(bestRatio(model, profiles, advice, consistency, scenario.frontier.deterministic), robustness, 1e-6);
}

test.each(CASES)("$name: SciPy's values, forced by the listed profiles", async ({ scenario, expected }) => {
  const { points, withoutAdvice } = await frontier(scenario);
  expectClose({ robustness: points.map(({ robustness }) => robustness), withoutAdvice }, expected, 1e-7);
  for (const point of points) {
    expectForced(scenario, point);
    if (scenario.setting === "facility-line") expect(point.profiles.length).toBeLessThanOrEqual(6);
  }
});

const rows = (...list) => ({ types: list });
const SMALL = [
  ["scheduling", { agents: 3, jobs: 2 }, rows([0, 1.01], [1.01, 0], [1, 1]), false],
  ["scheduling", { agents: 2, jobs: 2 }, rows([0, 1.01], [1, 1], [1, 9], [2, 0]), true],
  ["house-allocation", { agents: 3, houses: 2 }, rows([1, 0.1], [1, 0.9], [0.1, 1]), false],
  ["single-item", { agents: 2 }, { types: [1, 2, 3], advice: [1, 2, 3] }, true],
  ["facility-line", { agents: 2 }, { types: [0, 1, 3], outcomes: [0, 1, 3], advice: [0.5, 1.5] }, false],
  ["facility-line", { agents: 2 }, { types: [0, 2], outcomes: [1], advice: [1] }, false],
];

test.each(thinned(SMALL))(
  "%s %j: the program in full agrees, and the saved mechanism passes the audit",
  async (...row) => {
    const [setting, instances, domain, deterministic] = row;
    const objective = setting === "facility-line" && { objective: "egalitarian" };
    const scenario = { setting, ...objective, instances, domain, frontier: { consistency: [1, 1.3], deterministic } };
    const model = MODELS[setting](scenario);
    const profiles = product(range(instances.agents).map(() => domain.types));
    const out = scratch();
    const { points, withoutAdvice } = await frontier(scenario, { out });
    expectClose(withoutAdvice, bestRatio(model, profiles, null, Infinity, deterministic), 1e-6);
    for (const point of points) {
      const ratios = (domain.advice ?? model.outcomes).map((advice) =>
        bestRatio(model, profiles, advice, point.consistency, deterministic),
      );
      expectClose(point.robustness, ratios.includes(null) ? null : Math.max(...ratios), 1e-6);
      expectForced(scenario, point);
      expect(point.file === null).toBe(point.robustness === null);
      if (!point.file) continue;
      const { findings } = await audit({ ...scenario, mechanisms: [{ use: "table", file: join(out, point.file) }] });
      expect(findings.filter(({ claimed, verdict }) => claimed && verdict !== "holds")).toEqual([]);
      expect(findings.find(({ property }) => property === "strategyproof").claimed).toBe(true);
    }
  },
);

test.runIf(IS_THOROUGH)("near ties beside a large time give a mechanism that passes its check", async () => {
  const scenario = {
    setting: "scheduling",
    instances: { agents: 2, jobs: 3 },
    domain: { numbers: [1, 1.01, 100] },
    frontier: { consistency: [1] },
  };
  expectForced(scenario, (await frontier(scenario)).points[0]);
});

test("the lanes are measured exactly, or not at all", async () => {
  const tossing = { name: "tossing", run: ({ reports }) => ({ outcome: reports[Math.random() < 0.5 ? 0 : 1] }) };
  const { mechanisms } = await frontier({ ...LINE, mechanisms: ["hedged-clamp", "mean", tossing] });
  expect(mechanisms).toMatchObject([
    { consistency: 1.25, robustness: 1.75, strategyproof: true },
    { consistency: 1, robustness: 1, strategyproof: false },
    { consistency: null, robustness: null, strategyproof: null },
  ]);
});

test("the usual consistencies span the curve, from the best that there is", async () => {
  const along = async (domain) => (await frontier({ ...LINE, frontier: {}, domain })).points;
  const points = await along({ types: [0, 1, 2, 3], outcomes: [0, 0.5, 1, 1.5, 2, 2.5, 3] });
  expect(points.map(({ consistency }) => consistency)).toEqual([1, 1.05, 1.125, 1.25, 1.375, 1.5]);
  // With agents at 0 and 3, the best of these sites costs 2 against 1.5.
  const [first] = await along({ types: [0, 1, 3], outcomes: [0, 1, 3], advice: [1.5] });
  expect(first.robustness).not.toBeNull();
  expect(first.consistency).toBeGreaterThanOrEqual(4 / 3);
});

const problemOf = async (name, agents, size, domain) => {
  const { definition } = findSetting(name);
  const options = definition.options.parse({});
  const setting = definition.create({ agents, size, options });
  return (await openProblems(setting, domain, conditionsOf(setting, domain, {}), () => undefined))[0];
};

test("renamings of agents and jobs are found just where the numbers have them", async () => {
  const count = async (domain) => symmetriesOf((await problemOf("scheduling", 3, 2, domain)).payoffs).length;
  expect(await count({ numbers: [1, 2] })).toBe(6 * 2);
  expect(await count(rows([1, 2], [1, 3]))).toBe(6);
});

test("an answer that the table does not bear out is not reported", async () => {
  const problem = await problemOf("single-item", 1, 0, { types: [1, 2], advice: [2] });
  const check = (prices, robustness, consistency = 2) =>
    checkedTable(
      [problem],
      [[prices.map((price) => ({ lottery: [[problem.outcomes.indexOf(0), 1]], payments: [price] }))]],
      { limit: consistency, loss: robustness },
    );
  expect(await check([1, 1], 2)).toMatchObject({ consistency: 2, robustness: 2 });
  await expect(check([1, 2], 1)).rejects.toThrow("rewards a lie");
  await expect(check([2, 2], 1)).rejects.toThrow("leaves a truthful agent with a loss");
  await expect(check([1, 1], 1.5)).rejects.toThrow("reaches 2");
  await expect(check([1, 1], 2, 1.5)).rejects.toThrow("misses the limit of 1.5");
});

describe("a plug-in setting", () => {
  const selling = (score) => ({
    name: "selling",
    sense: "welfare",
    agents: 1,
    money: true,
    type: { oneOf: [1, 2] },
    outcome: { oneOf: [false, true] },
    value: ({ type, outcome }) => (outcome ? type : 0),
    benchmark: ({ types }) => types[0],
    score,
  });

  test("with finite spaces needs no domain", async () => {
    // Selling to the low type with chance q earns q from it and 2 − q from the high one, which balance at q = 2/3.
    const [setting, out] = [selling(({ payments }) => payments[0]), scratch()];
    const { withoutAdvice, points } = await frontier({ setting }, { out });
    expect(readJson(out, points[0].file).setting).toBe("selling");
    expect(withoutAdvice).toBeCloseTo(1.5, 9);
  });

  test.each([
    ({ payments }) => payments[0] ** 2,
    ({ payments }) => Math.min(payments[0], 50),
    ({ payments, outcome }) => (outcome ? payments[0] : 0),
  ])("whose score is not affine in the payments is refused", (score) =>
    expect(frontier({ setting: selling(score) })).rejects.toThrow("affine"),
  );
});

describe("bilateral trade", () => {
  const value = (type, isTraded, agent) => (isTraded ? [-type, type][agent] : 0);
  const tradeAt =
    (prices) =>
    ({ reports: [ask, bid] }) => {
      const [wage, price] = prices(ask, bid);
      return ask <= wage && price <= bid ? { outcome: true, payments: [-wage, price] } : { outcome: false };
    };
  const setting = {
    name: "trade",
    sense: "welfare",
    money: true,
    agents: 2,
    type: { oneOf: [0, 1, 2, 3] },
    outcome: { oneOf: [false, true] },
    value: ({ type, outcome, agent }) => value(type, outcome, agent),
    properties: { balanced: ({ payments }) => payments[0] + payments[1] === 0 },
    mechanisms: { posted: { run: tradeAt(() => [1.5, 1.5]) }, vcg: { run: tradeAt((ask, bid) => [bid, ask]) } },
  };
  const profiles = product([range(4), range(4)]);

  test.each([
    ["no-subsidy", false, ["it pays an agent", "it pays an agent"]],
    ["no-deficit", false, [undefined, "it runs a deficit"]],
    ["no-deficit", true, [undefined, "it runs a deficit"]],
    ["any", false, [undefined, undefined]],
    ["any", true, [undefined, undefined]],
  ])(
    "with payments: %s and deterministic: %s, the program in full agrees",
    async (payments, deterministic, uncovered) => {
      const result = await frontier({ setting, frontier: { payments, deterministic, consistency: 1.2 } });
      const model = { outcomes: [false, true], money: true, payments, value };
      const best = (advice, consistency) => bestRatio(model, profiles, advice, consistency, deterministic);
      expectClose(result.withoutAdvice, best(null, Infinity), 1e-6);
      const ratios = [best(false, 1.2), best(true, 1.2)];
      expectClose(result.points[0].robustness, ratios.includes(null) ? null : Math.max(...ratios), 1e-6);
      // Myerson and Satterthwaite: efficient trade needs a deficit.
      expect(result.withoutAdvice === 1).toBe(payments === "any");
      expect(result.mechanisms.map((lane) => lane.uncovered)).toEqual(uncovered);
      expect(result.ignoredProperties).toEqual(["balanced"]);
    },
  );
});

test("a lane that beats the frontier by a lottery or by other outcomes is said to", async () => {
  const reasonsOn = async (changes) =>
    (await frontier({ ...LINE, mechanisms: ["clamp", "left-right-middle"], ...changes })).mechanisms.map(
      ({ uncovered }) => uncovered,
    );
  const domain = { types: [0, 2], outcomes: [0, 1, 2] };
  expect(await reasonsOn({ domain })).toEqual([undefined, undefined]);
  expect(await reasonsOn({ domain, frontier: { deterministic: true } })).toEqual([undefined, "it uses a lottery"]);
  expect(await reasonsOn({ domain: { ...domain, outcomes: [0, 2] } })).toEqual([
    undefined,
    "it chooses outcomes that the domain lacks",
  ]);
});

test("three agents on a circle cannot be served best, by as much as SciPy finds", async () => {
  const setting = {
    name: "circle",
    sense: "cost",
    agents: 3,
    type: { oneOf: [0, 7, 8, 12, 13] },
    outcome: { oneOf: [0, 7, 8, 12, 13] },
    value: ({ type, outcome }) => -Math.min(Math.abs(type - outcome), 20 - Math.abs(type - outcome)),
  };
  const scenario = { setting, domain: { advice: [0] }, frontier: { consistency: 2 } };
  expect((await frontier(scenario, { workers: 1 })).withoutAdvice).toBeCloseTo(1.0292397660818713, 7);
});

test.each([
  [{ ...LINE, frontier: { payments: "any" } }, "frontier.payments: facility-line has no payments"],
  [{ ...LINE, domain: undefined }, "needs a finite `domain`"],
  [{ ...LINE, domain: {} }, "domain.types"],
  [{ ...LINE, domain: { types: [0, 1] } }, "domain.outcomes"],
  [{ ...LINE, domain: { types: [0, "far"] } }, "domain.types[1]: expected a number"],
  [{ ...LINE, domain: { types: [0], numbers: [0] } }, "not both"],
  [{ ...LINE, frontier: { consistency: [0.9] } }, "at least 1"],
  [{ ...LINE, instances: { agents: 12 } }, /244,140,625 profiles.*past the limit.*at most 2 domain.types/],
  [{ setting: "scheduling", domain: { numbers: range(9) } }, "domain.numbers: these make more than the limit"],
  [{ setting: "scheduling", domain: rows([1, 2]) }, "instances.jobs is 8"],
  [{ setting: "scheduling", instances: { agents: 3, jobs: 1 }, domain: rows([1], ["inf"]) }, "a large number"],
])("refuses %j", (scenario, message) => expect(frontier(scenario)).rejects.toThrow(message));

test("a table is played inside its domain alone, and is data to a sweep", async () => {
  const out = scratch();
  const [{ file }] = (await frontier(LINE, { out })).points;
  const mechanism = { use: "table", file: join(out, file) };
  const request = { setting: "facility-line", objective: "egalitarian", types: [0, 4], advice: 2, mechanism };
  const { ratio, guarantee } = await solve(request);
  expect(guarantee).toBeCloseTo(1.25, 9);
  expect(ratio).toBeLessThanOrEqual(guarantee + 1e-9);
  expect((await solve({ ...request, objective: "utilitarian" })).guarantee).toBeNull();
  await expect(solve({ ...request, types: [0, 3.5] })).rejects.toThrow("the report 3.5 is outside");
  await expect(solve({ ...request, types: [0, 1, 2] })).rejects.toThrow("with 2 agents");

  const table = readJson(out, file);
  const folder = scratch({ "same.json": readText(out, file), "other.json": { ...table, robustness: 9 } });
  const idOf = async (path) => {
    const results = scratch();
    const mechanisms = [{ use: "table", file: path }];
    const scenario = { ...LINE, rounds: 1, instances: { types: [0, 4] }, mechanisms, sweep: { replications: 1 } };
    await sweep(scenario, { out: results, workers: 1 });
    return readJson(results, "sweep.json").id;
  };
  const ids = [
    await idOf(mechanism.file),
    await idOf(join(folder, "same.json")),
    await idOf(join(folder, "other.json")),
  ];
  expect(ids.map((id) => id === ids[0])).toEqual([true, true, false]);

  table.decisions[1][2].lottery = [[0, 0.5]];
  const damaged = { use: "table", file: join(scratch({ "t.json": table }), "t.json") };
  await expect(solve({ ...request, mechanism: damaged })).rejects.toThrow("t.json: decisions[1][2].lottery");
});

test("a scenario without the keys does not gain them", async () =>
  expect(Object.keys(await loadScenario({ setting: "scheduling" })).join()).not.toMatch(/domain|frontier/));

test("the command saves the mechanisms and a report that says what is proved", async () => {
  const out = scratch();
  const { code, stdout } = await mechsim(["frontier", "best-on-the-line", "--out", out, "--json"]);
  expect(code).toBe(0);
  for (const { file, robustness } of JSON.parse(stdout).points)
    expect(readJson(out, file).robustness).toBeCloseTo(robustness, 9);
  for (const text of ["may do worse", "domain&#39;s 9", "a worst ratio of at least 1.75", "hedged-clamp", "<svg"])
    expect(readText(out, "report.html")).toContain(text);
});

test.runIf(IS_THOROUGH).each([[[0, 1, 1.1, 7, 30]], [[0, 0.3, 1, 1.02, 9]], [[0, 0.5, 1, 1.01, 50]]])(
  "with the times %j, the solver's noise does not keep a mechanism from passing its check",
  async (numbers) => {
    const scenario = {
      setting: "scheduling",
      instances: { agents: 2, jobs: 2 },
      domain: { numbers },
      mechanisms: ["follow-advice"],
    };
    const [point] = (await frontier({ ...scenario, frontier: { consistency: 1 } })).points;
    expect([point.unsaved, point.numerical]).toEqual([undefined, undefined]);
  },
);
