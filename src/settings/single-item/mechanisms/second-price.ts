import { LIMITS } from "../../../core/limits.js";
import type { PlainResult } from "../../../core/mechanism.js";
import { z } from "../../../core/params.js";
import { maxOf } from "../../../core/plain.js";
import { type ItemAuction, isForRevenue, sale, TRUTHFUL_AUCTION, topBids, type Winner } from "../bids.js";

function sellAbove(reserve: number, bids: readonly number[]): PlainResult<Winner> {
  const { leader, first, second } = topBids(bids);
  return first >= reserve ? sale(bids.length, leader, Math.max(reserve, second)) : { outcome: null };
}

/**
 * Vickrey's auction, with Myerson's reserve price. The highest bid wins if it is at least `reserve` (0 by default), and
 * pays the larger of the reserve and the second bid. Without a reserve, its welfare is optimal.
 */
export const secondPrice: ItemAuction<{ reserve: number }> = {
  name: "second-price",
  about: "The highest bid wins if it meets the reserve, and pays the second bid or the reserve. Ignores the advice.",
  params: z.strictObject({
    reserve: z.number().min(0).max(LIMITS.magnitude).default(0).describe("the least price at which the item is sold"),
  }),
  claims: TRUTHFUL_AUCTION,
  needsAdvice: false,
  run: ({ reports, params }) => sellAbove(params.reserve, reports),
  guarantee: (input) => (!isForRevenue(input) && input.params.reserve === 0 ? 1 : null),
};

/**
 * `second-price` with a reserve of d times the advice, where d is `discount`, in (0, 1]. While the advice is within a
 * factor 1/d of the highest value, the item sells for at least that reserve. Higher advice leaves it unsold, so the
 * mechanism has no robustness.
 */
export const advisedReserve: ItemAuction<{ discount: number }> = {
  name: "advised-reserve",
  about: "A second-price auction whose reserve is a share of the predicted highest value.",
  params: z.strictObject({
    discount: z.number().positive().max(1).default(0.9).describe("the reserve as a share of the advice"),
  }),
  claims: TRUTHFUL_AUCTION,
  trust: { key: "discount", values: [0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 1] },
  run: ({ reports, advice, params }) => sellAbove(params.discount * advice, reports),
  guarantee(input) {
    const { quality, advice, types, params } = input;
    // At a quality of exactly 1/d, rounding can lift the reserve just above the highest value.
    const isSold = quality <= 1 / params.discount && params.discount * advice <= maxOf(types);
    return isForRevenue(input) && isSold ? quality / params.discount : null;
  },
};
