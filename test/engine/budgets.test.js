/** Budgets, pacing and liquid welfare. */
import { join } from "node:path";
import fc from "fast-check";
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { stream } from "../../src/core/random.ts";
import { audit, builtIn, frontier, solve, stress } from "../../src/index.ts";
import { bestLiquidWelfare } from "../../src/solvers/budgeted-allocation.ts";
import { expectClose, mechsim, range, readCsv, roundsOf, scratch, summaryOf, total } from "../support/helpers.js";

const highs = await loadHighs();

/** The program in full: a share of each item for each agent, and what each agent's winnings count for. */
function byLinearProgram(values, budgets) {
  const agents = range(budgets.length);
  const rows = [
    ...values.map((_, item) => `${agents.map((agent) => `x${item}_${agent}`).join(" + ")} <= 1`),
    ...agents.map(
      (agent) => `w${agent} ${values.map((row, item) => `- ${row[agent]} x${item}_${agent}`).join(" ")} <= 0`,
    ),
    ...agents.filter((agent) => budgets[agent] < Infinity).map((agent) => `w${agent} <= ${budgets[agent]}`),
  ];
  const objective = agents.map((agent) => `w${agent}`).join(" + ");
  return highs.solve(`Maximize\n${objective}\nSubject To\n${rows.map((row, at) => `r${at}: ${row}`).join("\n")}\nEnd`)
    .ObjectiveValue;
}

describe("the liquid optimum", () => {
  const value = fc.oneof(
    fc.nat(3),
    fc.nat(1000).map((count) => count / 250),
  );
  const episode = fc.integer({ min: 1, max: 6 }).chain((agents) => {
    const row = (entry) => fc.array(entry, { minLength: agents, maxLength: agents });
    return fc.tuple(
      fc.array(row(value), { minLength: 1, maxLength: 25, size: "max" }),
      row(fc.oneof(value, fc.nat(20), fc.constant(Infinity))),
    );
  });

  test("is that of the linear program, at any scale", () =>
    fc.assert(
      fc.property(episode, fc.constantFrom(1, 1e-12, 1e12), ([values, budgets], unit) => {
        const scaled = (list) => list.map((number) => number * unit);
        expectClose(
          bestLiquidWelfare(values.map(scaled), scaled(budgets)) / unit,
          byLinearProgram(values, budgets),
          1e-7,
          1e-9,
        );
      }),
      { numRuns: 200 },
    ));

  test.each([
    [600, 3, 1000],
    [150, 20, 1000],
    [400, 5, 4],
  ])("on %i rounds of %i agents with %i levels", (rounds, agents, levels) => {
    const random = stream("episode", rounds);
    const values = range(rounds).map(() => range(agents).map(() => Math.floor(levels * random()) / levels));
    const budgets = range(agents).map((agent) => (agent === 0 ? Infinity : (random() * rounds) / agents));
    expectClose(bestLiquidWelfare(values, budgets), byLinearProgram(values, budgets), 1e-7);
  });

  test("and the liquid welfare are summed over episodes, the last of which may be short", async () => {
    const amounts = [1, 2.5, Infinity];
    const scenario = {
      setting: "single-item",
      rounds: 25,
      budgets: { amounts, every: 10 },
      bidders: ["pacing"],
      mechanisms: ["second-price"],
    };
    const [rounds, [summary]] = [await roundsOf(scenario), await summaryOf(scenario)];
    const episodes = [0, 10, 20].map((first) => rounds.slice(first, first + 10));
    const liquidOptimum = total(
      episodes.map((own) =>
        byLinearProgram(
          own.map(({ types }) => types),
          amounts,
        ),
      ),
    );
    const won = (own, agent) => total(own.map(({ lanes }) => lanes[0].values[agent]));
    const liquidWelfare = total(
      episodes.flatMap((own) => amounts.map((amount, agent) => Math.min(amount, won(own, agent)))),
    );
    expectClose(summary, { liquidOptimum, liquidWelfare, liquidRatio: liquidOptimum / liquidWelfare }, 1e-7);
  });
});

