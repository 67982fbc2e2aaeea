import { join } from "node:path";
import { expect, test, vi } from "vitest";
import vote from "../../examples/vote.js";
import { audit, frontier, solve, verify } from "../../src/index.ts";
import { highs } from "../../src/solvers/mip.ts";
import {
  expectClose,
  IS_THOROUGH,
  mechsim,
  range,
  readJson,
  readText,
  scratch,
  start,
  until,
} from "../support/helpers.js";
import { bestOf } from "../support/oracles/games.js";

const SALE = {
  setting: "single-item",
  instances: { agents: 2 },
  domain: { types: [1, 2] },
  mechanisms: ["second-price"],
};
const PRIOR = { ...SALE, domain: { types: [1, 2], prior: [1, 1] } };
const HOUSES = {
  setting: "house-allocation",
  instances: { agents: 2, houses: 2 },
  domain: {
    types: [
      [1, 0.1],
      [1, 0.9],
      [0.1, 1],
    ],
  },
  mechanisms: ["probabilistic-serial"],
};
const VOTE = { setting: vote, instances: { agents: 2 } };
const SIDES = {
  setting: { ...vote, type: ({ agent }) => ({ oneOf: agent ? [[0, 1, 2]] : [[1, 0, 2]] }) },
  instances: { agents: 2 },
};
const asking = (scenario, asked) => ({ ...scenario, frontier: asked });

test.each([
  [asking(SALE, { require: ["no-subsidy"] }), "no-subsidy reads the payments"],
  [asking(SALE, { require: ["fair"] }), "no axiom and no property of single-item"],
  [asking(HOUSES, { require: ["anonymous"] }), "may name an agent"],
  [asking(HOUSES, { require: ["individually-rational"], advice: false }), "reads the advice"],
  [asking(SIDES, { require: ["envy-free"] }), "agents with the same types"],
  [asking(SALE, { advice: false, consistency: 1 }), "a consistency needs advice"],
  [asking(SALE, { robustness: 2 }), "a ceiling needs domain.prior"],
  [asking(SALE, { truthful: "bayesian" }), "needs domain.prior"],
  [asking(PRIOR, { truthful: "bayesian", robustness: 2 }), "not truthful either"],
  [asking(PRIOR, { consistency: 1 }), "takes the place of advice"],
  [{ ...SALE, domain: { types: [1, 2], prior: [1] } }, "a weight for each of the 2 types"],
  [{ ...SALE, domain: { types: [1, 2], prior: [0, 0] } }, "a weight of 0"],
])("refusal %#", (scenario, reason) => expect(frontier(scenario, { warn: () => undefined })).rejects.toThrow(reason));

test("an impossibility names the axioms that it takes, and no others", async () => {
  const setting = { ...vote, properties: { sane: ({ outcome }) => outcome >= 0 } };
  const require = ["sane", "pareto-efficient", "anonymous"];
  const { points, mechanisms } = await frontier({
    ...VOTE,
    setting,
    frontier: { advice: false, deterministic: true, require },
  });
  expect(points).toMatchObject([
    { consistency: Infinity, advice: null, robustness: null, bound: "impossible", needed: require.slice(1) },
  ]);
  expect(mechanisms[0].uncovered).toBe("it breaks pareto-efficient");
});

const tableFindings = async (scenario, out, file) =>
  (await audit({ ...scenario, mechanisms: [{ use: "table", file: join(out, file) }] })).findings.filter(
    ({ claimed }) => claimed,
  );

test.each([
  [HOUSES, { advice: false, require: ["envy-free"] }],
  [HOUSES, { consistency: 1.5, require: ["individually-rational"] }],
  [SALE, { advice: false, require: ["envy-free"] }],
])("table %# claims what was required, and the audit proves it", async (base, asked) => {
  const [scenario, out] = [asking(base, asked), scratch()];
  const [{ file }] = (await frontier(scenario, { out })).points;
  const findings = await tableFindings(scenario, out, file);
  expect(findings.map(({ property }) => property)).toContain(asked.require[0]);
  expect(findings.filter(({ verdict }) => verdict !== "holds")).toEqual([]);
});

test("house allocation's envy-freeness is of the expectation, as the axiom is", async () => {
  const rows = HOUSES.domain.types.map((row) => row.map((value) => value / (row[0] + row[1])));
  const matchings = [
    [0, 1],
    [1, 0],
    [0, null],
    [1, null],
    [null, 0],
    [null, 1],
    [null, null],
  ];
  const values = range(2).map((agent) => rows.map((row) => matchings.map((matching) => row[matching[agent]] ?? 0)));
  const asked = { advice: false, require: ["envy-free"] };
  const { points } = await frontier({ ...HOUSES, normalization: "unit-sum", domain: { types: rows }, frontier: asked });
  expectClose(points[0].robustness, bestOf({ sense: "welfare", types: [range(3), range(3)], values }, asked, {}), 1e-7);
  expect(points[0].bound).toBeDefined();
});

test("the audit finds envy where a mechanism claims that there is none", async () => {
  const gift = { name: "gift", claims: ["envy-free"], run: () => ({ outcome: 0 }) };
  const { findings } = await audit({ ...SALE, mechanisms: [gift, "second-price"] });
  expect(findings.filter(({ property }) => property === "envy-free")).toMatchObject([
    { mechanism: "gift", verdict: "violated" },
  ]);
});

test("a prior gives Myerson's revenue, whatever the unit of its weights, and scores the lanes", async () => {
  // A price of 2 sells with chance 3/4. The second price is 2 with chance 1/4, and otherwise 1.
  const domain = { types: [1, 2, 1], prior: [1e-12, 3e-12, 2e-12] };
  const { points, expected, mechanisms } = await frontier({ ...SALE, domain });
  expect([points, expected]).toMatchObject([[], [{ robustness: null, score: 1.5, bound: "3/2" }]]);
  expect(mechanisms[0].expectedScore).toBe(1.25);
});

