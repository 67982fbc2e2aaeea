/** A bidder's valuation, as a space to read, draw and move in. */

import { asAmount } from "../../core/moves.js";
import { indices, maxOf } from "../../core/plain.js";
import { pick, type Random, randomIndex } from "../../core/random.js";
import type { ValueSpace } from "../../core/value-space.js";
import { scaledBid } from "../auctions/bidding.js";
import { randomBundle, randomValuation } from "./generators.js";
import { valuationsFrom } from "./listing.js";
import { readValuation } from "./read.js";
import { type Bundle, KINDS, type Valuation, worthOf } from "./valuation.js";

function numbers(valuation: Valuation): readonly number[] {
  if (valuation.kind === "xor") return valuation.bids.map(({ value }) => value);
  if (valuation.kind === "xos") return valuation.clauses.flat();
  return valuation.kind === "budget-additive" ? [...valuation.values, valuation.budget] : valuation.values;
}

function withNumbers(valuation: Valuation, raw: readonly number[]): Valuation {
  const all = raw.map(asAmount);
  if (valuation.kind === "xor")
    return {
      kind: "xor",
      bids: valuation.bids.map(({ items }, at) => ({ items, value: items.length > 0 ? all[at] : 0 })),
    };
  if (valuation.kind === "xos")
    return {
      kind: "xos",
      clauses: valuation.clauses.map(({ length }, at) => all.slice(at * length, (at + 1) * length)),
    };
  return valuation.kind === "budget-additive"
    ? { ...valuation, values: all.slice(0, -1), budget: all[all.length - 1] }
    : { ...valuation, values: all };
}

export const amounts = { numbers, withNumbers };

/** The bundle that each of a valuation's numbers speaks of. A budget speaks of all items. */
export function subjects(valuation: Valuation, everything: Bundle): Bundle[] {
  if (valuation.kind === "xor") return valuation.bids.map(({ items }) => items);
  const singles = everything.map((item) => [item]);
  if (valuation.kind === "xos") return valuation.clauses.flatMap(() => singles);
  return valuation.kind === "budget-additive" ? [...singles, everything] : singles;
}

export function simplifications(valuation: Valuation): Valuation[] {
  if (valuation.kind === "xos") {
    const { clauses } = valuation;
    return clauses.map((values, at) =>
      clauses.length > 1 ? { kind: "xos", clauses: clauses.toSpliced(at, 1) } : { kind: "additive", values },
    );
  }
  if (valuation.kind !== "xor")
    return valuation.kind === "additive" ? [] : [{ kind: "additive", values: valuation.values }];
  const { bids } = valuation;
  const narrowed = bids.flatMap(({ items, value }, at) =>
    items.length > 1
      ? items.slice(0, 6).map((_, gone) => bids.with(at, { items: items.toSpliced(gone, 1), value }))
      : [],
  );
  return [...bids.map((_, at) => bids.toSpliced(at, 1)), ...narrowed].map((fewer) => ({ kind: "xor", bids: fewer }));
}

export function valuationSpace(items: number): ValueSpace<Valuation> {
  const everything = indices(items);

  function restructure(valuation: Valuation, random: Random): Valuation {
    const top = maxOf([0, ...numbers(valuation)]) || 1;
    const simpler = simplifications(valuation);
    const choice = random();
    if (choice < 0.3 && simpler.length > 0) return pick(random, simpler);
    if (valuation.kind !== "xor" || choice > 0.85)
      return scaledBid(amounts, randomValuation(pick(random, KINDS), items, random), top);
    const at = randomIndex(random, Math.min(5, valuation.bids.length + 1));
    const bid = { items: randomBundle(items, items, random), value: valuation.bids[at]?.value ?? top * random() };
    return { kind: "xor", bids: valuation.bids.toSpliced(at, 1, bid) };
  }

  return {
    ...amounts,
    read: (raw) => readValuation(raw, items),
    draw: (random) => randomValuation(pick(random, KINDS), items, random),
    madeOf: (list) => valuationsFrom(list, items),
    numbersLike(valuation, model) {
      const isAlike =
        valuation.kind === model.kind && model.kind !== "xor" && numbers(valuation).length === numbers(model).length;
      return isAlike ? numbers(valuation) : subjects(model, everything).map((bundle) => worthOf(valuation, bundle));
    },
    restructure,
    simpler: simplifications,
  };
}
