import { adviceRulesOf } from "../core/advice.js";
import { InputError } from "../core/errors.js";
import { readTypes } from "../core/instance.js";
import { copyOf, type Fields, isList, memoize } from "../core/plain.js";
import type { Random } from "../core/random.js";
import { marketOf, type Setting } from "../core/setting.js";
import { defineGetter } from "./params.js";

/**
 * A setting as plug-ins get it. What is promised to them checks and copies data, as ours must never be mutated. The
 * rest is inherited from the setting, so that a built-in model runs on a view as it does on the setting itself.
 * `current` gives the setting of the present round, since the number of agents may change.
 */
export function settingView(current: () => Setting): Fields {
  const typesIn = (types: unknown): unknown[] => {
    if (types === undefined)
      throw new InputError('no types were given; an advisor gets them only with sees: ["types"]');
    return readTypes(current(), copyOf(types), "types");
  };
  const { name, sense, size, params, spaces } = current();
  const view: Fields = {
    ...copyOf(marketOf(current())),
    name,
    sense,
    isAdviceAnOutcome: !spaces || spaces.advice === spaces.outcomes,
    size,
    context: copyOf(params),
    value: (type: unknown, outcome: unknown, agent: number) =>
      current().value(current().typeSpace(agent).read(type), current().readOutcome(outcome), agent),
    values: (types: unknown, outcome: unknown) => current().values(typesIn(types), current().readOutcome(outcome)),
    score: (types: unknown, outcome: unknown, payments?: readonly number[]) =>
      current().score(typesIn(types), current().readOutcome(outcome), payments),
    optimum: async (types: unknown) => copyOf(await current().optimum(typesIn(types))),
    perfectAdvice: async (types: unknown) => copyOf(await adviceRulesOf(current()).perfect(typesIn(types))),
    randomType: (random: Random, agent = 0) => copyOf(current().typeSpace(agent).draw(random)),
    randomOutcome: (random: Random, near?: unknown) =>
      copyOf(current().randomOutcome(random, isList(near) ? typesIn(near) : undefined)),
    randomAdvice: (random: Random) => copyOf(adviceRulesOf(current()).random(random)),
    addNoise: (types: unknown, noise: number, random: Random) =>
      copyOf(current().addNoise(typesIn(types), noise, random)),
  };
  defineGetter(view, "agents", () => current().agents);
  return Object.setPrototypeOf(view, current());
}

export const viewOf = memoize((setting: Setting): Fields => settingView(() => setting));

/** What a plug-in's input says of its setting, as plain data. */
export const settingFields = (setting: Setting): Fields => ({
  setting: setting.name,
  ...marketOf(setting),
  settingParams: setting.params,
});
