import { interleaved } from "../../core/iterables.js";
import { asAmount, type Moves, type Situation } from "../../core/moves.js";
import { indices, listOf } from "../../core/plain.js";
import { pick, randomIndex } from "../../core/random.js";
import { amountLies, scaledBid } from "../auctions/bidding.js";
import { largestIn } from "../common.js";
import { bundleAliases } from "./aliases.js";
import { randomBundle } from "./generators.js";
import { amounts, simplifications, subjects } from "./type-space.js";
import { type Bundle, type Bundles, type Valuation, worthOf } from "./valuation.js";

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

  return {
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
