/** A setting as its author declares it. Built-in settings and plug-ins both have this shape. */

import { quote, SettingError, within } from "../../core/errors.js";
import type { GeneratorModel } from "../../core/generator.js";
import { checkMatrixSize } from "../../core/limits.js";
import type { Mechanism } from "../../core/mechanism.js";
import type { ParamSchema } from "../../core/params.js";
import type { Picture, Scene } from "../../core/picture.js";
import type { Fields, MaybePromise } from "../../core/plain.js";
import type { Sense } from "../../core/ratio.js";
import type { SettingName } from "../../core/setting.js";
import { compileSpace } from "../../core/spaces/compile.js";
import { type FeasibleSet, feasibleSet } from "../../core/spaces/feasible-set.js";
import type { CompiledSpace, Space } from "../../core/spaces/space.js";

/** What the functions of a setting are told about a round. */
export interface Profile<T, P> {
  readonly types: readonly T[];
  readonly params: P;
}

export interface ScoreInput<T, O, P> extends Profile<T, P> {
  readonly outcome: O;
  readonly values: readonly number[];
  readonly payments: readonly number[];
}

export interface PropertyInput<T, O, A, P> extends Profile<T, P> {
  readonly advice: A;
  readonly outcome: O;
  readonly payments: readonly number[];
}

/** Advice that is not an outcome, such as a predicted price. */
export interface AdviceModel<T, A, P, S = Space<P>> {
  readonly space: S;
  perfect(input: Profile<T, P>): A;
  /** 1 for perfect advice, and more for worse. */
  quality(input: Profile<T, P> & { readonly advice: A }): number;
}

/** A method's type, so that a model of particular types can stand for any model. */
type PropertyCheck<Input> = { check(input: Input): boolean | string }["check"];

/** The rules of a setting with types `T`, outcomes `O`, advice `A` and parameters `P`. */
export interface SettingRules<T, O, A, P> {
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
  value(input: { readonly type: T; readonly outcome: O; readonly agent: number; readonly params: P }): number;
  /** The objective. By default it is the sum of the values, negated for a cost. */
  score?(input: ScoreInput<T, O, P>): number;
  /** A best outcome. By default it is found by enumeration, or else by a search. */
  optimum?(input: Profile<T, P>): MaybePromise<O>;
  /** A number that stands for the optimum, where the score depends on the payments. */
  benchmark?(input: Profile<T, P>): number;
  feasible?(input: { readonly outcome: O; readonly agents: number; readonly params: P }): boolean;
  /** Each returns true if it holds, or else false or a sentence that says how it fails. */
  readonly properties?: Readonly<Record<string, PropertyCheck<PropertyInput<T, O, A, P>>>> | undefined;
  /** Reports that are worth trying, beside those that follow from the space of types. */
  lies?(input: {
    readonly agent: number;
    readonly type: T;
    readonly reports: readonly T[];
    readonly advice: A;
    readonly params: P;
  }): Iterable<T>;
  /** Reads a file in a format of the setting's own, or returns nothing to leave it to the usual ones. */
  readFile?(input: { readonly name: string; readonly text: string; readonly params: P }): readonly T[] | undefined;
  /** How a round is drawn. By default it is a table. */
  picture?(scene: Scene<T, O, A>): Picture;
}

export interface SettingModel<T = unknown, O = unknown, A = unknown, P = Fields> extends SettingRules<T, O, A, P> {
  readonly name: SettingName;
  readonly params: ParamSchema<P> & ParamSchema;
  readonly type: Space<P>;
  readonly outcome: Space<P>;
  readonly advice?: AdviceModel<T, A, P> | undefined;
  readonly mechanisms?: readonly Mechanism<T, O, Fields, A>[] | undefined;
  readonly generators?: readonly GeneratorModel[] | undefined;
  /** What an agent gets, in words. By default it is the whole outcome. */
  shareOf?(outcome: O, agent: number): string;
  /** The rules are a user's code, so its optimum is checked. */
  readonly isPlugin?: boolean;
}

/** A model at one number of agents, with its parameters and its spaces ready. */
export interface SizedModel<P = Fields> {
  readonly model: SettingModel<unknown, unknown, unknown, P>;
  readonly agents: number;
  readonly params: P;
  readonly type: CompiledSpace;
  readonly outcomes: FeasibleSet;
  /** The outcomes themselves, unless the setting has advice of its own. */
  readonly advice: FeasibleSet;
}

export const settingFault = (name: string, fault: string): SettingError =>
  new SettingError(`the setting ${quote(name)} ${fault}`);

export function sizedModel<P>(
  model: SettingModel<unknown, unknown, unknown, P>,
  agents: number,
  params: P,
): SizedModel<P> {
  const compile = (space: Space<P>, ...path: string[]): CompiledSpace =>
    within(["setting", ...path], () => compileSpace(space, { agents, params }));
  const { feasible } = model;
  const outcomes = feasibleSet(
    compile(model.outcome, "outcome"),
    feasible && ((outcome) => feasible({ outcome, agents, params })),
  );
  const advice = model.advice ? feasibleSet(compile(model.advice.space, "advice", "space")) : outcomes;
  const type = compile(model.type, "type");
  checkMatrixSize(agents, type.cells.length, ["setting", "type"]);
  return { model, agents, params, type, outcomes, advice };
}
