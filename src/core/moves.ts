import { LIMITS } from "./limits.js";
import { clamp } from "./plain.js";
import { normal, pick, type Random, randomIndex } from "./random.js";

/** Where an agent stands when it thinks about lying. */
export interface Situation<T = unknown, O = unknown> {
  readonly agent: number;
  readonly type: T;
  /** Everyone's current reports. */
  readonly reports: readonly T[];
  readonly advice: O;
}

/** How one agent takes part under two names. The second is an alias: one more agent, the last. */
export interface Aliases<T = unknown, O = unknown> {
  /** The type that wants nothing, which is the alias's true one. */
  readonly blank: T;
  /** The outcome, for the setting with one agent more, who gets nothing. */
  withAlias(outcome: O): O;
  /** The outcome once the agent has taken over its alias's share. */
  merged(outcome: O, agent: number, alias: number): O;
  /** A random pair of reports that is worth trying. `outcome` is what the truth brings. */
  split(type: T, agent: number, outcome: O, random: Random): readonly [T, T];
}

/** How bidders, advisors and searches move through a setting's types and outcomes without knowing what they mean. */
export interface Moves<T = unknown, O = unknown> {
  /** The real numbers in a type: coordinates, times or values. */
  numbers(type: T): readonly number[];
  /** The nearest valid type with the structure of `type` and these numbers. */
  withNumbers(type: T, numbers: readonly number[]): T;
  /** The numbers that `type` would have in the structure of `model`. Needed only where structures differ. */
  numbersLike?(type: T, model: T): readonly number[];
  /** A type with a slightly different structure, such as one more item in a bid. */
  restructure?(type: T, random: Random): T;
  /** A random type near `type`, where a step is not measured by `scale`. At a `step` of 1 it may be anywhere. */
  nudge?(type: T, step: number, random: Random): T;
  /** Types with one part fewer, such as a bid dropped. */
  simplifications?(type: T): T[];
  /** The size of a large step in a search. It plays no part in any verdict. */
  scale(types: readonly T[]): number;

  /** Reports worth trying, the most promising first. Made on demand, as there may be very many. */
  lies(situation: Situation<T, O>): Iterable<T>;
  /** Above 1, `greed` distorts the way that a selfish agent leans in this setting; below 1, the other way. */
  distort(type: T, greed: number, advice: O): T;
  /** Which of the type's numbers concern what the agent gets in `outcome`. */
  stake(type: T, agent: number, outcome: O): readonly boolean[];

  /** A feasible outcome near `outcome`. At a `step` of 1 it may be anywhere. */
  nudgeOutcome(outcome: O, step: number, random: Random, types: readonly T[]): O;
  worstOutcome(types: readonly T[]): O;

  /** The outcome, for the setting that lacks this agent. */
  withoutAgent(outcome: O, agent: number): O;
  /** A type and an outcome, for the setting that lacks this job, house, unit or item. */
  readonly withoutPart?: { type(type: T, part: number): T; outcome(outcome: O, part: number): O };
  /** Present where `false-name-proof` has a meaning. */
  readonly aliases?: Aliases<T, O>;
}

export const asAmount = (value: number): number => clamp(value, 0, LIMITS.magnitude);

/** Factors for scaling a report, mild and wild ones mixed so that a small budget meets both. */
export const SCALINGS = [0.5, 2, 0.9, 1.1, 0.99, 1.01, 0.75, 1.5, 0.1, 10, 0.9999, 1.0001, 0.001, 1000];

/** `value` and the numbers just either side of it. */
export const around = (value: number, scale: number): number[] => [value - 1e-6 * scale, value + 1e-6 * scale, value];

/** A step size, equally likely to be of any order from 1 down to `least`. */
export const mixedStep = (random: Random, least = 1e-4): number => least ** random();

/** Most steps change the numbers and not the structure, and most of those change a single number. */
const RESTRUCTURE_CHANCE = 0.25;
const ONE_NUMBER_CHANCE = 0.6;

/** A random type near `type`. `scale` is the size of a step of 1. */
export function nudgeType<T>(moves: Moves<T, unknown>, type: T, step: number, scale: number, random: Random): T {
  if (moves.nudge) return moves.nudge(type, step, random);
  if (moves.restructure && random() < RESTRUCTURE_CHANCE) return moves.restructure(type, random);
  const numbers = moves.numbers(type);
  if (numbers.length === 0) return type;
  const chosen = random() < ONE_NUMBER_CHANCE ? randomIndex(random, numbers.length) : undefined;
  const shared = Math.exp(step * normal(random));
  const change = pick<(value: number) => number>(random, [
    (value) => value + step * scale * normal(random),
    (value) => value + step * scale * normal(random),
    (value) => value * Math.exp(2 * step * normal(random)),
    (value) => value * shared,
  ]);
  return moves.withNumbers(
    type,
    numbers.map((value, index) => (chosen === undefined || index === chosen ? change(value) : value)),
  );
}
