import { mechanismOf } from "../../../core/mechanism.js";
import { NO_PARAMS } from "../../../core/params.js";
import { vcgInRange } from "../../auctions/range.js";
import { auctionOf } from "../../auctions/range-mechanism.js";
import { greedyBundles } from "../greedy.js";
import { definition } from "../setting.js";

/**
 * Accepts bids greedily by value ÷ √size, and applies VCG's payment formula to the greedy results. It is a control: VCG
 * payments reward lies unless the allocation is exactly the best of a fixed range. No parameters.
 */
export const greedyVcg = mechanismOf(definition)({
  name: "greedy-vcg",
  about: "Greedy by value ÷ √size, with VCG's payment formula on the greedy results.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  isControl: true,
  run: ({ reports, market }) =>
    vcgInRange(
      { maximize: ({ bids, weights }) => greedyBundles(bids, weights, market.size) },
      auctionOf(reports, market.value),
    ),
});
