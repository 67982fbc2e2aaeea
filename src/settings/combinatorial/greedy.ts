import { indices, listOf } from "../../core/plain.js";
import { type Bundle, type Bundles, type Valuation, worthOf } from "./valuation.js";

/** An XOR bidder's own bundles. For the other kinds: each item, and the best 2, 4, 8… items. */
function candidatesOf(valuation: Valuation, items: number): Bundle[] {
  if (valuation.kind === "xor") return valuation.bids.map((bid) => bid.items);
  const singles = listOf(items, (item) => worthOf(valuation, [item]));
  const ranked = indices(items).sort((a, b) => singles[b] - singles[a]);
  return [
    ...ranked.map((item) => [item]),
    ...listOf(Math.ceil(Math.log2(items)), (power) => ranked.slice(0, 2 ** (power + 1))),
  ];
}

/** Grants bundles in falling order of value ÷ √size, at most one to a bidder. */
export function greedyBundles(bids: readonly Valuation[], weights: readonly number[], items: number): Bundles {
  const ranked = bids
    .flatMap((bid, bidder) =>
      candidatesOf(bid, items).map((bundle) => ({
        bidder,
        bundle,
        merit: (weights[bidder] * worthOf(bid, bundle)) / Math.sqrt(bundle.length),
      })),
    )
    .filter(({ merit }) => merit > 0)
    .sort((a, b) => b.merit - a.merit);
  const granted: Bundle[] = bids.map(() => []);
  const isTaken = new Uint8Array(items);
  for (const { bidder, bundle } of ranked) {
    if (granted[bidder].length > 0 || bundle.some((item) => isTaken[item])) continue;
    granted[bidder] = bundle.toSorted((a, b) => a - b);
    for (const item of bundle) isTaken[item] = 1;
  }
  return granted;
}
