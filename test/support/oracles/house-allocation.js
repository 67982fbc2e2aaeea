import fc from "fast-check";
import { product, range, total } from "../helpers.js";
import { exactly } from "./scheduling.js";

const rowOf = (houses) =>
  fc.oneof(
    exactly(houses, fc.nat(2)),
    fc.uniqueArray(fc.integer({ min: 1, max: 99 }), { minLength: houses, maxLength: houses }),
  );
const matchingOf = (agents, houses) =>
  fc.shuffledSubarray([...range(houses), ...Array(agents).fill(null)], { minLength: agents, maxLength: agents });

function normalized({ types, normalization }, agent) {
  const row = types[agent];
  const [least, most] = [Math.min(...row), Math.max(...row)];
  if (normalization === "unit-range")
    return row.map((value) => (least === most ? 1 : (value - least) / (most - least)));
  if (normalization === "unit-sum") return row.map((value) => (most === 0 ? 1 / row.length : value / total(row)));
  return row;
}

const value = (market, matching, agent) => normalized(market, agent)[matching[agent]] ?? 0;
const score = (market, matching) => total(matching.map((_, agent) => value(market, matching, agent)));
const isFeasible = ({ types }, matching) =>
  matching.length === types.length &&
  matching.every((house, agent) => house === null || (house in types[0] && matching.indexOf(house) === agent));
const matchings = (market) =>
  product(market.types.map((row) => [null, ...row.keys()])).filter((matching) => isFeasible(market, matching));

export default {
  market: fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 })).chain(([agents, houses]) =>
    fc.record({
      normalization: fc.constantFrom("none", "unit-range", "unit-sum"),
      types: exactly(agents, rowOf(houses)),
      advice: matchingOf(agents, houses),
    }),
  ),
  type: ({ types }) => rowOf(types[0].length),
  params: { ttc: ({ types }) => fc.record({ endowment: matchingOf(types.length, types[0].length) }) },
  isFeasible,
  value,
  reserve: (market, agent) => value(market, market.advice, agent),
  score,
  optimum: (market) => Math.max(...matchings(market).map((matching) => score(market, matching))),
  isStrict: (market) =>
    market.types.every(
      (row, agent) =>
        new Set(row).size === row.length &&
        (row.length >= market.types.length || !normalized(market, agent).includes(0)),
    ),
  dominating: (market, outcome) =>
    matchings(market).find((other) => {
      const gains = outcome.map((_, agent) => value(market, other, agent) - value(market, outcome, agent));
      return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
    }),
};
