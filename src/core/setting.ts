import { InputError, within } from "./errors.js";
import { LIMITS } from "./limits.js";
import type { Moves } from "./moves.js";
import type { ParamSchema } from "./params.js";
import type { Fields, MaybePromise } from "./plain.js";
import type { Random } from "./random.js";
import type { Sense } from "./ratio.js";
import { readEach, readList, unexpected } from "./read.js";
import { withCommas } from "./text.js";

export type SettingName = "facility-location" | "scheduling" | "house-allocation" | "multi-unit" | "combinatorial";

export interface Optimum<O> {
  readonly outcome: O;
  /** The score of `outcome`: the best known. */
  readonly score: number;
  /** A proven bound on the other side; equal to `score` when `exact`. */
  readonly bound: number;
  readonly exact: boolean;
}

/** An outcome with each agent's payment. An agent that is paid has a negative one. */
export interface Decision<O = unknown> {
  readonly outcome: O;
  readonly payments: readonly number[];
}

/** What the predictor says before any report is seen. */
export interface Recommendation<T = unknown, O = unknown> {
  readonly advice: O;
  readonly prediction?: readonly T[] | undefined;
}

/** A property that a single truthful round can break. */
export interface OutcomeProperty<T, O> {
  readonly name: "individually-rational" | "no-subsidy" | "pareto-efficient";
  /** Who is wronged and how, if the property is broken by more than `tolerance`. */
  breach(types: readonly T[], advice: O, decision: Decision<O>, tolerance: number): Breach | undefined;
}

export interface Breach {
  readonly agents: readonly number[];
  readonly amount: number;
  readonly description: string;
}

/**
 * A kind of market at one size, with types `T` and outcomes `O`. The engine, the agents and the analyses know a
 * setting through this interface alone. Types and outcomes are plain data, and are never mutated.
 */
export interface Setting<T = unknown, O = unknown> {
  readonly name: SettingName;
  readonly sense: Sense;
  readonly agents: number;
  /** The number of jobs, houses, units or items; 0 in facility location. */
  readonly size: number;
  /** The name of `size`, where it is the length of a type and so is not in `context`. */
  readonly sizeKey?: string;
  /** Where the optimum is hard to find, the nodes after which its search is cut short. */
  readonly nodeBudget?: number;
  /** What a request states beside the types: `objective`, `normalization`, `units` or `items`. */
  readonly context: Readonly<Fields>;
  readonly properties: readonly OutcomeProperty<T, O>[];
  readonly moves: Moves<T, O>;

  readType(raw: unknown): T;
  /** A quick check of a very long list, which is then used as it is. It must forget all that it knew of that list. */
  areTypes?(list: readonly unknown[]): list is T[];
  /** Says that the caller is done with these types, so that memory held for them may serve others. */
  release?(types: readonly T[]): void;
  /** Refuses types that are each valid but not together. */
  checkTypes?(types: readonly T[]): void;
  /** Stands in for `readType` where predictions are held to more. */
  readPredictedType?(raw: unknown): T;
  /** Refuses whatever is not a feasible outcome. */
  readOutcome(raw: unknown): O;

  /** Each agent's value for an outcome. A cost is a negative value. */
  values(types: readonly T[], outcome: O): number[];
  value(type: T, outcome: O, agent: number): number;
  score(types: readonly T[], outcome: O): number;
  optimum(types: readonly T[]): MaybePromise<Optimum<O>>;
  /** What one agent gets, in a few words. */
  shareOf(outcome: O, agent: number): string;
  /** The error η of earlier work, where the setting has one. */
  predictionError?(types: readonly T[], given: Recommendation<T, O>, optimum: Optimum<O>): number | null;

  /** A draw of the `uniform` generator. */
  randomType(random: Random): T;
  /** Where outcomes have no bounds of their own, `near` says which region is meant. */
  randomOutcome(random: Random, near?: readonly T[]): O;
  /** The types as a predictor with this much noise sees them. */
  addNoise(types: readonly T[], noise: number, random: Random): T[];
}

/** The sizes and options from which a setting is made. */
export interface Shape {
  readonly agents: number;
  readonly size: number;
  readonly options: Readonly<Fields>;
}

export interface SettingDefinition<T = unknown, O = unknown> {
  readonly name: SettingName;
  readonly about: string;
  /** Keys that stand beside `setting` in a scenario or request. */
  readonly options: ParamSchema;
  readonly agents: { readonly least: number; readonly usual: number };
  readonly size?: {
    readonly key: "jobs" | "houses" | "units" | "items";
    readonly usual: number;
    readonly most: number;
    /** True where the size is the length of a type, and so is never stated beside given types. */
    readonly isRowLength: boolean;
  };
  create(shape: Shape): Setting<T, O>;
}

const WORTH_NOT_COPYING = 50_000;

/** Reads one type for each agent. */
export function readTypes<T>(setting: Setting<T, unknown>, raw: unknown, key: string): T[] {
  return within([key], () => {
    const list = readList(raw, "a type for each agent", setting.agents);
    const types = list.length > WORTH_NOT_COPYING && setting.areTypes?.(list) ? list : readEach(list, setting.readType);
    setting.checkTypes?.(types);
    return types;
  });
}

export function readRecommendation<T, O>(setting: Setting<T, O>, raw: Fields): Recommendation<T, O> {
  const advice = within(["advice"], () => setting.readOutcome(raw.advice));
  if (raw.prediction === undefined || raw.prediction === null) return { advice };
  const prediction = within(["prediction"], () =>
    readEach(
      readList(raw.prediction, "a predicted type for each agent", setting.agents),
      setting.readPredictedType ?? setting.readType,
    ),
  );
  return { advice, prediction };
}

/** The setting that fits `raw.types`, with `raw.units` or `raw.items` where it needs one, and those types checked. */
export function readInstance<T, O>(
  definition: SettingDefinition<T, O>,
  options: Fields,
  raw: Fields,
): { setting: Setting<T, O>; types: T[] } {
  const list = within(["types"], () => readList(raw.types, "a list with a type for each agent"));
  const { least } = definition.agents;
  if (list.length < least || list.length > LIMITS.agents) {
    throw new InputError(`expected ${least} to ${withCommas(LIMITS.agents)} agents, got ${list.length}`, ["types"]);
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
