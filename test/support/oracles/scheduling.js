import fc from "fast-check";
import { product, range, total } from "../helpers.js";

const positive = fc.oneof(
  fc.integer({ min: 1, max: 4 }),
  fc.integer({ min: 1, max: 9999 }).map((step) => step / 97),
);
const time = fc.oneof({ arbitrary: positive, weight: 9 }, { arbitrary: fc.constant(0), weight: 1 });
export const exactly = (count, arbitrary) => fc.array(arbitrary, { minLength: count, maxLength: count });

const load = (types, allocation, machine) => total(types[machine].filter((_, job) => allocation[job] === machine));
const score = ({ types }, allocation) => Math.max(...types.map((_, machine) => load(types, allocation, machine)));

export default {
  market: fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 1, max: 5 })).chain(([machines, jobs]) =>
    fc.record({
      types: exactly(machines, exactly(jobs, time)),
      advice: exactly(jobs, fc.nat(machines - 1)),
      prediction: exactly(machines, exactly(jobs, positive)),
    }),
  ),
  type: ({ advice }) => exactly(advice.length, time),
  params: {
    "allocation-scaled-greedy": ({ types }) => fc.record({ beta: fc.constantFrom(1, 1.5, types.length) }),
    "scaled-greedy": () => fc.record({ gamma: fc.constantFrom(0.2, 1, 3) }),
    "weighted-vcg": ({ types, advice }) =>
      fc.record({ weights: exactly(types.length, exactly(advice.length, positive)) }),
  },
  isFeasible: ({ types }, allocation) =>
    allocation.length === types[0].length && allocation.every((machine) => machine in types),
  value: ({ types }, allocation, machine) => -load(types, allocation, machine),
  reserve: () => 0,
  score,
  optimum: (market) =>
    product(market.types[0].map(() => range(market.types.length))).reduce(
      (best, allocation) => Math.min(best, score(market, allocation)),
      Infinity,
    ),
};
