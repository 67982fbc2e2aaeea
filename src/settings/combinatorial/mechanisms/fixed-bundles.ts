import { z } from "../../../core/params.js";
import { listOf } from "../../../core/plain.js";
import { proven, rangeKeys } from "../../auctions/range-mechanism.js";
import type { BundleRange } from "../ranges.js";
import { bundleMechanism } from "../setting.js";
import { itemsOfChunks, overChunks, partitionOf } from "../valuation.js";
import { determineWinners } from "../winners.js";

/** Item j lies in chunk ⌊jk/m⌋. With more chunks than items, each item is alone in one. */
export function fixedBundlesRange(items: number, bundles: number, nodeBudget = Infinity): BundleRange {
  const count = Math.min(items, bundles);
  const chunks = listOf(count, (): number[] => []);
  for (let item = 0; item < items; item++) chunks[Math.floor((item * count) / items)].push(item);
  const partition = partitionOf(chunks, items);
  return {
    async maximize({ bids, weights }) {
      const onChunks = bids.map((bid) => overChunks(bid, partition));
      const won = proven(await determineWinners(onChunks, weights, count, nodeBudget));
      return won.map((chosen) => itemsOfChunks(partition, chosen));
    },
  };
}

/**
 * After Holzman et al. The items are cut into `bundles` groups of consecutive items, and the range holds every sale of
 * whole groups. It also takes `rangeKeys`.
 */
export const fixedBundles = bundleMechanism({
  name: "fixed-bundles",
  about: "Cuts the items into fixed bundles of consecutive items, and sells those whole (Holzman et al.).",
  params: z.strictObject({
    bundles: z.int().min(1).optional().describe("how many bundles there are; by default ⌈log₂ items⌉"),
    ...rangeKeys(),
  }),
  range: ({ size, nodeBudget }, { bundles }) =>
    fixedBundlesRange(size, bundles ?? Math.max(1, Math.ceil(Math.log2(size))), nodeBudget),
  bound: ({ agents, market }) => Math.min(agents, market.size),
});