test("a pacing bidder earns nearly the best that its budget allows", async () => {
  const rounds = 20_000;
  const scenario = {
    setting: "single-item",
    rounds,
    instances: { agents: 2 },
    budgets: { amounts: [rounds / 24, "inf"] },
  };
  const [{ bidders }] = await summaryOf({ ...scenario, bidders: ["pacing"], mechanisms: ["second-price"] });
  expect(bidders[0].meanUtility).toBeGreaterThan(0.95 / 8);
});

test.each(Object.keys(builtIn.bidders))("%s never bids or pays more than it has", async (model) => {
  const mechanisms = ["first-price", "all-pay", "hedged-reserve"];
  const scenario = {
    setting: "single-item",
    rounds: 12,
    budgets: { amounts: 0.9, every: 6 },
    advisor: "learned",
    mechanisms,
  };
  const rounds = await roundsOf({ ...scenario, bidders: [{ model, count: 2 }] });
  for (const lane of range(mechanisms.length)) {
    let left = [];
    for (const { round, lanes } of rounds) {
      const { reports, payments, budgetsLeft, lies, measures } = lanes[lane];
      if (round % 6 === 0) left = [0.9, 0.9, 0.9];
      expect(reports.filter((report, agent) => report > left[agent])).toEqual([]);
      expectClose(
        budgetsLeft,
        left.map((amount, agent) => amount - payments[agent]),
        1e-9,
        1e-12,
      );
      expect([lies, measures.maxGain]).toEqual([[], 0]);
      left = budgetsLeft;
    }
  }
});

test("a cap is no lie, and its round's guarantee is not checked", async () => {
  const scenario = {
    setting: "single-item",
    objective: "welfare",
    rounds: 3,
    instances: { types: [5, 2] },
    budgets: { amounts: [6, "inf"] },
  };
  const rounds = await roundsOf({ ...scenario, mechanisms: ["second-price"] });
  expect(
    rounds.map(({ lanes: [{ reports, outcome, measures }] }) => [
      reports[0],
      outcome,
      measures.deviators,
      measures.withinGuarantee,
    ]),
  ).toEqual([
    [5, 0, 0, true],
    [4, 0, 0, null],
    [2, 0, 0, null],
  ]);
});

test("a bidder and a mechanism are told what is left", async () => {
  const told = [];
  const bidder = { create: () => ({ bid: ({ budget, type }) => told.push(budget) && type }) };
  const run = ({ budgets }) => ({ outcome: 0, payments: [1, 0], log: { left: budgets[0] } });
  const scenario = { setting: "single-item", rounds: 3, instances: { agents: 2 }, budgets: { amounts: 5, every: 2 } };
  const rounds = await roundsOf({ ...scenario, bidders: [bidder], mechanisms: [{ run }] });
  expect(told).toEqual(
    [
      [5, 2],
      [4, 1],
      [5, 1],
    ].map(([left, roundsLeft]) => ({ amount: 5, left, roundsLeft })),
  );
  expect(rounds.map(({ lanes }) => lanes[0].logs[0].value)).toEqual([5, 4, 5]);
  await expect(roundsOf({ ...scenario, budgets: { amounts: 1.5 }, mechanisms: [{ run }] })).rejects.toThrow(
    "in round 1, charged agent 0 1, which has only 0.5",
  );
});

test.each([
  [{ integer: [0, 9] }, 2],
  [{ integer: [0, 1e6] }, 2],
  [{ oneOf: [0, 2.25, 3, 9] }, 2.25],
])("a cap stays inside the space %j", async (type, expected) => {
  const setting = { sense: "welfare", money: true, type, outcome: { number: [0, 9] }, value: () => 1 };
  const mechanism = { run: ({ reports }) => ({ outcome: reports[0] }) };
  expect((await solve({ setting, types: [9], budgets: [2.8], advice: 0, mechanism })).outcome).toBe(expected);
});

