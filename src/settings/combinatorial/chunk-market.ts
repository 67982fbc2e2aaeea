import { InputError } from "../../core/errors.js";
import { z } from "../../core/params.js";
import { listOf, memoize } from "../../core/plain.js";
import { brief } from "../../core/text.js";
import { bestPacking, bestPackingValue, type Offers } from "../../solvers/subset-packing.js";
import { listLength, separatingPartitions } from "./separating-partitions.js";
import {
  type Bundle,
  bitsOf,
  itemsOfChunks,
  offersFor,
  type Partition,
  partitionOf,
  type Valuation,
} from "./valuation.js";

/** The steps of one solve within which default parameters stay, and those past which any are refused. */
export const USUAL_WORK = 1e8;
const MOST_WORK = 1e10;
const MOST_CHUNKS = 18;

/** The steps of one solve: for each partition and bidder, a pass over the items and a program over the sets of chunks. */
export function chunkingWork(bidders: number, items: number, chunks: number): number {
  const used = Math.min(items, chunks);
  return used > MOST_CHUNKS ? Infinity : listLength(items, chunks) * (bidders * (3 ** used + items) + 20 * items);
}

export const chunksKey = z
  .int()
  .min(1)
  .optional()
  .describe("how many chunks a split has; by default ⌈log₂ items⌉, or fewer if that is too slow");

/** ⌈log₂ m⌉, lowered until the work fits. */
export function usualChunks(items: number, workWith: (chunks: number) => number): number {
  let chunks = Math.max(1, Math.ceil(Math.log2(items)));
  while (chunks > 1 && workWith(chunks) > USUAL_WORK) chunks--;
  return chunks;
}

export function checkWork(work: number, key: string): void {
  if (work <= MOST_WORK) return;
  throw new InputError(
    `this range takes ${brief(work, 3)} steps to search, past the limit of ${brief(MOST_WORK)}; lower ${key}, or leave it to its default`,
    [key],
  );
}

/** Past this many numbers, offers are worked out afresh for each solve rather than kept. */
const MOST_KEPT = 1e7;

/** Some of the items, sold in the chunks of any one partition from a separating list. */
export class ChunkMarket {
  readonly partitions: readonly Partition[];
  private readonly keptOffers = memoize((bid: Valuation) =>
    this.partitions.map((partition) => offersFor(bid, partition)),
  );
  private readonly keepsOffers: boolean;

  /** `load` is how many bidders' offers in markets like this one are in use at once. */
  constructor(goods: Bundle, items: number, chunks: number, load: number) {
    const used = Math.min(goods.length, chunks);
    const toPartition = (chunkOf: readonly number[]): Partition =>
      partitionOf(
        listOf(used, (chunk) => goods.filter((_, at) => chunkOf[at] === chunk)),
        items,
      );
    this.partitions = separatingPartitions(goods.length, chunks).map(toPartition);
    this.keepsOffers = load * this.partitions.length * (2 ** used + 30) <= MOST_KEPT;
  }

  /** The greatest weighted total, and a way to get the bundles that reach it. */
  best(bids: readonly Valuation[], weights: readonly number[]): { total: number; bundles(): Bundle[] } {
    const kept = this.keepsOffers ? bids.map(this.keptOffers) : undefined;
    const offersAt = (at: number): Offers[] =>
      bids.map((bid, bidder) => kept?.[bidder][at] ?? offersFor(bid, this.partitions[at]));
    let [bestAt, total] = [0, -1];
    for (const [at, { chunks }] of this.partitions.entries()) {
      const reached = bestPackingValue(chunks.length, offersAt(at), weights);
      if (reached > total) [bestAt, total] = [at, reached];
    }
    const partition = this.partitions[bestAt];
    return {
      total,
      bundles: () =>
        bestPacking(partition.chunks.length, offersAt(bestAt), weights).map((mask) =>
          itemsOfChunks(partition, bitsOf(mask)),
        ),
    };
  }
}
