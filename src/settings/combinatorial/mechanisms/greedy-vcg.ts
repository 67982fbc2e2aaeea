import { mechanismOf } from "../../../core/mechanism.js";
import { NO_PARAMS } from "../../../core/params.js";
import { vcgInRange } from "../../auctions/range.js";
import { auctionOf } from "../../auctions/range-mechanism.js";
import { greedyBundles } from "../greedy.js";
import type { Bundles, Valuation } from "../valuation.js";

export const greedyVcg = mechanismOf<Valuation, Bundles>()({
  name: "greedy-vcg",
  about: "Greedy by value ÷ √size, with VCG's payment formula on the greedy results.",
  params: NO_PARAMS,
  claims: [],
  isControl: true,
  run: (reports, { setting }) =>
    vcgInRange(
      { maximize: ({ bids, weights }) => greedyBundles(bids, weights, setting.size) },
      auctionOf(reports, setting.value),
    ),
});
