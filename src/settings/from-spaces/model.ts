/** A setting as its author declares it. Built-in settings and plug-ins both have this shape. */

import type { Settlement } from "../../core/decision.js";
import type { GeneratorModel } from "../../core/generator.js";
import type { Mechanism } from "../../core/mechanism.js";
import type { ParamSchema } from "../../core/params.js";
import type { Picture, Scene } from "../../core/picture.js";
import type { Fields, Keyed, MaybePromise } from "../../core/plain.js";
import type { Sense } from "../../core/ratio.js";
import type { SettingName } from "../../core/setting.js";
import type { Space, SpaceOfTypes } from "../../core/spaces/space.js";

/** What every function of a setting is told: its parameters, and the instance's public facts. */
type Given<P, C> = { readonly params: P } & Keyed<"context", C>;

type Profile<T, P, C> = Given<P, C> & { readonly types: readonly T[] };

type Settled<T, O, P, C> = Profile<T, P, C> & Settlement<O>;

/** Advice that is not an outcome, such as a predicted price. */
export interface AdviceModel<T, A, P, S = Space<P>, C = unknown> {
  readonly space: S;
  perfect(input: Profile<T, P, C>): A;
  /** 1 for perfect advice, and more for worse. */
  quality(input: Profile<T, P, C> & { readonly advice: A }): number;
}

/** An agent and its true type. */
type Agent<T, P, C> = Given<P, C> & { readonly agent: number; readonly type: T };

/** A method's type, so that a model of particular types can stand for any model. */
type PropertyCheck<Input> = { check(input: Input): boolean | string }["check"];

/** The rules of a setting with types `T`, outcomes `O`, advice `A`, parameters `P` and public facts `C`. */
export interface SettingRules<T, O, A, P, C = unknown> {
  readonly about?: string | undefined;
  /** "cost" if a lower score is better, and "welfare" if a higher one is. */
  readonly sense: Sense;
  /** The number of agents in a scenario that states none. */
  readonly agents?: number | undefined;
  /** The fewest agents for which the setting is meant. Without it, an audit tries no fewer than the scenario has. */
  readonly leastAgents?: number | undefined;
  /** The most agents for which it is meant. Without it, an audit tries no more than the scenario has. */
  readonly mostAgents?: number | undefined;
  /** Whether there are payments. */
  readonly money?: boolean | undefined;
  /** What an outcome is worth to an agent. A cost is a negative value. */
  value(input: Agent<T, P, C> & { readonly outcome: O }): number;
  /** The objective. By default it is the sum of the values, negated for a cost. */
  score?(input: Settled<T, O, P, C> & { readonly values: readonly number[] }): number;
  /** A best outcome. By default it is found by enumeration, or else by a search. */
  optimum?(input: Profile<T, P, C>): MaybePromise<O>;
  /** A number that stands for the optimum, where the score depends on the payments. */
  benchmark?(input: Profile<T, P, C>): number;
  feasible?(input: Given<P, C> & { readonly outcome: O; readonly agents: number }): boolean;
  /** Whether this lie is possible. The truth always is, and by default so is every lie. */
  canReport?(input: Agent<T, P, C> & { readonly report: T }): boolean;
  /** Each returns true if it holds, or else false or a sentence that says how it fails. */
  readonly properties?:
    | Readonly<Record<string, PropertyCheck<Settled<T, O, P, C> & { readonly advice: A }>>>
    | undefined;
  /** Reports that are worth trying, beside those that follow from the space of types. */
  lies?(input: Agent<T, P, C> & { readonly reports: readonly T[]; readonly advice: A }): Iterable<T>;
  /** Reads a file in a format of the setting's own, or returns nothing to leave it to the usual ones. */
  readFile?(input: { readonly name: string; readonly text: string; readonly params: P }): readonly T[] | undefined;
  /** How a round is drawn. By default it is a table. */
  picture?(scene: Scene<T, O, A> & Keyed<"context", C>): Picture;
}

export interface SettingModel<T = unknown, O = unknown, A = unknown, P = Fields> extends SettingRules<T, O, A, P> {
  readonly name: SettingName;
  readonly params: ParamSchema<P> & ParamSchema;
  readonly type: SpaceOfTypes<P>;
  readonly context?: Space<P> | undefined;
  readonly outcome: Space<P>;
  readonly advice?: AdviceModel<T, A, P> | undefined;
  readonly mechanisms?: readonly Mechanism<T, O, Fields, A>[] | undefined;
  readonly generators?: readonly GeneratorModel[] | undefined;
  /** What an agent gets, in words. By default it is the whole outcome. */
  shareOf?(outcome: O, agent: number): string;
  /** The rules are a user's code, so its optimum is checked. */
  readonly isPlugin?: boolean;
  readonly sellsOneItem?: boolean;
}