test("the capped truth is a possible report where no lie is", async () => {
  const amount = { number: [0, 9] };
  const setting = {
    sense: "welfare",
    money: true,
    type: amount,
    outcome: amount,
    value: () => 1,
    canReport: () => false,
  };
  const request = {
    setting,
    types: [9],
    budgets: [2],
    advice: 0,
    mechanism: { run: ({ reports }) => ({ outcome: reports[0] }) },
  };
  expect((await solve({ ...request, reports: [2] })).outcome).toBe(2);
  await expect(solve({ ...request, reports: [1] })).rejects.toThrow("`canReport` forbids it");
});

test.each([
  [{ setting: "scheduling" }, /^budgets: budgets need a setting in which agents pay/],
  [{ budgets: { amounts: [1, 2] } }, /^budgets.amounts: expected one amount, or one for each of 3 agents, got 2/],
  [{ budgets: { amounts: [1, null, 2] } }, /^budgets.amounts.?1.?: expected a number or "inf", got null/],
  [{ budgets: { amounts: -1 } }, /^budgets.amounts: expected/],
])("%j is refused", (changes, message) =>
  expect(roundsOf({ setting: "single-item", budgets: { amounts: 1 }, ...changes })).rejects.toThrow(message),
);

test("audit, stress and frontier say that they leave budgets out", async () => {
  const warnings = [];
  const scenario = { setting: "single-item", budgets: { amounts: 0.1 }, mechanisms: ["second-price"] };
  const { findings } = await audit(scenario, { budget: 500, warn: (text) => warnings.push(text) });
  expect([findings[0].withoutBudgets, warnings]).toEqual([true, [expect.stringContaining("leaves `budgets` out")]]);
  const small = { ...scenario, instances: { agents: 1 }, domain: { numbers: [1, 2] } };
  for (const command of [stress, frontier]) await command(small, { budget: 500, warn: (text) => warnings.push(text) });
  expect(warnings).toEqual(range(3).map(() => warnings[0]));
});

test("a log plays under a budget that is refilled, with ties to the first agent and no gain in the files", async () => {
  const random = stream("log");
  const bids = range(300).map(() => [Math.floor(9 * random()), Math.floor(9 * random())]);
  const cwd = scratch({
    "log.csv": `auction,bidder,bid\n${bids.map(([own, market], at) => `${at},us,${own}\n${at},market,${market}\n`).join("")}`,
    "s.json": {
      setting: "single-item",
      instances: { file: "log.csv", by: "auction" },
      budgets: { amounts: [40, "inf"], every: 100 },
      bidders: [{ model: "truthful", label: "ours" }],
      mechanisms: ["second-price"],
    },
  });
  expect((await mechsim(["run", "s.json", "--out", "out"], { cwd })).code).toBe(0);
  let left = 0;
  const expected = bids.map(([own, market], at) => {
    if (at % 100 === 0) left = 40;
    if (Math.min(own, left) >= market) left -= market;
    return [String(left), "", "false"];
  });
  const ours = readCsv(join(cwd, "out/agents.csv")).filter(({ agent }) => agent === "0");
  expect(ours.map(({ budgetLeft, truthfulUtility, lied }) => [budgetLeft, truthfulUtility, lied])).toEqual(expected);
  expect(new Set(readCsv(cwd, "out/rounds.csv").map(({ maxGain }) => maxGain))).toEqual(new Set([""]));
});

test("labels keep two groups of one model apart", async () => {
  const bidders = [
    { model: "shading", label: "a" },
    { model: "shading", factor: 0.5, count: 2, label: "b" },
  ];
  const [summary] = await summaryOf({ setting: "single-item", rounds: 2, bidders });
  expect(summary.bidders).toMatchObject([
    { model: "shading", label: "a", agents: 1 },
    { model: "shading", label: "b", agents: 2 },
  ]);
});
