import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { EQUILIBRIA, play } from "../../bench/equilibria.mjs";
import { SETTINGS } from "../../src/catalog.ts";
import { periodInstances } from "../../src/engine/instances.ts";
import { playPlan } from "../../src/engine/simulation.ts";
import { simulate } from "../../src/index.ts";
import { openScenario } from "../../src/scenario/load.ts";
import { prepare } from "../../src/scenario/prepare.ts";
import {
  expectClose,
  IS_THOROUGH,
  mean,
  ROOT,
  range,
  roundsOf,
  summaryOf,
  thinned,
  total,
} from "../support/helpers.js";

const learners = (count, params) => ({ bidders: [{ model: "learner", count, ...params }] });

const isAllPay = ({ name }) => name.startsWith("all-pay");

// An llg round is costly, so those runs are short and only get near. The benchmarks have the full ones.
test.each(EQUILIBRIA.filter((auction) => !isAllPay(auction) && (IS_THOROUGH || !auction.name.startsWith("llg"))))(
  "learners approach the equilibrium: $name",
  async (auction) => {
    const [rounds, most] = auction.revenue ? [4000, 0.05] : [1500, 0.1];
    const { distance, revenue } = await play(simulate, auction, rounds, 0);
    expect(distance).toBeLessThan(most);
    if (auction.revenue) expectClose(revenue, auction.revenue, 0.05);
  },
);

// One run in twenty misses the revenue by more than 5%, so that is checked on a mean.
test.runIf(IS_THOROUGH)("learners approach the equilibrium and the revenue of all-pay", async () => {
  const auction = EQUILIBRIA.find(isAllPay);
  const runs = await Promise.all(range(3).map((seed) => play(simulate, auction, 20_000, seed)));
  for (const { distance } of runs) expect(distance).toBeLessThan(0.05);
  expectClose(mean(runs.map(({ revenue }) => revenue)), auction.revenue, 0.05);
});

test("a learner goes on learning when the number of agents changes", async () => {
  const loaded = await openScenario(
    {
      setting: "single-item",
      rounds: 120,
      bidders: ["truthful", "learner"],
      mechanisms: ["first-price"],
    },
    {},
  );
  const sizes = [1, 2, 3].map((agents) => ({
    setting: loaded.entry.definition.create({ agents, size: 0, options: loaded.options }),
    types: [2, 10, 1].slice(0, agents),
  }));
  const periods = range(120).map((round) => sizes[round % 3]);
  const instances = periodInstances(periods, (round) => periods[round], true);
  const rounds = [];
  await playPlan(async () => ({ ...(await prepare(loaded)), instances })).forEach((event) => {
    if (event.type === "round") rounds.push(event);
  });
  expect(rounds.slice(0, 3).map(({ types }) => types.length)).toEqual([1, 2, 3]);
  // The least of its bids that beat 2 is 7/30 of 10.
  expectClose(mean(rounds.slice(-30).flatMap(({ lanes }) => lanes[0].reports.slice(1, 2))), 7 / 3, 0.15);
});

test.each(SETTINGS.map((entry) => [entry.definition.name, entry]))(
  "in %s a learner never lies under a strategyproof mechanism",
  async (setting, entry) => {
    const mechanisms = entry.mechanisms
      .filter(({ claims, name }) => claims.includes("strategyproof") && name !== "bucket-shattering")
      .map(({ name }) => name);
    const scenario = { setting, rounds: 8, instances: { agents: 3 }, advisor: "noisy", mechanisms };
    for (const { bidders } of await summaryOf({ ...scenario, ...learners(1, { bands: 1 }) }))
      expect(bidders).toMatchObject([{ lieRate: 0, regret: 0 }]);
  },
);

test.each([
  ["facility-location", "mean"],
  ["facility-line", "mean"],
  ["scheduling", "first-price"],
  ["multi-unit", "first-price"],
  [join(ROOT, "examples/ad-slots.js"), "gsp"],
])("in %s a learner gains under %s", async (setting, use) => {
  const [{ bidders }] = await summaryOf({ setting, rounds: 150, ...learners(1, { bands: 1 }), mechanisms: [use] });
  expect(bidders[0].meanGain).toBeGreaterThan(0);
});

