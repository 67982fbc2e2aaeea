/** A mechanism's state, in runs, requests and searches. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { audit, builtIn, solve, stress } from "../../src/index.ts";
import { IS_THOROUGH, mean, ROOT, range, roundsOf, scratch, thinned } from "../support/helpers.js";

const auction = (name, reserve) => (input) =>
  builtIn.mechanisms["single-item"][name].run({ ...input, params: { reserve } });

/** It changes its state in place, as a user's mechanism may. */
const counting = (run) => ({
  name: "counting",
  initialState: { rounds: 0 },
  claims: ["strategyproof"],
  run(input) {
    const result = run(input.state.rounds++)(input);
    return { ...result, state: input.state };
  },
});

const findingsOf = async (scenario, budget = 6000) =>
  Object.fromEntries((await audit(scenario, { budget })).findings.map((finding) => [finding.property, finding]));

test("only a round's real call moves the state", async () => {
  const use = {
    ...counting(() => auction("first-price")),
    params: { trust: 0 },
    trust: { key: "trust", values: [0, 1] },
  };
  const bidders = ["best-response", "learner", { model: "far-sighted", horizon: 2 }];
  const advisor = { model: "best-of", of: ["exact", "random"] };
  const rounds = await roundsOf({
    setting: "single-item",
    rounds: 5,
    advisor,
    bidders,
    mechanisms: [{ use, trust: "adaptive" }],
  });
  expect(rounds.map(({ lanes }) => lanes[0].state.rounds)).toEqual(range(5));
});

test("of several draws, the state is that of the outcome that is reported", async () => {
  const run = ({ random }) => ((outcome) => ({ outcome, state: outcome }))(random());
  const rounds = await roundsOf({ setting: "facility-line", rounds: 4, draws: 5, mechanisms: [{ run }] });
  expect(rounds.slice(1).map(({ lanes }) => lanes[0].state)).toEqual(
    rounds.slice(0, -1).map(({ lanes }) => lanes[0].outcome),
  );
});

test("an answer without a state keeps it, and lanes do not share one", async () => {
  const run = ({ state, advice }) => ({ outcome: advice, ...(state === null && { state: advice }) });
  const advisors = [0.25, 0.75].map((advice) => ({ model: "fixed", advice }));
  const rounds = await roundsOf({ setting: "facility-line", rounds: 3, advisors, mechanisms: [{ run }] });
  expect(rounds.map(({ lanes }) => lanes.map(({ state }) => state))).toEqual([
    [undefined, undefined],
    [0.25, 0.75],
    [0.25, 0.75],
  ]);
});

test("a process and a request carry it alike", async () => {
  const script = `require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const { state, reports } = JSON.parse(line);
    console.log(JSON.stringify({ outcome: state, state: state + reports[0] }));
  });`;
  const mechanism = { command: [process.execPath, join(scratch({ "m.cjs": script }), "m.cjs")], initialState: 10 };
  const rounds = await roundsOf({
    setting: "facility-line",
    rounds: 3,
    instances: { types: [2] },
    bidders: ["best-response"],
    mechanisms: [mechanism],
  });
  expect(rounds.map(({ lanes }) => lanes[0].outcome)).toEqual([10, 12, 14]);
  const request = { setting: "facility-line", types: [2], advice: 0, mechanism };
  expect([(await solve(request)).state, (await solve({ ...request, state: 1 })).state]).toEqual([12, 3]);
});

test.each([
  [range(100_000), "past the limit of 100,000 values"],
  ["x".repeat(2_000_000), "past the limit of 100,000 values"],
  [{ seen: new Map() }, "got a Map"],
  [[Number.NaN], "expected plain data"],
])("a state that cannot be kept is refused: %#", async (state, reason) => {
  const mechanism = { run: () => ({ outcome: 0, state }) };
  await expect(solve({ setting: "facility-line", types: [0], advice: 0, mechanism })).rejects.toThrow(reason);
});

test("searches use the states that the rounds reach, and no others", async () => {
  const mechanisms = [counting((rounds) => auction(rounds >= 150 ? "first-price" : "second-price", 0))];
  const { strategyproof } = await findingsOf({ setting: "single-item", rounds: 200, mechanisms });
  const {
    request,
    agents: [agent],
  } = strategyproof.counterexample;
  expect(request.state.rounds).toBeGreaterThanOrEqual(150);
  const [truthful, lying] = [await solve({ ...request, reports: undefined }), await solve(request)];
  expect(lying.utilities[agent] - truthful.utilities[agent]).toBe(strategyproof.maxGain);

  const early = await findingsOf({ setting: "single-item", rounds: 100, mechanisms });
  expect(early.strategyproof).toMatchObject({ verdict: "not-found", states: { count: 100, rounds: 100 } });
  expect(early["strategyproof-across-rounds"].verdict).toBe("not-found");
  const onDomain = await findingsOf({ setting: "single-item", mechanisms, domain: { numbers: [0, 1, 2] } });
  expect(onDomain.strategyproof).toMatchObject({ verdict: "holds", states: { count: 1, rounds: 0 } });

  const closing = [counting((rounds) => auction("second-price", rounds >= 150 ? 1e99 : 0))];
  const [worst] = (
    await stress({ setting: "single-item", objective: "welfare", mechanisms: closing }, { budget: 3000 })
  ).findings;
  expect([worst.ratio, worst.request.state.rounds >= 150]).toEqual([Infinity, true]);
});

