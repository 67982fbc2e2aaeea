import fc from "fast-check";
import { total } from "../helpers.js";
import { coordinate } from "./facility-location.js";

function score({ types, objective }, site) {
  const distances = types.map((type) => Math.abs(type - site));
  return objective === "egalitarian" ? Math.max(...distances) : total(distances);
}

export default {
  market: fc.record({
    objective: fc.constantFrom("utilitarian", "egalitarian"),
    types: fc.array(coordinate, { minLength: 1, maxLength: 7 }),
    advice: coordinate,
  }),
  type: () => coordinate,
  params: { "hedged-clamp": () => fc.record({ delta: fc.constantFrom(0, 0.1, 0.25, 0.5) }) },
  isFeasible: (_, site) => Number.isFinite(site),
  value: ({ types }, site, agent) => -Math.abs(types[agent] - site),
  score,
  /** Both scores are piecewise linear, and bend only at an agent or halfway between two. */
  optimum: (market) => Math.min(...market.types.flatMap((a) => market.types.map((b) => score(market, (a + b) / 2)))),
};