test("it learns the same at any scale", async () => {
  const sharesAt = async (high) => {
    const scenario = { setting: "single-item", rounds: 200, instances: { agents: 2, high }, ...learners(2) };
    const rounds = await roundsOf({ ...scenario, mechanisms: ["first-price"] });
    return rounds.map(({ types, lanes }) => lanes[0].reports[0] / types[0]);
  };
  const usual = await sharesAt(1);
  for (const high of [2 ** -80, 2 ** 80]) expectClose(await sharesAt(high), usual);
});

describe("where a mechanism tosses coins", () => {
  const sale = (run) => ({
    setting: "single-item",
    rounds: 400,
    instances: { agents: 1 },
    mechanisms: [{ use: { name: "sale", setting: "single-item", run } }],
    ...learners(1, { bands: 1 }),
  });

  test.each(thinned([0.5, 0.03]))(
    "luck does not make it lie, with a fine that falls with chance %d",
    async (chance) => {
      const fairBet = ({ reports: [bid], random }) => ({
        outcome: 0,
        payments: [Math.min(bid, 1) * (Number(random() < chance) - chance)],
      });
      for (const seed of range(3)) expect((await summaryOf({ ...sale(fairBet), seed }))[0].meanDeviators).toBe(0);
    },
  );

  test("a real gain does", async () => {
    const [lane] = await summaryOf(sale(({ reports, random }) => ({ outcome: 0, payments: [reports[0] * random()] })));
    expect(lane.bidders[0].lieRate).toBeGreaterThan(0.8);
  });

  test("it never meets the round's coins", async () => {
    const calls = [];
    const spy = ({ seed, random }) => {
      calls.push(seed);
      return { outcome: random() < 0.5 ? 0 : null };
    };
    await summaryOf({ ...sale(spy), rounds: 1 });
    expect(calls.length).toBeGreaterThan(44);
    // The last call repeats the first, once the run is over.
    expect(calls.slice(0, -1).filter((seed) => seed === calls[0])).toHaveLength(1);
  });
});

test.each([
  ["no-regret", {}, [1, 1 / 1.2, 1 / 1.7, 1 / 4, 1.7, 4]],
  ["learner", { bands: 1 }, [...range(30).map((k) => (k + 1) / 30), ...range(14).map((k) => 15 / (k + 1))]],
])("the regret of %s is what its best factor would have added", async (model, params, factors) => {
  const rounds = await roundsOf({
    setting: "single-item",
    rounds: 300,
    instances: { agents: 3 },
    bidders: [{ model, count: 2, ...params }, "shading"],
    mechanisms: ["first-price"],
  });
  const regretOf = (agent, played) => {
    const earned = (bidIn) =>
      mean(
        played.map(({ types, lanes: [{ reports }] }) => {
          const bid = bidIn(types[agent], reports[agent]);
          return bid > Math.max(...reports.toSpliced(agent, 1)) ? types[agent] - bid : 0;
        }),
      );
    return Math.max(...factors.map((factor) => earned((value) => factor * value))) - earned((_, bid) => bid);
  };
  for (const length of [50, 300]) {
    const [learning, fixed] = rounds[length - 1].summarize()[0].bidders;
    expectClose(learning.regret, total([0, 1].map((agent) => regretOf(agent, rounds.slice(0, length)))) / 2);
    expect(fixed).not.toHaveProperty("regret");
  }
});

test("a plug-in bidder gets hindsight only if it asks, and only after the round", async () => {
  const played = async (sees) => {
    const seen = [];
    const create = () => ({
      bid({ type, reports, others, evaluate }) {
        expect([reports, others, evaluate]).toEqual([undefined, undefined, undefined]);
        return type;
      },
      async observe(_, hindsight) {
        if (hindsight)
          seen.push([hindsight.others, (await hindsight.evaluate([hindsight.reports.with(0, 4)]))[0].utility]);
      },
      regret: () => 7,
    });
    const [lane] = await summaryOf({
      setting: "single-item",
      rounds: 1,
      instances: { types: [9, 6] },
      bidders: [{ model: { name: "own", sees, create } }, { model: "shading", factor: 0.5 }],
      mechanisms: ["first-price"],
    });
    return [seen, lane.bidders[0].regret];
  };
  expect(await played(["hindsight"])).toEqual([[[[3], 5]], 7]);
  expect(await played([])).toEqual([[], undefined]);
});
