import { expect, test } from "vitest";
import { audit, solve } from "../../src/index.ts";
import { expectClose, range } from "../support/helpers.js";
import { combinatorial } from "../support/oracles/auctions.js";

/** All the items go to the highest bid for the lot, at the price that `priceOf` takes from the other bids. */
const oneLot = (priceOf) => ({
  name: "one-lot",
  setting: "combinatorial",
  claims: ["false-name-proof"],
  run({ reports: types, items }) {
    const everything = types.map(() => range(items));
    const bids = types.map((_, agent) => combinatorial.value({ types }, everything, agent));
    const winner = bids.indexOf(Math.max(...bids));
    return {
      outcome: bids.map((_, agent) => (agent === winner ? range(items) : [])),
      payments: bids.map((_, agent) => (agent === winner ? priceOf(bids.toSpliced(winner, 1)) : 0)),
    };
  },
});

async function findingFor(use, scenario, budget = 40_000) {
  const { findings } = await audit({ setting: "combinatorial", mechanisms: [use], ...scenario }, { budget });
  return findings.find(({ property }) => property === "false-name-proof");
}

async function expectRealGain({ counterexample: { request, agents }, maxGain }) {
  const [agent, alias] = agents;
  expect(alias).toBe(request.types.length - 1);
  expect([request.types[alias], request.advice[alias]]).toEqual([{ kind: "xor", bids: [] }, []]);
  const { outcome, payments } = await solve(request);
  const held = combinatorial.value(request, outcome.with(agent, [...outcome[agent], ...outcome[alias]]), agent);
  const { utilities } = await solve({ ...request, reports: undefined });
  expect(maxGain).toBeGreaterThan(1e-3);
  expectClose(maxGain, held - payments[agent] - payments[alias] - utilities[agent]);
}

test.each([
  ["in the usual scenario", "vcg", {}],
  ["in a scenario of two bidders", "vcg", { instances: { agents: 2 } }],
  ["with a weight for each bidder", { use: "vcg", weights: [1, 2, 1] }, { instances: { generator: "llg" } }],
])("vcg is open to false names %s", async (_, use, scenario) => {
  const finding = await findingFor(use, scenario);
  await expectRealGain(finding);
  const { types, items } = finding.counterexample.request;
  expect([types.length, items]).toEqual([3, 2]);
});

test.each([
  ["a second-price sale of one lot", { use: oneLot((others) => Math.max(0, ...others)) }],
  ["a single fixed bundle", { use: "fixed-bundles", bundles: 1, advice: false }],
  ["following the advice", "follow-advice"],
])("%s is cleared", async (_, use) => {
  const finding = await findingFor(use);
  expect(finding.verdict).toBe("not-found");
  expect(finding.checked).toBeGreaterThan(20);
});

test("a discount for each serious rival is found, although it is the loser's name that earns it", async () => {
  const discounted = (others) => Math.max(0, ...others) / Math.max(1, others.filter((bid) => bid > 0).length);
  await expectRealGain(await findingFor({ use: oneLot(discounted) }, { instances: { agents: 3 } }));
});

test("a setting without second names has no such finding", async () => {
  expect(await findingFor("vcg", { setting: "multi-unit" }, 500)).toBeUndefined();
});
