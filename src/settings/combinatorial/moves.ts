import { interleaved } from "../../core/iterables.js";
import { asAmount, type Moves, type Situation } from "../../core/moves.js";
import { indices, listOf, maxOf } from "../../core/plain.js";
import { pick, type Random, randomIndex } from "../../core/random.js";
import { amountLies, scaledBid } from "../auctions/bidding.js";
import { largestIn } from "../common.js";
import { bundleAliases } from "./aliases.js";
import { randomBundle, randomValuation } from "./generators.js";
import { type Bundle, type Bundles, KINDS, type Valuation, worthOf } from "./valuation.js";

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

const amounts = { numbers, withNumbers };

/** The bundle that each of a valuation's numbers speaks of. A budget speaks of all items. */
function subjects(valuation: Valuation, everything: Bundle): Bundle[] {
  if (valuation.kind === "xor") return valuation.bids.map(({ items }) => items);
  const singles = everything.map((item) => [item]);
  if (valuation.kind === "xos") return valuation.clauses.flatMap(() => singles);
  return valuation.kind === "budget-additive" ? [...singles, everything] : singles;
}

function simplifications(valuation: Valuation): Valuation[] {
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

const withoutItem = (bundle: Bundle, gone: number): Bundle =>
  bundle.filter((item) => item !== gone).map((item) => item - Number(item > gone));

function valuationWithoutItem(valuation: Valuation, gone: number): Valuation {
  if (valuation.kind === "xos")
    return { kind: "xos", clauses: valuation.clauses.map((clause) => clause.toSpliced(gone, 1)) };
  if (valuation.kind !== "xor") return { ...valuation, values: valuation.values.toSpliced(gone, 1) };
  return {
    kind: "xor",
    bids: valuation.bids
      .map(({ items, value }) => ({ items: withoutItem(items, gone), value }))
      .filter(({ items }) => items.length > 0),
  };
}

function giveTo(bundles: Bundles, taker: number, items: Bundle): Bundles {
  const others = bundles.map((bundle) => bundle.filter((item) => !items.includes(item)));
  return taker < bundles.length
    ? others.with(
        taker,
        [...others[taker], ...items].sort((a, b) => a - b),
      )
    : others;
}

export function combinatorialMoves(items: number): Moves<Valuation, Bundles> {
  const everything = indices(items);

  function* bundleLies({ agent, type, reports, advice }: Situation<Valuation, Bundles>): Generator<Valuation> {
    yield* simplifications(type);
    const top = worthOf(type, everything) || 1;
    const rivals = reports.slice(0, 8).flatMap((bid) => (bid.kind === "xor" ? subjects(bid, everything) : []));
    const few =
      items <= 3
        ? listOf(2 ** items, (mask) => everything.filter((item) => mask & (1 << item)))
        : everything.map((item) => [item]);
    for (const bundle of [advice[agent], everything, ...rivals, ...few].filter(({ length }) => length > 0)) {
      for (const value of [worthOf(type, bundle), top, 1000 * top])
        yield { kind: "xor", bids: [{ items: bundle, value: asAmount(value) }] };
      if (type.kind === "xor") yield { kind: "xor", bids: [...type.bids, { items: bundle, value: top }] };
    }
  }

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
    numbersLike(valuation, model) {
      const isAlike =
        valuation.kind === model.kind && model.kind !== "xor" && numbers(valuation).length === numbers(model).length;
      return isAlike ? numbers(valuation) : subjects(model, everything).map((bundle) => worthOf(valuation, bundle));
    },
    restructure,
    simplifications,
    scale: (types) => largestIn([types.map((valuation) => worthOf(valuation, everything))]),
    lies: (situation) =>
      interleaved(
        amountLies(amounts, situation.type, situation.reports.toSpliced(situation.agent, 1)),
        bundleLies(situation),
      ),
    distort: (valuation, greed) => scaledBid(amounts, valuation, 1 / greed),
    stake: (valuation, bidder, bundles) =>
      subjects(valuation, everything).map((bundle) => bundle.every((item) => bundles[bidder].includes(item))),
    nudgeOutcome(bundles, step, random, types) {
      const taker = randomIndex(random, bundles.length + 1);
      const wanted =
        types[taker]?.kind === "xor" && random() < 0.5 ? pick(random, subjects(types[taker], everything)) : undefined;
      return giveTo(bundles, taker, wanted ?? randomBundle(items, Math.ceil(step * items), random));
    },
    worstOutcome: (types) => types.map(() => []),
    withoutAgent: (bundles, bidder) => bundles.toSpliced(bidder, 1),
    aliases: bundleAliases(items),
    withoutPart: {
      type: valuationWithoutItem,
      outcome: (bundles, gone) => bundles.map((bundle) => withoutItem(bundle, gone)),
    },
  };
}
