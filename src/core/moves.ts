import { LIMITS } from "./limits.js";
import { clamp, isList, isRecord } from "./plain.js";
import type { Random } from "./random.js";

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

/** What a setting knows about the steps that are worth trying, for bidders, advisors and searches. */
export interface Moves<T = unknown, O = unknown> {
  /** The size of a large step in a search. It plays no part in any verdict. */
  scale(types: readonly T[]): number;

  /** Reports worth trying, the most promising first. Made on demand, as there may be very many. */
  lies(situation: Situation<T, O>): Iterable<T>;
  /** Above 1, `greed` distorts the way that a selfish agent leans in this setting; below 1, the other way. */
  distort(type: T, greed: number, advice: O, agent: number): T;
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

/** Drops the agent's entry from each list that has one for each. If the result is not valid, its user passes it over. */
export function withoutEntry(value: unknown, agent: number, agents: number): unknown {
  if (isList(value)) return value.length <= agents && agent < value.length ? value.toSpliced(agent, 1) : value;
  if (!isRecord(value)) return value;
  const isByAgent = (part: unknown): boolean => isList(part) && part.length === agents;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, isByAgent(part) ? withoutEntry(part, agent, agents) : part]),
  );
}
