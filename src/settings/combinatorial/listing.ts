/** The types and outcomes of a finite domain. */
import { InputError } from "../../core/errors.js";
import { distinct, sequences } from "../../core/iterables.js";
import { indices, listOf, maxOf } from "../../core/plain.js";
import { type Bundles, bitsOf, type Valuation, worthOf } from "./valuation.js";

/** Each item goes to one bidder or stays unsold. */
export function* allBundles(bidders: number, items: number): Generator<Bundles> {
  for (const owners of sequences(items, () => indices(bidders + 1)))
    yield listOf(bidders, (bidder) => indices(items).filter((item) => owners[item] === bidder));
}

/** With six items, even two numbers make millions of monotone valuations. */
const MOST_ITEMS = 5;

/** The most that a bundle is worth without one of its items. `worths` starts at the bundle with mask 1. */
const worthOfParts = (worths: readonly number[], mask: number): number =>
  maxOf(bitsOf(mask).map((item) => worths[(mask ^ (1 << item)) - 1] ?? 0));

function* additiveAndMonotone(numbers: readonly number[], items: number): Generator<Valuation> {
  if (numbers.includes(0)) yield { kind: "xor", bids: [] };
  for (const values of sequences(items, () => numbers)) yield { kind: "additive", values };
  const choices = (before: readonly number[]): number[] =>
    numbers.filter((worth) => worth >= worthOfParts(before, before.length + 1));
  for (const worths of sequences(2 ** items - 1, choices)) {
    const bids = worths.flatMap((value, at) =>
      value > worthOfParts(worths, at + 1) ? [{ items: bitsOf(at + 1), value }] : [],
    );
    yield { kind: "xor", bids };
  }
}

/**
 * Every additive valuation with these numbers for its items, and as XOR bids every other monotone valuation with these
 * numbers for its bundles.
 */
export function valuationsFrom(numbers: readonly number[], items: number): Iterable<Valuation> {
  if (items > MOST_ITEMS)
    throw new InputError(`this works for up to ${MOST_ITEMS} items; lower instances.items, or list the types`, [
      "numbers",
    ]);
  const bundles = indices(2 ** items).map(bitsOf);
  return distinct(additiveAndMonotone(numbers, items), (valuation) =>
    bundles.map((bundle) => worthOf(valuation, bundle)).join(),
  );
}
