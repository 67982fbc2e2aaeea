/** Maximal-in-range auctions: a range, the wrapper that adds the advice to it, and the one payment rule. */
import { clamp, type MaybePromise } from "../../core/plain.js";
import { ROUNDING } from "../../core/ratio.js";

/** The bids that a range maximises over, with the bidders' weights and a way to value a bid. */
export interface Auction<T = unknown, O = unknown> {
  readonly bids: readonly T[];
  /** What each bidder's bids count for. */
  readonly weights: readonly number[];
  /** A bidder whose bids are at zero. Its weight is 0 too, so a range that heeds the weights may ignore this. */
  readonly without?: number;
  /** What `bid` offers for its bidder's share of `allocation`. */
  value(bid: T, allocation: O, bidder: number): number;
}

/** A set of allocations that is fixed before the bids are seen. */
export interface Range<T = unknown, O = unknown> {
  /** The allocation with the greatest weighted total. If it is not exactly the greatest, bidders can gain by lying. */
  maximize(auction: Auction<T, O>): MaybePromise<O>;
  /** What is added to an allocation's total. */
  bonus?(allocation: O): number;
}

function totalOf<T, O>(range: Range<T, O>, { bids, weights, value }: Auction<T, O>, allocation: O): number {
  let total = range.bonus?.(allocation) ?? 0;
  for (const [bidder, bid] of bids.entries())
    if (weights[bidder] > 0) total += weights[bidder] * value(bid, allocation, bidder);
  return total;
}

/** One allocation's total less another's. Taken bidder by bidder, so that a huge bid in both swamps no small one. */
function leadOf<T, O>(range: Range<T, O>, { bids, weights, value }: Auction<T, O>, one: O, other: O): number {
  let lead = (range.bonus?.(one) ?? 0) - (range.bonus?.(other) ?? 0);
  for (const [bidder, bid] of bids.entries())
    if (weights[bidder] > 0) lead += weights[bidder] * (value(bid, one, bidder) - value(bid, other, bidder));
  return lead;
}

/** Totals that differ only by the order of their additions are a tie. */
const TIE = 1 - 2 ** -49;

/**
 * Adds the advice to a range, as in the paper's Mechanism 3. The advice wins ties, and `bonus` is added to its total.
 */
export function withAdvice<T, O>(range: Range<T, O>, advice: O, bonus = 0): Range<T, O> {
  const widened: Range<T, O> = {
    bonus: (allocation) => (allocation === advice ? bonus : (range.bonus?.(allocation) ?? 0)),
    async maximize(auction) {
      const best = await range.maximize(auction);
      return totalOf(widened, auction, advice) >= TIE * totalOf(widened, auction, best) ? advice : best;
    },
  };
  return widened;
}

/**
 * Gives the best allocation of the range, with VCG payments. A winner pays what the others could reach in the same
 * range without it, less what they get, divided by its weight. A bidder that wins nothing of value pays 0 and needs no
 * second search.
 */
export async function vcgInRange<T, O>(
  range: Range<T, O>,
  auction: Auction<T, O>,
  progress?: (message: string) => void,
): Promise<{ outcome: O; payments: number[] }> {
  const { bids, weights, value } = auction;
  const outcome = await range.maximize(auction);
  const offers = bids.map((bid, bidder) => value(bid, outcome, bidder));
  const winners = [...offers.keys()].filter((bidder) => offers[bidder] > 0);
  const payments = bids.map(() => 0);
  const rounding = ROUNDING * totalOf(range, auction, outcome);
  for (const [done, winner] of winners.entries()) {
    progress?.(`payment ${done + 1} of ${winners.length}`);
    const others = { ...auction, weights: weights.with(winner, 0), without: winner };
    const payment = leadOf(range, others, await range.maximize(others), outcome) / weights[winner];
    // Only rounding is trimmed: a payment that is really out of bounds shows that the maximiser is not exact.
    const trimmed = clamp(payment, 0, offers[winner]);
    payments[winner] = Math.abs(trimmed - payment) <= rounding / weights[winner] ? trimmed : payment;
  }
  return { outcome, payments };
}
