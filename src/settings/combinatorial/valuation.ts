/** The five kinds of valuation, behind one value query. */
import { maxOf, zeros } from "../../core/plain.js";
import { type Offers, offersIn } from "../../solvers/subset-packing.js";

/** Items, each at most once. */
export type Bundle = readonly number[];

/** Each bidder's items. */
export type Bundles = readonly Bundle[];

export interface Bid {
  readonly items: Bundle;
  readonly value: number;
}

export type Valuation =
  | { readonly kind: "xor"; readonly bids: readonly Bid[] }
  | { readonly kind: "additive" | "unit-demand"; readonly values: readonly number[] }
  | { readonly kind: "budget-additive"; readonly values: readonly number[]; readonly budget: number }
  | { readonly kind: "xos"; readonly clauses: readonly (readonly number[])[] };

export const KINDS = ["xor", "additive", "unit-demand", "budget-additive", "xos"] as const;

export const areSubadditive = (types: readonly Valuation[]): boolean => types.every(({ kind }) => kind !== "xor");

function totalOver(values: readonly number[], bundle: Bundle): number {
  let total = 0;
  for (const item of bundle) total += values[item];
  return total;
}

export function worthOf(valuation: Valuation, bundle: Bundle): number {
  if (bundle.length === 0) return 0;
  switch (valuation.kind) {
    case "xor": {
      const owned = bundle.length > 16 ? new Set(bundle) : undefined;
      const owns = (item: number): boolean => owned?.has(item) ?? bundle.includes(item);
      return valuation.bids.reduce((best, { items, value }) => (value > best && items.every(owns) ? value : best), 0);
    }
    case "additive":
      return totalOver(valuation.values, bundle);
    case "unit-demand":
      return maxOf(bundle.map((item) => valuation.values[item]));
    case "budget-additive":
      return Math.min(valuation.budget, totalOver(valuation.values, bundle));
    case "xos":
      return valuation.clauses.reduce((best, clause) => Math.max(best, totalOver(clause, bundle)), 0);
  }
}

/** Some or all of the items, in chunks that are given out whole. */
export interface Partition {
  readonly chunks: readonly Bundle[];
  /** Each item's chunk, or -1. */
  readonly chunkOf: Int32Array;
}

export function partitionOf(chunks: readonly Bundle[], items: number): Partition {
  const chunkOf = new Int32Array(items).fill(-1);
  for (const [chunk, members] of chunks.entries()) for (const item of members) chunkOf[item] = chunk;
  return { chunks, chunkOf };
}

export const itemsOfChunks = ({ chunks }: Partition, chosen: Bundle): Bundle =>
  chosen.flatMap((chunk) => chunks[chunk]).sort((a, b) => a - b);

/** The valuation that gives a set of chunks the worth of their items. Every kind keeps its kind. */
export function overChunks(valuation: Valuation, { chunks, chunkOf }: Partition): Valuation {
  const summed = (values: readonly number[]): number[] => chunks.map((chunk) => totalOver(values, chunk));
  switch (valuation.kind) {
    case "xor": {
      const bids = valuation.bids.map(({ items, value }) => ({
        items: [...new Set(items.map((item) => chunkOf[item]))],
        value,
      }));
      return { kind: "xor", bids: bids.filter(({ items }) => !items.includes(-1)) };
    }
    case "unit-demand":
      return { kind: "unit-demand", values: chunks.map((chunk) => worthOf(valuation, chunk)) };
    case "xos":
      return { kind: "xos", clauses: valuation.clauses.map(summed) };
    default:
      return { ...valuation, values: summed(valuation.values) };
  }
}

function subsetSums(values: readonly number[]): number[] {
  const sums = zeros(1 << values.length);
  for (let mask = 1; mask < sums.length; mask++)
    sums[mask] = sums[mask & (mask - 1)] + values[31 - Math.clz32(mask & -mask)];
  return sums;
}

function xorOffers(bids: readonly Bid[], { chunkOf }: Partition): Offers {
  const offers: { masks: number[]; values: number[] } = { masks: [], values: [] };
  for (const { items, value } of bids) {
    let mask = 0;
    for (const item of items) mask |= chunkOf[item] < 0 ? -1 : 1 << chunkOf[item];
    if (mask <= 0) continue;
    offers.masks.push(mask);
    offers.values.push(value);
  }
  return offers;
}

/** The value query for every set of a few chunks at once. */
export function offersFor(valuation: Valuation, partition: Partition): Offers {
  const own = valuation.kind === "xor" ? valuation : overChunks(valuation, partition);
  switch (own.kind) {
    case "xor":
      return xorOffers(own.bids, partition);
    case "unit-demand":
      return { masks: own.values.map((_, chunk) => 1 << chunk), values: own.values };
    case "additive":
      return offersIn(subsetSums(own.values));
    case "budget-additive":
      return offersIn(subsetSums(own.values).map((total) => Math.min(own.budget, total)));
    case "xos":
      return offersIn(
        own.clauses
          .map(subsetSums)
          .reduce(
            (best, sums) => best.map((most, mask) => Math.max(most, sums[mask])),
            zeros(1 << partition.chunks.length),
          ),
      );
  }
}

/** The positions of a mask's bits. */
export function bitsOf(mask: number): number[] {
  const bits: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) bits.push(31 - Math.clz32(rest & -rest));
  return bits;
}