test("a gain within rounds does not convict a state that ignores the reports", async () => {
  const found = await findingsOf({ setting: "single-item", mechanisms: [counting(() => auction("first-price"))] });
  expect([found.strategyproof.verdict, found["strategyproof-across-rounds"].verdict]).toEqual([
    "violated",
    "not-found",
  ]);
});

const seller = { setting: "single-item", instances: { agents: 2 } };
const use = join(ROOT, "examples/learned-reserve.js");

test("the learning seller approaches Myerson's reserve and revenue", async () => {
  const late = (await roundsOf({ ...seller, rounds: 12_000, mechanisms: [use] }))
    .slice(4000)
    .map(({ lanes }) => lanes[0]);
  expect(Math.abs(mean(late.map(({ logs }) => logs[0].value)) - 1 / 2)).toBeLessThan(0.05);
  expect(Math.abs(mean(late.map(({ measures }) => measures.revenue)) - 5 / 12)).toBeLessThan(0.01);
});

test("with a short memory it is truthful within a round, and convicted across rounds", async () => {
  const found = await findingsOf({ ...seller, mechanisms: [{ use, memory: 2 }] }, 30_000);
  expect(found.strategyproof.verdict).toBe("not-found");
  const {
    scenario,
    agents: [agent],
  } = found["strategyproof-across-rounds"].counterexample;
  const earned = async (bidders) =>
    mean(
      (await roundsOf({ ...scenario, bidders })).map(
        ({ lanes: [{ values, payments }] }) => values[agent] - payments[agent],
      ),
    );
  expect(await earned(scenario.bidders)).toBeGreaterThan(await earned([]));
});

const lastTop = {
  name: "last-top",
  run: (input) => ({ ...auction("second-price", input.state ?? 0)(input), state: Math.max(...input.reports) }),
};

test.each(thinned([5, 3, 10], 3))("a reserve at the last highest bid is convicted among %i bidders", async (agents) => {
  const found = await findingsOf({ setting: "single-item", instances: { agents }, mechanisms: [lastTop] }, 150_000);
  expect(found["strategyproof-across-rounds"].verdict).toBe("violated");
});

test.runIf(IS_THOROUGH)("luck with a mechanism's coins convicts no state, and a real gain still does", async () => {
  const posted = (nextPrice) => ({
    initialState: 0.5,
    run({ reports, state: price, random }) {
      const willing = range(reports.length).filter((agent) => reports[agent] >= price);
      const outcome = willing.length > 0 ? willing[Math.floor(random() * willing.length)] : null;
      return {
        outcome,
        payments: reports.map((_, agent) => (agent === outcome ? price : 0)),
        state: nextPrice(reports, random),
      };
    },
  });
  const across = async (nextPrice) =>
    (await findingsOf({ ...seller, mechanisms: [posted(nextPrice)] }, 30_000))["strategyproof-across-rounds"];
  expect((await across((_, random) => random())).verdict).toBe("not-found");
  expect(await across((reports) => Math.max(...reports))).toMatchObject({ verdict: "violated", method: "sampled" });
});

test("runs that do not repeat convict nobody across rounds", async () => {
  const warnings = [];
  let calls = 0;
  const advisor = { create: () => ({ advise: () => (++calls * 0.618) % 1 }) };
  const scenario = { setting: "facility-line", advisor, mechanisms: ["follow-advice"] };
  const { findings } = await audit(scenario, { budget: 6000, warn: (text) => warnings.push(text) });
  expect([findings.at(-1).verdict, warnings]).toEqual(["not-found", [expect.stringContaining("on one seed differ")]]);
});

test("a plug-in's own parameters and helpers keep their names", async () => {
  const mechanism = {
    params: { context: 1, state: 2, budgets: 3 },
    checkParams: () => expect.unreachable(),
    run(input) {
      const { context, state, budgets } = { ...input.params, ...input };
      return { outcome: context + state + budgets };
    },
  };
  const advisor = { create: () => ({ advise: () => 0, observe: (_, rate = 0.2) => ({ log: { rate } }) }) };
  const [{ lanes }] = await roundsOf({ setting: "facility-line", rounds: 1, advisor, mechanisms: [mechanism] });
  expect([lanes[0].outcome, lanes[0].logs[0].value]).toEqual([6, 0.2]);
});
