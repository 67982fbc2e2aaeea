/** Instances and advice of the kinds on which mechanisms go wrong: small, tied, zero and extreme. */
import { unlessRefused } from "../../core/errors.js";
import { mixedStep } from "../../core/moves.js";
import { listOf, maxOf } from "../../core/plain.js";
import { pick, type Random, randomIndex } from "../../core/random.js";
import { readRecommendation, readTypes, type Setting } from "../../core/setting.js";
import type { Case, LaneSearch, Types } from "./lane-search.js";

/** Sizes above this are left to the scenario's own instances. */
const SMALL = 12;

function mapNumbers({ moves }: Setting, types: Types, change: (number: number) => number): Types {
  return types.map((type) => moves.withNumbers(type, moves.numbers(type).map(change)));
}

export function largestNumber({ moves }: Setting, types: Types): number {
  return (
    maxOf(
      types.map((type) => maxOf(moves.numbers(type).map((number) => (Number.isFinite(number) ? Math.abs(number) : 0)))),
    ) || 1
  );
}

const TWISTS: ((setting: Setting, types: Types, random: Random) => Types)[] = [
  function onGrid(setting, types, random) {
    const [top, levels] = [Math.max(Number.MIN_VALUE, largestNumber(setting, types)), pick(random, [1, 2, 3, 4, 10])];
    return mapNumbers(setting, types, (number) => Math.round((levels * number) / top));
  },
  (setting, types, random) => mapNumbers(setting, types, (number) => (random() < 0.25 ? 0 : number)),
  (setting, types, random) =>
    mapNumbers(setting, types, (number) => (random() < 0.15 ? number * pick(random, [1000, 0.001, 20]) : number)),
  (setting, types, random) => mapNumbers(setting, types, (number) => (random() < 0.3 ? -number : number)),
  (_, types, random) => types.with(randomIndex(random, types.length), pick(random, types)),
  ({ moves }, types, random) =>
    types.map((type) => (random() < 0.5 && moves.restructure ? moves.restructure(type, random) : type)),
  function rescaled(setting, types, random) {
    const factor = pick(random, [0.01, 10, 100, 1e4]);
    return mapNumbers(setting, types, (number) => number * factor);
  },
];

function twisted(setting: Setting, types: Types, random: Random): Types {
  let result = types;
  for (let count = randomIndex(random, 3); count > 0; count--)
    result = pick(random, [TWISTS[0], ...TWISTS])(setting, result, random);
  return unlessRefused(() => readTypes(setting, result, "types")) ?? types;
}

export async function inventAdvice(setting: Setting, types: Types, random: Random): Promise<unknown> {
  const { moves } = setting;
  const choice = random();
  if (choice < 0.5) return setting.randomOutcome(random, types);
  if (choice < 0.56) return moves.worstOutcome(types);
  if (choice < 0.7)
    return moves.nudgeOutcome(setting.randomOutcome(random, types), mixedStep(random, 0.1), random, types);
  const { outcome } = await setting.optimum(types);
  return choice < 0.85 ? outcome : moves.nudgeOutcome(outcome, mixedStep(random, 0.01), random, types);
}

/** A perfect, a noisy or a wild prediction; always one that a request may hold. */
export function inventPrediction(setting: Setting, types: Types, advice: unknown, random: Random): Types {
  const noise = pick(random, [0, 0.01, 0.5, 2]);
  const prediction = noise === 0 ? types : setting.addNoise(types, noise, random);
  return (
    unlessRefused(() => readRecommendation(setting, { advice, prediction }).prediction) ??
    listOf(setting.agents, () => setting.randomType(random))
  );
}

/** A case on these types, with invented advice. It has a prediction if the scenario's own rounds do. */
export async function caseOn(search: LaneSearch, setting: Setting, types: Types): Promise<Case> {
  const { random, samples } = search;
  const advice = await inventAdvice(setting, types, random);
  const predicts = samples[0].prediction !== undefined || search.lane.mechanism.needsPrediction;
  return search.caseOf({
    setting,
    types,
    advice,
    prediction: predicts ? inventPrediction(setting, types, advice, random) : undefined,
  });
}

/** One of the scenario's rounds, as it was or with a twist. */
export async function ownCase(search: LaneSearch, turn: number): Promise<Case> {
  const { samples, random } = search;
  const sample = samples[turn % samples.length];
  const { setting, types } = sample;
  const isRequest = unlessRefused(() => readRecommendation(setting, { ...sample })) !== undefined;
  if (turn < samples.length && isRequest) return search.caseOf(sample);
  // A new instance would need a new optimum, which only a small one can afford.
  const isSmall = setting.agents <= SMALL && setting.moves.numbers(types[0]).length <= 2 * SMALL;
  return caseOn(search, setting, isSmall ? twisted(setting, types, random) : types);
}

/** A case no larger than the scenario's, with at least `leastAgents` where the scenario has that many. */
export async function smallCase(search: LaneSearch, leastAgents = 1): Promise<Case> {
  const { random } = search;
  const own = search.samples[0].setting;
  const upTo = (least: number, most: number): number => {
    const top = Math.min(most, random() < 0.75 ? Math.max(4, least) : SMALL);
    return Math.min(most, least + Math.floor(Math.sqrt(random()) * (top - least + 1)));
  };
  const least = Math.max(leastAgents, search.loaded.entry.definition.agents.least);
  // A size that is only a count, such as a number of units, costs nothing to keep.
  const isCheap =
    own.size <= SMALL || (own.moves.numbers(search.samples[0].types[0]).length <= SMALL && own.size > 8 * SMALL);
  const size = own.size === 0 || (isCheap && random() < 0.2) ? own.size : upTo(1, own.size);
  const sized = search.sized(upTo(least, own.agents), size) ?? search.sized(own.agents, size);
  if (!sized) return ownCase(search, Number.MAX_SAFE_INTEGER - randomIndex(random, 1000));
  const { setting } = sized;
  return caseOn(
    search,
    setting,
    twisted(
      setting,
      listOf(setting.agents, () => setting.randomType(random)),
      random,
    ),
  );
}
