import fc from "fast-check";
import { product, range, total } from "../helpers.js";
import { exactly } from "./scheduling.js";

const amount = fc.oneof(
  fc.nat(3),
  fc.nat(9999).map((step) => step / 97),
);

const rangeParams = ({ types }, own = {}) =>
  fc
    .record(
      {
        advice: fc.boolean(),
        weights: exactly(types.length, fc.constantFrom(0.5, 1, 3)),
        bonus: fc.constantFrom(0, 0, 2),
        ...own,
      },
      { requiredKeys: ["advice"] },
    )
    .map((params) => (params.advice ? params : { ...params, bonus: 0 }));

function auctionOracle(own) {
  const score = (market, outcome) => total(market.types.map((_, agent) => own.value(market, outcome, agent)));
  return {
    ...own,
    score,
    reserve: () => 0,
    optimum: (market) => Math.max(...own.allocations(market).map((outcome) => score(market, outcome))),
  };
}

const stepsOf = (units) => fc.array(fc.tuple(fc.integer({ min: 1, max: units + 1 }), amount), { maxLength: 3 });

export const multiUnit = auctionOracle({
  market: fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constant(2 ** 53 - 2)))
    .chain(([bidders, units]) =>
      fc.record({
        units: fc.constant(units),
        types: exactly(bidders, stepsOf(units)),
        advice: exactly(bidders, fc.integer({ min: 0, max: units })).map((wishes) => {
          let left = units;
          return wishes.map((wish) => {
            const given = Math.min(wish, left);
            left -= given;
            return given;
          });
        }),
      }),
    ),
  type: ({ units }) => stepsOf(units),
  params: { "equal-bundles": rangeParams, vcg: rangeParams },
  isFeasible: ({ units }, quantities) =>
    quantities.every((quantity) => quantity >= 0) &&
    quantities.reduce((sum, quantity) => sum + BigInt(quantity), 0n) <= units,
  value: ({ types }, quantities, agent) =>
    Math.max(0, ...types[agent].filter(([quantity]) => quantity <= quantities[agent]).map(([, value]) => value)),
  allocations: (market) =>
    product(market.types.map((steps) => [0, ...steps.map(([quantity]) => quantity)])).filter((quantities) =>
      multiUnit.isFeasible(market, quantities),
    ),
});

const valuationOf = (items) =>
  fc.oneof(
    fc.record({
      kind: fc.constant("xor"),
      bids: fc.array(fc.record({ items: fc.subarray(range(items), { minLength: 1 }), value: amount }), {
        maxLength: 3,
      }),
    }),
    fc.record({ kind: fc.constantFrom("additive", "unit-demand"), values: exactly(items, amount) }),
    fc.record({ kind: fc.constant("budget-additive"), values: exactly(items, amount), budget: amount }),
    fc.record({ kind: fc.constant("xos"), clauses: fc.array(exactly(items, amount), { maxLength: 3 }) }),
  );

/** Each bidder's items, given each chunk's owner. */
const bundlesFrom = (owners, bidders, chunks = owners.map((_, item) => [item])) =>
  range(bidders).map((bidder) => chunks.filter((_, chunk) => owners[chunk] === bidder).flat());

/** Every way to give out the chunks. Values never fall as a bundle grows, so none need be kept back. */
export const givingsOf = (chunks, bidders) =>
  product(chunks.map(() => range(bidders))).map((owners) => bundlesFrom(owners, bidders, chunks));

function worth(valuation, bundle) {
  const added = (values) => total(bundle.map((item) => values[item]));
  const byKind = {
    xor: () =>
      valuation.bids.filter(({ items }) => items.every((item) => bundle.includes(item))).map(({ value }) => value),
    additive: () => [added(valuation.values)],
    "unit-demand": () => bundle.map((item) => valuation.values[item]),
    "budget-additive": () => [Math.min(valuation.budget, added(valuation.values))],
    xos: () => valuation.clauses.map(added),
  };
  return Math.max(0, ...byKind[valuation.kind]());
}

const few = fc.integer({ min: 1, max: 4 });

export const combinatorial = auctionOracle({
  market: fc.tuple(few, fc.integer({ min: 1, max: 5 })).chain(([bidders, items]) =>
    fc.record({
      items: fc.constant(items),
      types: exactly(bidders, valuationOf(items)),
      advice: exactly(items, fc.nat(bidders)).map((owners) => bundlesFrom(owners, bidders)),
    }),
  ),
  type: ({ items }) => valuationOf(items),
  params: {
    vcg: rangeParams,
    "matching-or-bundle": rangeParams,
    "fixed-bundles": (market) => rangeParams(market, { bundles: few }),
    chunking: (market) => rangeParams(market, { chunks: few }),
    "bucket-shattering": (market) => rangeParams(market, { chunks: few, buckets: few, trials: few }),
  },
  isFeasible: ({ items, types }, bundles) =>
    bundles.length === types.length &&
    bundles.flat().every((item, at, all) => range(items).includes(item) && all.indexOf(item) === at),
  value: ({ types }, bundles, agent) => worth(types[agent], bundles[agent]),
  allocations: ({ items, types }) =>
    givingsOf(
      range(items).map((item) => [item]),
      types.length,
    ),
});
