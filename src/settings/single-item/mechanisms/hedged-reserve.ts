import { LIMITS } from "../../../core/limits.js";
import { fraction, z } from "../../../core/params.js";
import { clamp, maxOf } from "../../../core/plain.js";
import { type ItemAuction, isForRevenue, sale, TRUTHFUL_AUCTION, topBids } from "../bids.js";

/** Bounded, so that high ÷ low cannot overflow. */
const price = z
  .number()
  .positive()
  .min(1 / LIMITS.magnitude)
  .max(LIMITS.magnitude);

const params = z
  .strictObject({
    trust: fraction().default(0.5).describe("the probability that the reserve is the advice"),
    low: price.default(0.1).describe("the least random reserve"),
    high: price.default(1).describe("the greatest random reserve"),
  })
  .refine(({ low, high }) => low <= high, { path: ["low"], error: "expected at most high, which is 1 by default" });

type Params = z.infer<typeof params>;

/** h = 1 + ln(high/low). Against the random reserve, a lone bidder pays 1/h of its value in expectation. */
const spanOf = ({ low, high }: Params): number => 1 + Math.log(high / low);

/** The probability that the random reserve is at most `bid`. */
const chanceToMeet = (bid: number, range: Params): number =>
  bid < range.low ? 0 : (1 + Math.log(Math.min(bid, range.high) / range.low)) / spanOf(range);

/** The expectation of the random reserve, counted only where it is at most `bid`. */
const reserveUpTo = (bid: number, range: Params): number =>
  bid < range.low ? 0 : Math.min(bid, range.high) / spanOf(range);

/** A reserve up to the second bid earns that bid, and one between the two bids earns itself. */
const revenueOf = (first: number, second: number, range: Params): number =>
  second * chanceToMeet(second, range) + (reserveUpTo(first, range) - reserveUpTo(second, range));

/**
 * `second-price` with a random reserve; after Caragiannis and Kalantzis. With probability `trust` the reserve is the
 * advice. Otherwise it is at most t with probability (1 + ln(t/low))/h, for t from `low` to `high`. The reserve is
 * integrated out, which leaves two branches: sold at the mean price, and unsold.
 */
export const hedgedReserve: ItemAuction<Params> = {
  name: "hedged-reserve",
  about: "A second-price auction whose reserve is either the advice or a random price between `low` and `high`.",
  params,
  claims: [...TRUTHFUL_AUCTION, "strategyproof-in-expectation"],
  trust: { key: "trust", values: [0, 0.2, 0.4, 0.6, 0.8, 0.95] },
  run({ reports, advice, params }) {
    const { leader, first, second } = topBids(reports);
    const [advised, hedged] = [first >= advice ? params.trust : 0, 1 - params.trust];
    const sold = advised + hedged * chanceToMeet(first, params);
    const revenue = advised * Math.max(advice, second) + hedged * revenueOf(first, second, params);
    // Rounding must not lift the price above the winning bid.
    const meanPrice = sold > 0 ? clamp(revenue / sold, second, first) : 0;
    const { outcome, payments } = sale(reports.length, leader, meanPrice);
    return {
      lottery: [
        { probability: sold, outcome, payments },
        { probability: 1 - sold, outcome: null },
      ],
    };
  },
  guarantee(input) {
    const { quality, types, params } = input;
    const highest = maxOf(types);
    // A lane's `robustness` is checked before there are types, and then speaks of values in the range.
    const isInRange = types.length === 0 || (highest >= params.low && highest <= params.high);
    if (!isForRevenue(input) || !isInRange) return null;
    const hedgedShare = (1 - params.trust) / spanOf(params);
    return 1 / (quality === 1 ? params.trust + hedgedShare : hedgedShare);
  },
};
