import { interleaved } from "../../core/iterables.js";
import type { Moves, Situation } from "../../core/moves.js";
import { clamp, maxOf, sum } from "../../core/plain.js";
import { pick, type Random, randomIndex } from "../../core/random.js";
import { amountLies, scaledBid } from "../auctions/bidding.js";
import { largestIn } from "../common.js";
import type { Quantities, Steps } from "./steps.js";
import { amounts, inStock, withoutEachStep } from "./type-space.js";

/** Moves units to one bidder from those left over, or else from another bidder. */
function shiftUnits(
  quantities: Quantities,
  units: number,
  step: number,
  random: Random,
  types: readonly Steps[],
): Quantities {
  const shifted = [...quantities];
  const taker = randomIndex(random, shifted.length);
  const anyAmount = shifted[taker] + Math.sign(random() - 0.5) * Math.ceil(Math.min(1, step) * units * random());
  shifted[taker] = clamp(
    random() < 0.6 ? pick(random, [0, ...types[taker].map(([quantity]) => quantity)]) : anyAmount,
    0,
    units,
  );
  let room = units - shifted[taker];
  const first = randomIndex(random, shifted.length);
  for (const offset of shifted.keys()) {
    const bidder = (first + offset) % shifted.length;
    if (bidder === taker) continue;
    shifted[bidder] = Math.min(shifted[bidder], room);
    room -= shifted[bidder];
  }
  return shifted;
}

export function multiUnitMoves(units: number): Moves<Steps, Quantities> {
  const sold = (quantity: number): number => inStock(units, quantity);

  function* quantityLies({ agent, type, reports, advice }: Situation<Steps, Quantities>): Generator<Steps> {
    yield* withoutEachStep(type);
    const top = maxOf([0, ...amounts.numbers(type)]);
    const leftovers = reports
      .slice(0, 8)
      .flatMap((steps, other) => (other === agent ? [] : steps.map(([quantity]) => units - quantity)));
    for (const quantity of new Set([advice[agent], 1, units, ...leftovers].map(sold))) {
      yield* [[[quantity, top]], [...type, [quantity, 1000 * top || 1]]] satisfies Steps[];
    }
    for (const [at, [quantity, value]] of type.entries()) {
      for (const other of new Set([quantity - 1, quantity + 1, quantity / 2, quantity * 2].map(sold)))
        yield type.with(at, [other, value]);
    }
  }

  return {
    scale: (types) => largestIn(types.map(amounts.numbers)),
    lies: (situation) =>
      interleaved(
        amountLies(amounts, situation.type, situation.reports.toSpliced(situation.agent, 1)),
        quantityLies(situation),
      ),
    distort: (steps, greed) => scaledBid(amounts, steps, 1 / greed),
    stake: (steps, bidder, quantities) => steps.map(([quantity]) => quantity <= quantities[bidder]),
    nudgeOutcome: (quantities, step, random, types) => shiftUnits(quantities, units, step, random, types),
    worstOutcome: (types) => types.map(() => 0),
    withoutAgent: (quantities, bidder) => quantities.toSpliced(bidder, 1),
    // Units are alike, so the part only says from which quantity on one goes.
    withoutPart: {
      type: (steps, part) => steps.map(([quantity, value]) => [quantity > part + 1 ? quantity - 1 : quantity, value]),
      outcome: (quantities) =>
        sum(quantities) < units
          ? quantities
          : quantities.with(quantities.indexOf(maxOf(quantities)), maxOf(quantities) - 1),
    },
  };
}
