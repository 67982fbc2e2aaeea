import { quote, SettingError, within } from "../../core/errors.js";
import type { Fields } from "../../core/plain.js";
import { stream } from "../../core/random.js";
import { compileSpace } from "../../core/spaces/compile.js";
import { type FeasibleSet, feasibleSet } from "../../core/spaces/feasible-set.js";
import type { Space } from "../../core/spaces/space.js";
import type { SettingModel } from "./model.js";
import { type Roles, rolesOf } from "./roles.js";

/** A model at one number of agents and under one context, with its parameters and its spaces ready. */
export interface SizedModel<P = Fields> extends Roles {
  readonly model: SettingModel<unknown, unknown, unknown, P>;
  readonly agents: number;
  readonly params: P;
  readonly context: unknown;
  readonly contextSpace: FeasibleSet | undefined;
  readonly outcomes: FeasibleSet;
  /** The outcomes themselves, unless the setting has advice of its own. */
  readonly advice: FeasibleSet;
}

export const settingFault = (name: string, fault: string): SettingError =>
  new SettingError(`the setting ${quote(name)} ${fault}`);

/** The same model under other public facts, which may change what is feasible. */
export function underContext<P>(sized: SizedModel<P>, context: unknown): SizedModel<P> {
  const { model, agents, params } = sized;
  const { feasible } = model;
  if (!feasible) return { ...sized, context };
  const outcomes = feasibleSet(sized.outcomes.space, (outcome) => feasible({ outcome, agents, params, context }));
  return { ...sized, context, outcomes, advice: model.advice ? sized.advice : outcomes };
}

/** Until it is put under an instance's context, it has a drawn one, on which the model can be probed. */
export function sizedModel<P>(
  model: SettingModel<unknown, unknown, unknown, P>,
  agents: number,
  params: P,
): SizedModel<P> {
  const compile = (space: Space<P>, ...path: string[]): FeasibleSet =>
    feasibleSet(within(["setting", ...path], () => compileSpace(space, { agents, params })));
  const outcomes = compile(model.outcome, "outcome");
  const advice = model.advice ? compile(model.advice.space, "advice", "space") : outcomes;
  const roles = within(["setting", "type"], () => rolesOf(model.type, agents, params));
  const contextSpace = model.context && compile(model.context, "context");
  const context = contextSpace?.draw(stream("context"));
  const sized = underContext({ model, agents, params, context, contextSpace, outcomes, advice, ...roles }, context);
  if (!contextSpace) return sized;
  // What the drawn context rules out may be feasible under a real one, so it is no ground for refusing input.
  const lenient = { ...sized.outcomes, read: outcomes.read };
  return { ...sized, outcomes: lenient, advice: model.advice ? advice : lenient };
}
