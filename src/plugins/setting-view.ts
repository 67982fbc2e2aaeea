import { InputError } from "../core/errors.js";
import { copyOf, type Fields, memoize } from "../core/plain.js";
import type { Random } from "../core/random.js";
import { readTypes, type Setting } from "../core/setting.js";

/** The sizes and options that a plug-in is told. */
export const marketOf = memoize((setting: Setting): Fields => {
  const { sizeKey } = setting;
  return { agents: setting.agents, ...(sizeKey && { [sizeKey]: setting.size }), ...setting.context };
});

/** The part of a setting that is promised to plug-ins. Data is copied both ways, as ours must never be mutated. */
export function settingView(setting: Setting): Fields {
  const typesIn = (types: unknown): unknown[] => {
    if (types === undefined)
      throw new InputError('no types were given; an advisor gets them only with sees: ["types"]');
    return readTypes(setting, copyOf(types), "types");
  };
  return {
    name: setting.name,
    ...marketOf(setting),
    value: (type: unknown, outcome: unknown, agent: number) =>
      setting.value(setting.readType(type), setting.readOutcome(outcome), agent),
    score: (types: unknown, outcome: unknown) => setting.score(typesIn(types), setting.readOutcome(outcome)),
    optimum: async (types: unknown) => copyOf(await setting.optimum(typesIn(types))),
    randomType: (random: Random) => setting.randomType(random),
    randomOutcome: (random: Random) => setting.randomOutcome(random),
    addNoise: (types: unknown, noise: number, random: Random) => setting.addNoise(typesIn(types), noise, random),
  };
}
