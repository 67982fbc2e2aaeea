/** Pieces that several ranges share. */
import { indices, maxOf, memoize } from "../../core/plain.js";
import type { Auction, Range } from "../auctions/range.js";
import { type Bundles, type Valuation, worthOf } from "./valuation.js";

export type BundleRange = Range<Valuation, Bundles>;

/** The best way to give everything to one bidder. */
export function grandBundle(
  { bids, weights }: Auction<Valuation, Bundles>,
  items: number,
): { total: number; bundles(): Bundles } {
  const everything = indices(items);
  const totals = bids.map((bid, bidder) => weights[bidder] * worthOf(bid, everything));
  const total = maxOf(totals);
  const winner = totals.indexOf(total);
  return { total, bundles: () => bids.map((_, bidder) => (bidder === winner ? everything : [])) };
}

/** A range depends on the size and the parameters alone, so it is built once for them. */
export function builtOnce<S extends object, P extends object>(
  build: (setting: S, params: P) => BundleRange,
): (setting: S, params: P) => BundleRange {
  const bySetting = memoize((setting: S) => memoize((params: P) => build(setting, params)));
  return (setting, params) => bySetting(setting)(params);
}
