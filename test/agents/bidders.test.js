import { describe, expect, test } from "vitest";
import { SETTINGS } from "../../src/catalog.ts";
import { solve } from "../../src/index.ts";
import { expectClose, IS_THOROUGH, mean, range, roundsOf, summaryOf } from "../support/helpers.js";

const everyone = (model) => ({ instances: { agents: 4 }, bidders: [{ model, count: 4 }] });
const utilityOfFirst = (rounds) => mean(rounds.map(({ lanes: [lane] }) => lane.values[0] - lane.payments[0]));

describe.each(SETTINGS.map((entry) => [entry.definition.name, entry]))("%s", (setting, { mechanisms, usualLanes }) => {
  test("best responders never lie under a strategyproof mechanism", async () => {
    const truthful = mechanisms.filter(({ claims }) => claims.includes("strategyproof")).map(({ name }) => name);
    const lanes = await summaryOf({
      setting,
      rounds: 6,
      advisor: "noisy",
      ...everyone("best-response"),
      mechanisms: truthful,
    });
    expect(lanes.map(({ meanDeviators }) => meanDeviators)).toEqual(truthful.map(() => 0));
  });

  test("the far-sighted tell the truth when nothing learns from reports", async () => {
    const [lane] = await summaryOf({
      setting,
      rounds: 5,
      advisor: "stale",
      ...everyone("far-sighted"),
      mechanisms: ["optimal"],
    });
    expect(lane.meanDeviators).toBe(0);
  });

  test("every model makes valid reports, and truthfulUtility is what the truth would have earned", async () => {
    const bidders = ["shading", "no-regret", "far-sighted", "best-response"];
    const scenario = {
      setting,
      rounds: 4,
      instances: { agents: 4, drift: 0.3 },
      advisor: "learned",
      bidders,
      mechanisms: [usualLanes[0]],
    };
    const size = { "multi-unit": { units: 100 }, combinatorial: { items: 6 } }[setting];
    for (const {
      types,
      lanes: [{ advice, reports, lies, measures }],
    } of await roundsOf(scenario)) {
      expect(lies[0].agent).toBe(0);
      expect(measures.withinGuarantee).toBeNull();
      for (const { agent, truthfulUtility } of lies) {
        const { utilities } = await solve({
          setting,
          ...size,
          types,
          advice,
          reports: reports.with(agent, types[agent]),
          mechanism: usualLanes[0],
        });
        expectClose(truthfulUtility, utilities[agent], 1e-12);
      }
    }
  });

  const isCostly = ["multi-unit", "combinatorial"].includes(setting);
  test.runIf(IS_THOROUGH || !isCostly)("a no-regret bidder's regret per round falls", async () => {
    const control =
      {
        "facility-location": "coordinatewise-median",
        "house-allocation": "serial-dictatorship",
        "facility-line": "median",
        "single-item": "second-price",
      }[setting] ?? "vcg";
    const regrets = [];
    for (const seed of range(4)) {
      const rounds = await roundsOf({
        setting,
        seed,
        rounds: 1200,
        instances: { agents: 3, drift: 0 },
        advisor: "random",
        bidders: [{ model: "no-regret", count: 3 }],
        mechanisms: [control],
      });
      regrets.push(rounds.map(({ lanes }) => lanes[0].lies.reduce((regret, { gain }) => regret - gain, 0)));
    }
    const during = (from, to) => mean(regrets.flatMap((regret) => regret.slice(from, to)));
    expect(during(900, 1200)).toBeLessThan(during(0, 300) / 2);
  });
});

test.each([
  ["facility-location", "mean", 0.8, 1],
  ["scheduling", "first-price", 0.8, 1],
  ["multi-unit", "first-price", 0.8, 1],
  ["combinatorial", "first-price", 0.8, 1],
  ["house-allocation", "boston", 0.25, 0.42],
])("in %s best responders gain under %s", async (setting, use, least, most) => {
  const rounds = use === "boston" ? 400 : 25;
  const [lane] = await summaryOf({ setting, rounds, ...everyone("best-response"), mechanisms: [use] });
  expect(lane.gainfulRounds / rounds).toBeGreaterThan(least);
  expect(lane.gainfulRounds / rounds).toBeLessThanOrEqual(most);
});

test.each([1e-9, 1e9])("at a scale of %d a best responder finds the true lie and no false one", async (scale) => {
  const instances = {
    types: [
      [1, 5],
      [3, 2],
    ].map((row) => row.map((time) => time * scale)),
  };
  const [{ lanes }] = await roundsOf({
    setting: "scheduling",
    rounds: 1,
    instances,
    bidders: ["best-response"],
    mechanisms: ["first-price", "vcg"],
  });
  expectClose(
    lanes.map(({ measures }) => measures.maxGain),
    [2 * scale, 0],
    1e-4,
  );
});

test("whether turns settled is recorded", async () => {
  const lanes = await summaryOf({
    setting: "facility-location",
    rounds: 5,
    ...everyone("best-response"),
    mechanisms: ["mean", "bounding-box"],
  });
  expect(lanes.map(({ unsettledRounds }) => unsettledRounds)).toEqual([5, 0]);
});

test.each([
  ["scheduling", { types: [[4], [9]] }, {}, [8]],
  ["scheduling", { types: [[4], [9]] }, { factor: 2 }, [8]],
  ["scheduling", { types: [[4], [9]] }, { reverse: true }, [2]],
  ["multi-unit", { units: 3, types: [[[2, 6]]] }, {}, [[2, 3]]],
])("shading in %s with %j and %j reports %j", async (setting, instances, params, report) => {
  const [{ lanes }] = await roundsOf({
    setting,
    rounds: 1,
    instances,
    bidders: [{ model: "shading", factor: 0.5, ...params }],
  });
  expect(lanes[0].reports[0]).toEqual(report);
});

test("a far-sighted machine earns at least 20% more than the truth from a learning advisor", async () => {
  const earned = async (model) => {
    const set = { "bidders.0.model": model, mechanisms: [{ use: "allocation-scaled-greedy", beta: 1 }] };
    return mean(
      await Promise.all(
        range(5).map(async (seed) => utilityOfFirst(await roundsOf("far-sighted", { seed, rounds: 120, set }))),
      ),
    );
  };
  expect(await earned("far-sighted")).toBeGreaterThan(1.2 * (await earned("truthful")));
});

test("a lookahead does not disturb the instances that really come", async () => {
  const typesWith = async (model) =>
    (await roundsOf("far-sighted", { rounds: 25, set: { "bidders.0.model": model } })).map(({ types }) => types);
  expect(await typesWith("far-sighted")).toEqual(await typesWith("truthful"));
});
