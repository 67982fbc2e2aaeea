import fc from "fast-check";
import { total } from "../helpers.js";

const amount = fc.oneof(
  fc.nat(4),
  fc.nat(5000).map((step) => step / 997),
);

export default {
  market: fc
    .record({
      objective: fc.constantFrom("revenue", "welfare"),
      types: fc.array(amount, { minLength: 1, maxLength: 5 }),
      advice: fc.option(amount, { freq: 3 }),
    })
    .map((market) => ({ ...market, advice: market.advice ?? Math.max(...market.types) })),
  type: () => amount,
  params: {
    "second-price": () => fc.record({ reserve: fc.oneof(fc.constant(0), amount) }),
    "advised-reserve": () => fc.record({ discount: fc.constantFrom(0.1, 0.5, 0.9, 1) }),
    "hedged-reserve": () =>
      fc.record({
        trust: fc.constantFrom(0, 0.3, 1),
        low: fc.constantFrom(0.1, 1, 2),
        high: fc.constantFrom(2, 4, 10),
      }),
  },
  isFeasible: ({ types }, winner) => winner === null || winner in types,
  value: ({ types }, winner, agent) => (winner === agent ? types[agent] : 0),
  reserve: () => 0,
  score: ({ types, objective }, winner, payments) => (objective === "revenue" ? total(payments) : (types[winner] ?? 0)),
  /** The score that is as far from the highest value as the predicted price is. */
  adviceScore({ types, advice }) {
    const highest = Math.max(...types);
    return advice <= highest ? advice : highest ** 2 / advice;
  },
  /** Revenue is measured against the highest value, which no outcome earns by itself and all-pay can exceed. */
  isBenchmarked: ({ objective }) => objective === "revenue",
  optimum: ({ types }) => Math.max(...types),
};
