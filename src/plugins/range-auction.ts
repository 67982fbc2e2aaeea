import { check, z } from "../core/params.js";
import type { Fields } from "../core/plain.js";
import { type Range, vcgInRange } from "../settings/auctions/range.js";
import {
  auctionOf,
  checkRangeParams,
  RANGE_CLAIMS,
  rangeGuarantee,
  rangeInForce,
  rangeKeys,
} from "../settings/auctions/range-mechanism.js";
import { type Valuation, worthOf } from "../settings/combinatorial/valuation.js";
import { type Steps, worthOfUnits } from "../settings/multi-unit/steps.js";
import type { MechanismPlugin } from "./mechanism-types.js";
import type { Market, OutcomeIn, TypeIn } from "./types.js";

type AuctionName = "multi-unit" | "combinatorial";

const VALUES: { [S in AuctionName]: (bid: TypeIn<S>, allocation: OutcomeIn<S>, bidder: number) => number } = {
  "multi-unit": (bid: Steps, quantities, bidder) => worthOfUnits(bid, quantities[bidder]),
  combinatorial: (bid: Valuation, bundles, bidder) => worthOf(bid, bundles[bidder]),
};

const RANGE_KEYS = z.object(rangeKeys());

/** What `rangeAuction` needs: the range of allocations, and optionally its guarantee. */
export interface RangeAuctionModel<S extends AuctionName> {
  readonly name: string;
  readonly setting: S;
  /** It is not shown the bids, so it cannot depend on them. */
  range(market: Market & { readonly params: Fields }): Range<TypeIn<S>, OutcomeIn<S>>;
  /** The range's own proven bound on the ratio, ρ_M. */
  bound?(market: Market & { readonly params: Fields }): number;
}

/**
 * Makes a truthful auction plug-in from a range of allocations. It adds the advice to the range and charges VCG
 * payments, and it takes the parameters `advice`, `weights` and `bonus` as the built-in auctions do.
 *
 * @example
 * const winnerTakesAll = rangeAuction({
 *   name: "winner-takes-all",
 *   setting: "multi-unit",
 *   range: ({ units = 0 }) => ({
 *     maximize({ bids, weights, value }) {
 *       const allTo = (winner) => bids.map((_, bidder) => (bidder === winner ? units : 0));
 *       const offers = bids.map((bid, bidder) => weights[bidder] * value(bid, allTo(bidder), bidder));
 *       return allTo(offers.indexOf(Math.max(...offers)));
 *     },
 *   }),
 * });
 */
export function rangeAuction<S extends AuctionName>({
  name,
  setting,
  range,
  bound,
}: RangeAuctionModel<S>): MechanismPlugin<S> {
  return {
    name,
    setting,
    claims: RANGE_CLAIMS,
    run({ reports: bids, advice, agents, units, items, params }) {
      const keys = check(RANGE_KEYS, params);
      checkRangeParams(keys, agents);
      const own = range({ agents, units, items, params });
      return vcgInRange(rangeInForce(own, advice, keys), auctionOf(bids, VALUES[setting], keys.weights));
    },
    guarantee: ({ quality, ...market }) =>
      rangeGuarantee(check(RANGE_KEYS, market.params), quality, bound?.(market) ?? Infinity),
  };
}
