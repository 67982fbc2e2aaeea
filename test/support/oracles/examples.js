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

const listOf = (length, entry) => fc.array(entry, { minLength: length, maxLength: length });

/** Two proposers, and two or three receivers. */
const matchings = (receivers) =>
  product([0, 1].map(() => [...range(receivers), null])).filter(([one, other]) => one === null || one !== other);
const rankingsAt = (receivers) =>
  fc.tuple(...range(2 + receivers).map((agent) => orderOf(agent < 2 ? receivers + 1 : 3)));

const stay = fc.record({ arrives: fc.nat(2), leaves: fc.nat(2), value: place });
const schedules = (agents) => product(range(3).map(() => [...range(agents), null]));

const purchases = ({ types }) => product(types.map(() => [false, true]));
const worthBought = ({ types, context }, bought) => {
  const sumOf = (numbers) => total(range(types.length).map((seller) => Number(bought[seller]) * numbers[seller]));
  return sumOf(types) < 1 + 1e-9 ? sumOf(context) : 0;
};

const nominee = (agents, agent) => fc.integer({ min: 1, max: agents - 1 }).map((ahead) => (agent + ahead) % agents);
const votesFor = ({ types }, agent) => total(types.map((type) => Number(type === agent)));

export const EXAMPLE_ORACLES = {
  "deferred-acceptance": oracle({
    market: fc
      .constantFrom(2, 3)
      .chain((receivers) =>
        fc.record({ types: rankingsAt(receivers), advice: fc.constantFrom(...matchings(receivers)) }),
      ),
    type: ({ types }, agent) => (agent < 2 ? orderOf(types[0].length) : fc.constant(types[agent])),
    isFeasible: ({ types }, outcome) => matchings(types.length - 2).some((one) => String(one) === String(outcome)),
    value({ types }, outcome, agent) {
      const partner = agent < 2 ? outcome[agent] : [0, 1].find((proposer) => outcome[proposer] === agent - 2);
      return types[agent].toReversed().indexOf(partner ?? Math.max(...types[agent])) + 1;
    },
    outcomes: ({ types }) => matchings(types.length - 2),
  }),
  "online-auction": oracle({
    market: fc
      .integer({ min: 1, max: 4 })
      .chain((agents) => fc.record({ types: listOf(agents, stay), advice: fc.constantFrom(...schedules(agents)) })),
    type: ({ types }, agent) =>
      stay.map(({ arrives, leaves, value }) => ({
        arrives: Math.max(arrives, types[agent].arrives),
        leaves: Math.min(leaves, types[agent].leaves),
        value,
      })),
    isFeasible: (_, winners) => winners.length === 3,
    value: ({ types }, winners, agent) =>
      winners.slice(types[agent].arrives, types[agent].leaves + 1).includes(agent) ? types[agent].value : 0,
    outcomes: ({ types }) => schedules(types.length),
  }),
  procurement: oracle({
    market: fc.integer({ min: 1, max: 4 }).chain((agents) =>
      fc.record({
        types: listOf(agents, place),
        context: listOf(agents, fc.constantFrom(0.1, 1, 2, 3.7, 10)),
        advice: listOf(agents, fc.boolean()),
      }),
    ),
    type: () => place,
    isFeasible: ({ types }, bought) => bought.length === types.length,
    value: ({ types }, bought, agent) => 0 - Number(bought[agent]) * types[agent],
    score: worthBought,
    optimum: (market) => Math.max(...purchases(market).map((bought) => worthBought(market, bought))),
  }),
  candidates: oracle({
    sign: -1,
    market: fc.record({
      types: fc.array(place, { minLength: 1, maxLength: 6 }),
      context: listOf(3, place),
      advice: fc.nat(2),
    }),
    type: () => place,
    isFeasible: (_, winner) => [0, 1, 2].includes(winner),
    value: ({ types, context }, winner, agent) => -Math.abs(context[winner] - types[agent]),
    outcomes: () => [0, 1, 2],
  }),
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
  "impartial-selection": oracle({
    market: fc.integer({ min: 2, max: 5 }).chain((agents) =>
      fc.record({
        types: fc.tuple(...range(agents).map((agent) => nominee(agents, agent))),
        advice: fc.nat(agents - 1),
      }),
    ),
    type: ({ types }, agent) => nominee(types.length, agent),
    isFeasible: ({ types }, winner) => range(types.length).includes(winner),
    value: (_, winner, agent) => Number(winner === agent),
    score: votesFor,
    optimum: (market) => Math.max(...range(market.types.length).map((agent) => votesFor(market, agent))),
  }),
  vote: oracle({
    market: fc.record({ types: fc.array(orderOf(3), { minLength: 1, maxLength: 6 }), advice: fc.nat(2) }),
    type: () => orderOf(3),
    isFeasible: (_, winner) => [0, 1, 2].includes(winner),
    value: ({ types }, winner, agent) => [2, 1, 0][types[agent].indexOf(winner)],
    outcomes: () => [0, 1, 2],
  }),
};
