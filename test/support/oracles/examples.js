/** The settings in examples/, each solved a second time by brute force. */
import fc from "fast-check";
import { product, range, total } from "../helpers.js";

const place = fc.oneof(
  fc.constantFrom(0, 0.5, 1),
  fc.nat(1000).map((thousandths) => thousandths / 1000),
);
const orderOf = (length) => fc.shuffledSubarray(range(length), { minLength: length });
const isPlace = (site) => site >= 0 && site <= 1;

/** `outcomes` must include a best one. */
function oracle({ sign = 1, value, outcomes, ...rest }) {
  const score = (market, outcome) => sign * total(market.types.map((_, agent) => value(market, outcome, agent))) + 0;
  const optimum = (market) => sign * Math.max(...outcomes(market).map((outcome) => sign * score(market, outcome)));
  return { params: {}, value, score, optimum, reserve: () => 0, ...rest };
}

const ordersOf = (length) =>
  product(range(length).map(() => range(length))).filter((list) => new Set(list).size === length);

export const EXAMPLE_ORACLES = {
  "two-facilities": oracle({
    sign: -1,
    market: fc.record({ types: fc.array(place, { minLength: 2, maxLength: 7 }), advice: fc.tuple(place, place) }),
    type: () => place,
    isFeasible: (_, sites) => sites.length === 2 && sites.every(isPlace),
    value: ({ types }, [one, other], agent) => -Math.min(Math.abs(types[agent] - one), Math.abs(types[agent] - other)),
    outcomes: ({ types }) => product([types, types]),
  }),
  "obnoxious-facility": oracle({
    market: fc.record({ types: fc.array(place, { minLength: 1, maxLength: 7 }), advice: place }),
    type: () => place,
    isFeasible: (_, site) => isPlace(site),
    value: ({ types }, site, agent) => Math.abs(types[agent] - site),
    outcomes: ({ types }) => [0, 1, ...types],
  }),
  "ad-slots": oracle({
    market: fc.integer({ min: 1, max: 4 }).chain((agents) =>
      fc.record({
        rates: fc.constantFrom([1], [1, 0.6, 0.3], [0.5, 0.5]),
        types: fc.array(place, { minLength: agents, maxLength: agents }),
        advice: orderOf(agents),
      }),
    ),
    type: () => place,
    isFeasible: ({ types }, order) => order.length === types.length && types.every((_, agent) => order.includes(agent)),
    value: ({ types, rates }, order, agent) =>
      total(rates.map((rate, slot) => (order[slot] === agent ? rate * types[agent] : 0))),
    outcomes: ({ types }) => ordersOf(types.length),
  }),
  vote: oracle({
    market: fc.record({ types: fc.array(orderOf(3), { minLength: 1, maxLength: 6 }), advice: fc.nat(2) }),
    type: () => orderOf(3),
    isFeasible: (_, winner) => [0, 1, 2].includes(winner),
    value: ({ types }, winner, agent) => [2, 1, 0][types[agent].indexOf(winner)],
    outcomes: () => [0, 1, 2],
  }),
};
