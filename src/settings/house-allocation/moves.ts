import { orderings, sequences } from "../../core/iterables.js";
import { asAmount, type Moves, SCALINGS, type Situation } from "../../core/moves.js";
import { listOf, maxOf } from "../../core/plain.js";
import { type Random, randomIndex } from "../../core/random.js";
import { readAmounts } from "../../core/read.js";
import type { ValueSpace } from "../../core/value-space.js";
import { largestIn } from "../common.js";
import { type Matching, rankingOf, type Values } from "./values.js";

/** Up to this many houses, every ranking is tried. */
const FEW_HOUSES = 5;

function* rawLies({ type }: Situation<Values, Matching>): Generator<Values> {
  const ranking = rankingOf(type);
  const top = maxOf(type) || 1;
  const ranked = (order: readonly number[]): Values => {
    const values = [...type];
    for (const [place, house] of order.entries()) values[house] = (top * (order.length - place)) / order.length;
    return values;
  };
  const promoted = (place: number): Values => ranked([ranking[place], ...ranking.toSpliced(place, 1)]);
  const leading = ranking.slice(0, 8);
  for (const place of leading.keys()) yield promoted(place);
  for (const house of leading)
    yield* [type.with(house, 0), type.map((_, other) => (other === house ? top : 0)), type.with(house, top)];
  yield* [type.map(() => 0), type.map(() => top), type.with(ranking[0], 1000 * top)];
  if (type.length <= FEW_HOUSES) for (const order of orderings(ranking)) yield ranked(order);
  for (const factor of SCALINGS) yield type.map((value) => value * factor);
  for (let place = leading.length; place < ranking.length; place++) yield promoted(place);
}

/** Gives a random agent a random house or none, and its old one to that house's tenant. */
function reseat(matching: (number | null)[], houses: number, random: Random): void {
  const agent = randomIndex(random, matching.length);
  const house = randomIndex(random, houses + 1);
  const tenant = matching.indexOf(house);
  if (tenant >= 0) matching[tenant] = matching[agent];
  matching[agent] = house < houses ? house : null;
}

export function valuesSpace(houses: number, normalize: (values: Values) => Values): ValueSpace<Values> {
  return {
    read: (raw) => normalize(readAmounts(raw, "a value for each house", houses)),
    draw: (random) => normalize(listOf(houses, () => random())),
    numbers: (values) => values,
    withNumbers: (_, numbers) => normalize(numbers.map(asAmount)),
    restructure(values, random) {
      const [one, other] = [randomIndex(random, values.length), randomIndex(random, values.length)];
      return values.with(one, values[other]).with(other, values[one]);
    },
    madeOf: (numbers) => sequences(houses, () => numbers),
  };
}

export function houseMoves({ withNumbers }: ValueSpace<Values>): Moves<Values, Matching> {
  const valid = (numbers: Values): Values => withNumbers(numbers, numbers);
  return {
    scale: largestIn,
    *lies(situation) {
      for (const lie of rawLies(situation)) yield valid(lie);
    },
    // Scaling a whole row changes no ranking. The classic lie is to play down a favourite that others may want too.
    distort(values, greed) {
      const top = maxOf(values);
      return valid(values.with(values.indexOf(top), top / greed));
    },
    stake: (values, agent, matching) => values.map((_, house) => house === matching[agent]),
    nudgeOutcome(matching, step, random, types) {
      const nudged = [...matching];
      const count = Math.max(1, Math.min(1, step) * matching.length * random());
      for (let moved = 0; moved < count; moved++) reseat(nudged, types[0].length, random);
      return nudged;
    },
    worstOutcome: (types) => types.map(() => null),
    withoutAgent: (matching, agent) => matching.toSpliced(agent, 1),
    withoutPart: {
      type: (values, house) => values.toSpliced(house, 1),
      outcome: (matching, gone) =>
        matching.map((house) => (house === null || house === gone ? null : house - Number(house > gone))),
    },
  };
}