test.each([{}, { robustness: 2.5 }, { truthful: "bayesian" }, { require: ["pareto-efficient"] }])(
  "a proof that is read off the solver's basis, with %j, has the bound of the program in full",
  async (asked) => {
    const [types, prior] = [
      [1, 2, 3, 4, 5],
      [1, 2, 3, 1, 5],
    ];
    const values = range(2).map((agent) =>
      types.map((type) => range(3).map((winner) => (winner === agent ? type : 0))),
    );
    const game = { sense: "welfare", money: true, revenue: true, types: [range(5), range(5)], values };
    const [{ bound }] = (await frontier({ ...SALE, domain: { types, prior }, frontier: asked })).expected;
    const [top, bottom = 1] = bound.split("/");
    expectClose(top / bottom, bestOf(game, asked, { prior, limit: asked.robustness }), 1e-8);
  },
);

test("a Bayesian table does not claim to be strategyproof", async () => {
  const out = scratch();
  const [{ file }] = (await frontier(asking(PRIOR, { truthful: "bayesian" }), { out })).expected;
  expect(readJson(out, file).claims).toEqual(["no-subsidy"]);
  expect(
    (await solve({ setting: "single-item", types: [1, 2], mechanism: { use: "table", file: join(out, file) } })).score,
  ).toBeGreaterThanOrEqual(0);
});

test("each context is a program of its own, and the point is the worst of them", async () => {
  const setting = {
    name: "sites",
    sense: "cost",
    agents: 2,
    type: { oneOf: range(5) },
    context: {
      oneOf: [
        [1, 3],
        [0, 4],
        [2, 2],
      ],
    },
    outcome: { integer: [0, 1] },
    value: ({ type, outcome, context }) => -Math.abs(type - context[outcome]),
  };
  const asked = { advice: false, deterministic: true };
  const ratios = setting.context.oneOf.map((sites) => {
    const rows = range(5).map((type) => sites.map((site) => -Math.abs(type - site)));
    return bestOf({ sense: "cost", types: [range(5), range(5)], values: [rows, rows] }, asked, {});
  });
  const [scenario, out] = [{ setting, domain: {}, frontier: asked }, scratch()];
  const [{ robustness, context, file, certificate }] = (await frontier(scenario, { out })).points;
  expectClose(robustness, Math.max(...ratios), 1e-7);
  expect(context).toEqual(setting.context.oneOf[ratios.indexOf(Math.max(...ratios))]);
  expect((await verify(join(out, certificate))).verified).toBe(true);
  expect((await tableFindings(scenario, out, file)).filter(({ verdict }) => verdict !== "holds")).toEqual([]);
  await expect(frontier({ setting, domain: { prior: [1, 1, 1, 1, 1] } })).rejects.toThrow("no chances to contexts");
});

test("a lane that rounding lets beat the exact bound makes the point numerical", async () => {
  // Type 1 prefers outcome 0 by a hair, which the audit cannot see. The dreadful third outcome has the domain solved exactly.
  const values = [
    [2, 1, -1e9],
    [1 + 1e-12, 1, -1e9],
  ];
  const setting = {
    name: "hair",
    sense: "welfare",
    agents: 1,
    type: { integer: [0, 1] },
    outcome: { integer: [0, 2] },
    value: ({ type, outcome }) => values[type][outcome],
    score: ({ types, outcome }) => (types[0] === outcome ? 2 : 1),
  };
  const [point] = (
    await frontier({ setting, mechanisms: ["optimal"], frontier: { advice: false, deterministic: true } })
  ).points;
  expect([point.robustness, point.bound, typeof point.numerical]).toEqual([1, undefined, "string"]);
});

test("an abort of the solver is reported as running out of memory", async () => {
  vi.spyOn(await highs(), "createModel").mockImplementationOnce(() => {
    throw new WebAssembly.RuntimeError("Aborted()");
  });
  await expect(frontier(SALE)).rejects.toThrow("memory ran out in the solver");
  expect((await frontier(SALE)).withoutAdvice).toBeGreaterThan(1);
});

test.runIf(IS_THOROUGH)("the report of a prior charts its ceilings, and writes a short proof out", async () => {
  const cwd = scratch({ "sale.json": asking(PRIOR, { robustness: [1, 1.5, 2] }) });
  expect((await mechsim(["frontier", "sale.json", "--out", "out"], { cwd })).code).toBe(0);
  for (const text of [
    "the expected score under the prior",
    "does not gain by reporting 1",
    "keeps every ratio at most 1.",
  ])
    expect(readText(cwd, "out/report.html")).toContain(text);
});

test.runIf(IS_THOROUGH)("Ctrl-C saves the points that are finished", async () => {
  const consistency = range(40).map((step) => 1 + step / 250);
  const scenario = {
    setting: "scheduling",
    instances: { agents: 2, jobs: 2 },
    domain: { numbers: [0, 1, 1.01, 2, 100] },
    frontier: { consistency },
  };
  const cwd = scratch({ "s.json": { ...scenario, mechanisms: ["follow-advice"] } });
  const { child, output, ended } = start(["frontier", "s.json", "--out", "out", "--no-report"], { cwd });
  await until(() => output.stderr.includes("the best robustness is"), "the first point", 60);
  child.kill("SIGINT");
  expect((await ended).code).toBe(130);
  const { points, interrupted } = readJson(cwd, "out/summary.json");
  expect([interrupted, points.length < consistency.length]).toEqual([true, true]);
  expect((await verify(join(cwd, "out", points[0].certificate))).verified).toBe(true);
});
