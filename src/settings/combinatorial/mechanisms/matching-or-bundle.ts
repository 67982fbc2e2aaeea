import { z } from "../../../core/params.js";
import { sum } from "../../../core/plain.js";
import { rangeKeys } from "../../auctions/range-mechanism.js";
import { grandBundle } from "../ranges.js";
import { bundleMechanism } from "../setting.js";
import { areSubadditive, worthOf } from "../valuation.js";
import { bestMatching } from "../winners.js";

/**
 * Dobzinski, Nisan and Schapira's auction. It takes the better of two sales: the best matching of single items to
 * bidders, and all items to the highest bidder. Its parameters are those of `rangeKeys`.
 */
export const matchingOrBundle = bundleMechanism({
  name: "matching-or-bundle",
  about: "Sells all items to one bidder, or at most one item to each (Dobzinski, Nisan and Schapira).",
  params: z.strictObject(rangeKeys()),
  range: ({ size: items }) => ({
    maximize(auction) {
      const { bids, weights } = auction;
      const matching = bestMatching(bids, weights, items);
      const grand = grandBundle(auction, items);
      return sum(bids.map((bid, bidder) => weights[bidder] * worthOf(bid, matching[bidder]))) >= grand.total
        ? matching
        : grand.bundles();
    },
  }),
  bound: ({ agents, market: { size }, types }) =>
    Math.min(agents, size, areSubadditive(types) ? 2 * Math.sqrt(size) : Infinity),
});
