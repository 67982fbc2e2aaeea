import { z } from "../../../core/params.js";
import { clamp, indices, listOf, sum } from "../../../core/plain.js";
import { permutation, stream } from "../../../core/random.js";
import type { Setting } from "../../../core/setting.js";
import { rangeKeys } from "../../auctions/range-mechanism.js";
import { ChunkMarket, checkWork, chunkingWork, chunksKey, USUAL_WORK, usualChunks } from "../chunk-market.js";
import { type BundleRange, builtOnce, grandBundle } from "../ranges.js";
import { PUBLIC_SEED } from "../separating-partitions.js";
import { bundleMechanism } from "../setting.js";
import { areSubadditive, type Bundle } from "../valuation.js";

type Sizes = { buckets: number; chunks: number; trials: number };

function sizesOf({ agents, size: items }: Setting, given: Partial<Sizes>): Sizes & { work: number } {
  const bucketsFor = (chunks: number): number => given.buckets ?? Math.ceil(Math.sqrt(items / chunks));
  // In a trial every bidder meets every bucket once.
  const trialWork = (chunks: number): number => {
    const [buckets, bucketSize] = [bucketsFor(chunks), Math.ceil(items / bucketsFor(chunks))];
    return (
      buckets *
      (chunkingWork(agents, bucketSize, chunks) + (items * chunkingWork(0, bucketSize, chunks)) / (20 * bucketSize))
    );
  };
  const chunks = given.chunks ?? usualChunks(items, trialWork);
  const trials = given.trials ?? clamp(Math.floor(USUAL_WORK / trialWork(chunks)), 1, items);
  return { buckets: bucketsFor(chunks), chunks, trials, work: trials * trialWork(chunks) };
}

/** The list of pairs: items dealt into buckets, and bidders into groups. Sizes differ by at most 1. */
export function dealings(
  bidders: number,
  items: number,
  { buckets, trials }: Sizes,
): { buckets: Bundle[]; groups: number[][] }[] {
  return listOf(trials, (trial) => {
    const deal = (count: number, purpose: string): number[][] => {
      const hands = listOf(buckets, (): number[] => []);
      for (const [member, place] of permutation(stream(PUBLIC_SEED, purpose, trial), count).entries())
        hands[place % buckets].push(member);
      return hands;
    };
    return { buckets: deal(items, "buckets"), groups: deal(bidders, "groups") };
  });
}

function shatteringRange(bidders: number, items: number, sizes: Sizes): BundleRange {
  const trials = dealings(bidders, items, sizes).map(({ buckets, groups }) => ({
    markets: buckets.map(
      (bucket) => new ChunkMarket(bucket, items, sizes.chunks, bidders * sizes.buckets * sizes.trials),
    ),
    groups: groups.filter(({ length }) => length > 0),
  }));
  return {
    maximize(auction) {
      let best = grandBundle(auction, items);
      for (const { markets, groups } of trials) {
        const bids = groups.map((group) => group.map((bidder) => auction.bids[bidder]));
        const weights = groups.map((group) => group.map((bidder) => auction.weights[bidder]));
        for (const shift of indices(markets.length)) {
          const sales = groups.map((_, group) =>
            markets[(group + shift) % markets.length].best(bids[group], weights[group]),
          );
          const total = sum(sales.map((sale) => sale.total));
          if (total <= best.total) continue;
          const bundles = (): Bundle[] => {
            const all = listOf(bidders, (): Bundle => []);
            for (const [group, sale] of sales.entries())
              for (const [seat, bundle] of sale.bundles().entries()) all[groups[group][seat]] = bundle;
            return all;
          };
          best = { total, bundles };
        }
      }
      return best.bundles();
    },
  };
}

/**
 * After Qiu and Weinberg. The items are dealt into `buckets` buckets and the bidders into as many groups, and each
 * group buys from one bucket by `chunking` with `chunks` chunks. The range holds every rotation of the groups over the
 * buckets, for each of `trials` fixed deals, and also the sale of everything to one bidder. It also takes `rangeKeys`.
 */
export const bucketShattering = bundleMechanism({
  name: "bucket-shattering",
  about:
    "Sells all items to one bidder, or splits the market into smaller ones that each run chunking (after Qiu and Weinberg).",
  params: z.strictObject({
    buckets: z
      .int()
      .min(1)
      .max(100_000)
      .optional()
      .describe("how many smaller markets there are; by default ⌈√(items/chunks)⌉"),
    chunks: chunksKey,
    trials: z
      .int()
      .min(1)
      .max(100_000)
      .optional()
      .describe(
        "how many ways to split the market are tried; by default one for each item, or fewer if that is too slow",
      ),
    ...rangeKeys(),
  }),
  effort: 20,
  checkAgainstSetting: (params, setting) =>
    checkWork(sizesOf(setting, params).work, params.trials ? "trials" : "chunks"),
  range: builtOnce((setting, params) => shatteringRange(setting.agents, setting.size, sizesOf(setting, params))),
  // The t shifts split each optimal bundle into t pieces, and a bucket splits into sets that chunking serves in full.
  bound({ agents, market: setting, params, types }) {
    const { buckets, chunks } = sizesOf(setting, params);
    return Math.min(
      agents,
      areSubadditive(types) ? buckets * Math.ceil(Math.ceil(setting.size / buckets) / chunks) : Infinity,
    );
  },
});
