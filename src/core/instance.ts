/** Reads and draws the parts of an instance: its types, its public facts and its advice. */

import { adviceRulesOf } from "./advice.js";
import { InputError, within } from "./errors.js";
import { LIMITS } from "./limits.js";
import { type Fields, indices, isPlainData, listOf } from "./plain.js";
import type { Random } from "./random.js";
import { readEach, readList, unexpected } from "./read.js";
import type { Recommendation, Setting, SettingDefinition } from "./setting.js";
import { withCommas } from "./text.js";

/** A setting under an instance's public facts. */
export interface Placed<T = unknown, O = unknown> {
  readonly setting: Setting<T, O>;
  /** Undefined where there are none. */
  readonly context?: unknown;
}

export const placedIn = <T, O>(setting: Setting<T, O>, context: unknown): Placed<T, O> =>
  context === undefined ? { setting } : { setting: setting.withContext?.(context) ?? setting, context };

/** Where the setting declares no space for them, public facts may be any plain data. */
export function readContext({ contextSpace }: Setting, raw: unknown): unknown {
  return within(["context"], () => {
    if (contextSpace) return contextSpace.read(raw);
    if (raw !== undefined && !isPlainData(raw)) throw unexpected("plain data", raw);
    return raw ?? undefined;
  });
}

/** Reads one type for each agent. */
export function readTypes<T>(setting: Setting<T, unknown>, raw: unknown, key: string): T[] {
  return within([key], () => {
    const list = readList(raw, "a type for each agent", setting.agents);
    const read = setting.hasRoles
      ? (type: unknown, agent: number) => setting.typeSpace(agent).read(type)
      : setting.typeSpace(0).read;
    const types = readEach(list, read);
    setting.checkTypes?.(types);
    return types;
  });
}

export const randomTypes = <T>(setting: Setting<T, unknown>, random: Random): T[] =>
  listOf(setting.agents, (agent) => setting.typeSpace(agent).draw(random));

export const readPrediction = (setting: Setting, raw: unknown): unknown[] =>
  readEach(
    readList(raw, "a predicted type for each agent", setting.agents),
    setting.readPredictedType ?? ((type, agent) => setting.typeSpace(agent).read(type)),
  );

export function readRecommendation(setting: Setting, raw: Fields): Recommendation {
  const advice = within(["advice"], () => adviceRulesOf(setting).read(raw.advice));
  if (raw.prediction === undefined || raw.prediction === null) return { advice };
  return { advice, prediction: within(["prediction"], () => readPrediction(setting, raw.prediction)) };
}

/** The setting that fits `raw.types`, with the size that `raw` states where it needs one, and those types checked. */
export function readInstance<T, O>(
  definition: SettingDefinition<T, O>,
  options: Fields,
  raw: Fields,
): { setting: Setting<T, O>; types: T[] } {
  const list = within(["types"], () => readList(raw.types, "a list with a type for each agent"));
  const { least, most = LIMITS.agents } = definition.agents;
  if (list.length < least || list.length > most) {
    throw new InputError(`expected ${least} to ${withCommas(most)} agents, got ${list.length}`, ["types"]);
  }
  const setting = definition.create({ agents: list.length, size: readSize(definition, list, raw), options });
  return { setting, types: readTypes(setting, list, "types") };
}

function readSize({ size }: SettingDefinition, types: unknown[], raw: Fields): number {
  if (!size) return 0;
  if (size.isRowLength) {
    const { length } = within(["types", 0], () =>
      readList(types[0], `a row of numbers, one for each of the ${size.key}`),
    );
    if (length === 0) throw new InputError(`there are no ${size.key}; expected at least one`, ["types", 0]);
    return length;
  }
  const stated = raw[size.key];
  if (typeof stated === "number" && Number.isInteger(stated) && stated >= 1 && stated <= size.most) return stated;
  throw unexpected(`a whole number from 1 to ${withCommas(size.most)}`, stated, [size.key]);
}

/** Whether each type is one number, such as a position or a value. */
export function hasNumberTypes(setting: Setting): boolean {
  const isNumber = (agent: number): boolean => {
    const space = setting.typeSpace(agent);
    return space.ranges?.length === 1 && typeof space.draw(() => 0) === "number";
  };
  return indices(setting.hasRoles ? setting.agents : 1).every(isNumber);
}
