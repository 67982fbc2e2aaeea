/** What advice is in a setting: an outcome, unless the setting has advice of its own, such as a predicted price. */
import { andThen, type MaybePromise, memoize } from "./plain.js";
import type { Random } from "./random.js";
import { ratioOf } from "./ratio.js";
import type { Optimum, Setting } from "./setting.js";

export interface AdviceRules<T = unknown, A = unknown> {
  /** Refuses whatever is not advice. */
  read(raw: unknown): A;
  /** Where advice has no bounds of its own, `near` says which region is meant. */
  random(random: Random, near?: readonly T[]): A;
  /** Advice of quality 1. */
  perfect(types: readonly T[]): MaybePromise<A>;
  worst(types: readonly T[]): A;
  /** Advice near `advice`. At a `step` of 1 it may be anywhere. */
  nudge(advice: A, step: number, random: Random, types: readonly T[]): A;
  /** The advice, for the setting that lacks this agent. */
  withoutAgent(advice: A, agent: number): A;
  /** At least 1. `best` is the optimum of these types. */
  quality(types: readonly T[], advice: A, best: Optimum<unknown>): number;
}

export const adviceRulesOf = memoize(
  (setting: Setting): AdviceRules =>
    setting.ownAdvice ?? {
      read: setting.readOutcome,
      random: setting.randomOutcome,
      perfect: (types) => andThen(setting.optimum(types), ({ outcome }) => outcome),
      worst: setting.moves.worstOutcome,
      nudge: setting.moves.nudgeOutcome,
      withoutAgent: setting.moves.withoutAgent,
      quality: (types, advice, best) => ratioOf(setting.sense, setting.score(types, advice), best.score),
    },
);
