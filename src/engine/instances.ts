import { unlessRefused } from "../core/errors.js";
import { type Placed, placedIn, readContext, readTypes } from "../core/instance.js";
import type { Names } from "../core/picture.js";
import { andThen, type MaybePromise, maxOf, memoizeLatest, minOf } from "../core/plain.js";
import { type Random, sampleIndices, stream } from "../core/random.js";
import type { Overrides } from "../core/schedule.js";
import type { Recommendation, Setting } from "../core/setting.js";

export type Types = readonly unknown[];

export interface Instance extends Placed {
  readonly types: Types;
  /** Its label, where rounds are the periods of a data file. */
  readonly period?: string | undefined;
  readonly names?: Names | undefined;
  readonly given?: Recommendation | undefined;
}

/** What is known of a period before it is played. */
export type PeriodOutline = Pick<Instance, "setting" | "period">;

/** An instance that does not change stays the same array, so that work which depends on it alone is done once. */
export interface InstanceSource {
  /** That of the first round. */
  readonly setting: Setting;
  /** Where rounds are the periods of a data file: all of them. */
  readonly periods?: readonly PeriodOutline[];
  /** Whether agent i of one period may be someone else in the next. */
  readonly agentsChange?: boolean;
  /** Rounds must be asked for in order. */
  next(round: number, overrides?: Overrides): MaybePromise<Instance>;
  /** A possible successor of `present`, drawn from `random` alone: it tells nothing of the real future. */
  imagine(present: Instance, round: number, random: Random): MaybePromise<Instance>;
  close?(): MaybePromise<void>;
}

export function fixedInstance(setting: Setting, types: Types, names?: Names, context?: unknown): InstanceSource {
  const instance = { setting, types, names, context };
  return { setting, next: () => instance, imagine: (present) => present };
}

/** A round for each period. Periods of one size should share one setting. */
export function periodInstances(
  periods: readonly PeriodOutline[],
  next: (round: number) => Instance,
  agentsChange: boolean,
): InstanceSource {
  return {
    setting: periods[0].setting,
    periods,
    agentsChange,
    next,
    imagine: (present) => present,
  };
}

/** Each size that a source's rounds have, from the fewest agents to the most. */
export const settingsOf = ({ setting, periods }: InstanceSource): Setting[] =>
  [...new Set(periods?.map((period) => period.setting) ?? [setting])].sort((a, b) => a.agents - b.agents);

/** The least and the most of each size that differs between periods, by its key. */
export type SizeRanges = Readonly<Record<string, readonly [number, number]>>;

export function sizeRangesOf(source: InstanceSource): SizeRanges | undefined {
  const settings = settingsOf(source);
  const sizes = {
    agents: settings.map(({ agents }) => agents),
    [source.setting.sizeKey ?? ""]: settings.map(({ size }) => size),
  };
  const ranges = Object.entries(sizes)
    .map(([key, counts]) => [key, [minOf(counts), maxOf(counts)]] as const)
    .filter(([, [least, most]]) => least < most);
  return ranges.length > 0 ? Object.fromEntries(ranges) : undefined;
}

/** An imagined instance may be one that the setting refuses, such as a sample in which no machine can run a job. */
export const ifValid = (setting: Setting, types: Types): Types | undefined =>
  unlessRefused(() => {
    setting.checkTypes?.(types);
    return types;
  });

/** Draws the setting's number of agents from `population` each round. */
export function sampledInstances(
  setting: Setting,
  population: Types,
  seed: number,
  names?: Names,
  context?: unknown,
): InstanceSource {
  const choose = (random: Random): number[] => sampleIndices(random, population.length, setting.agents);
  const draw = (random: Random): Types => choose(random).map((at) => population[at]);
  return {
    setting,
    next(round) {
      const chosen = choose(stream(seed, "sample", round));
      const types = readTypes(
        setting,
        chosen.map((at) => population[at]),
        "instances.sample",
      );
      const all = names?.agents;
      return { setting, types, context, names: all ? { ...names, agents: chosen.map((at) => all[at]) } : names };
    },
    imagine: (present, _round, random) => ({ ...present, types: ifValid(setting, draw(random)) ?? present.types }),
  };
}

/** Puts each instance's setting under its public facts. `usual` stands in for facts that an instance does not bring. */
export function withContexts(source: InstanceSource, usual: () => unknown): InstanceSource {
  const { contextSpace, withContext } = source.setting;
  if (!withContext) return source;
  // An instance that does not change keeps its setting, and with it the optimum.
  const settingFor = memoizeLatest((setting: Setting) =>
    memoizeLatest((context: unknown) => placedIn(setting, readContext(setting, context))),
  );
  const place = (instance: Instance): Instance => {
    const { context = contextSpace && usual() } = instance;
    return context === undefined ? instance : Object.assign({}, instance, settingFor(instance.setting)(context));
  };
  return { ...source, next: (round, overrides) => andThen(source.next(round, overrides), place) };
}
