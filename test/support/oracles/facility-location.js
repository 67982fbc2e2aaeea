import fc from "fast-check";
import { total } from "../helpers.js";

export const coordinate = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.integer({ min: -5000, max: 5000 }).map((step) => step / 997),
);
const point = fc.tuple(coordinate, coordinate);
const lambda = fc.constantFrom(0, 0.2, 0.5, 0.75, 0.99);
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function goldenMinimum(cost, from, to) {
  const share = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [from, to];
  let [a, b] = [high - share * (high - low), low + share * (high - low)];
  let [costA, costB] = [cost(a), cost(b)];
  for (let step = 0; step < 62; step++) {
    if (costA < costB) {
      [high, b, costB] = [b, a, costA];
      a = high - share * (high - low);
      costA = cost(a);
    } else {
      [low, a, costA] = [a, b, costB];
      b = low + share * (high - low);
      costB = cost(b);
    }
  }
  return Math.min(costA, costB);
}

function score({ types, objective }, site) {
  const distances = types.map((type) => gap(type, site));
  return objective === "egalitarian" ? Math.max(...distances) : total(distances);
}

export default {
  market: fc.record({
    objective: fc.constantFrom("utilitarian", "egalitarian"),
    types: fc.array(point, { minLength: 1, maxLength: 7 }),
    advice: point,
  }),
  type: () => point,
  params: {
    "median-with-advice": () => fc.record({ lambda }),
    "rotated-median": () => fc.record({ lambda, rotations: fc.constantFrom(1, 2, 5, 16) }),
  },
  isFeasible: (_, site) => site.length === 2 && site.every(Number.isFinite),
  value: ({ types }, site, agent) => -gap(types[agent], site),
  score,
  /** Both scores are convex, so nested golden-section searches find their least value. */
  optimum(market) {
    const span = (axis) => [Math.min, Math.max].map((extreme) => extreme(...market.types.map((type) => type[axis])));
    return goldenMinimum((x) => goldenMinimum((y) => score(market, [x, y]), ...span(1)), ...span(0));
  },
};
