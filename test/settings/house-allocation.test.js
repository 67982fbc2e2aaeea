import fc from "fast-check";
import { expect, test } from "vitest";
import { permutation, stream } from "../../src/core/random.ts";
import { solve } from "../../src/index.ts";
import { paretoEfficient } from "../../src/settings/house-allocation/properties.ts";
import { topTradingCycles } from "../../src/settings/house-allocation/top-trading-cycles.ts";
import { range } from "../support/helpers.js";
import oracle from "../support/oracles/house-allocation.js";

/** The textbook form: everyone points afresh, and one cycle leaves. */
function slowTradingCycles(values, endowment) {
  const outcome = values.map(() => null);
  let [agents, houses] = [range(values.length), range(values[0].length)];
  while (agents.length > 0 && houses.length > 0) {
    const wish = (agent) => {
      const best = houses.filter((house) => houses.every((other) => values[agent][house] >= values[agent][other]));
      return best.includes(endowment[agent]) ? endowment[agent] : best[0];
    };
    const next = (agent) => agents.find((other) => endowment[other] === wish(agent)) ?? agents[0];
    for (let agent = agents.reduce(next, agents.at(-1)); outcome[agent] === null; agent = next(agent))
      outcome[agent] = wish(agent);
    [agents, houses] = [
      agents.filter((agent) => outcome[agent] === null),
      houses.filter((house) => !outcome.includes(house)),
    ];
  }
  return outcome;
}

test.each([
  [30, 30],
  [30, 18],
  [18, 30],
])("Top Trading Cycles on %d agents and %d houses is the textbook's", (agents, houses) => {
  for (const trial of range(20)) {
    const random = stream("ttc", trial);
    const values = range(agents).map(() =>
      range(houses).map((house) => Math.floor((house * (trial % 3) + 8 * random()) / 2)),
    );
    const endowment = permutation(random, 34)
      .slice(0, agents)
      .map((house) => (house < houses ? house : null));
    expect(topTradingCycles(values, endowment)).toEqual(slowTradingCycles(values, endowment));
  }
});

test("the check for Pareto efficiency agrees with brute force", () =>
  fc.assert(
    fc.property(oracle.market, ({ types, advice }) => {
      const market = { types, normalization: "none" };
      const isDominated = oracle.isStrict(market) && oracle.dominating(market, advice) !== undefined;
      expect(paretoEfficient.breach(types, advice, { outcome: advice }, 0) !== undefined).toBe(isDominated);
    }),
    { numRuns: 1000 },
  ));

test("a caller may edit its rows between two calls", async () => {
  const types = [
    [3, 2, 1],
    [3, 2, 1],
    [3, 2, 1],
  ];
  const request = { setting: "house-allocation", types, advice: [0, 1, 2], mechanism: "boston" };
  expect((await solve(request)).outcome).toEqual([0, 1, 2]);
  types[0].reverse();
  expect((await solve(request)).outcome).toEqual([2, 0, 1]);
});
