import { type AdviceRules, adviceRulesOf } from "./advice.js";
import type { Decision } from "./decision.js";
import { InputError, within } from "./errors.js";
import { LIMITS } from "./limits.js";
import type { Moves } from "./moves.js";
import type { CustomName } from "./names.js";
import type { ParamSchema } from "./params.js";
import { type Fields, type MaybePromise, memoize } from "./plain.js";
import type { OutcomeProperty } from "./property.js";
import type { Random } from "./random.js";
import type { Sense } from "./ratio.js";
import { readEach, readList, unexpected } from "./read.js";
import type { FeasibleSet } from "./spaces/feasible-set.js";
import type { CompiledSpace } from "./spaces/space.js";
import { withCommas } from "./text.js";

/** The name of a built-in setting, or of a user's own. */
export type SettingName =
  | "facility-location"
  | "scheduling"
  | "house-allocation"
  | "multi-unit"
  | "combinatorial"
  | "facility-line"
  | "single-item"
  | CustomName;

/** A user's optimum is challenged only where that takes at most this many values. */
export const MOST_CHALLENGE_WORK = 5e6;

/** The real numbers in outcomes. `withNumbers` gives nothing if no such outcome is feasible. */
export interface RealOutcomes<O = unknown> {
  numbers(outcome: O): readonly number[];
  withNumbers(outcome: O, numbers: readonly number[]): O | undefined;
}

export interface Optimum<O> {
  readonly outcome: O;
  /** The best score known. It is that of `outcome`, unless the setting has a benchmark. */
  readonly score: number;
  /** A proven bound on the other side; equal to `score` when `exact`. */
  readonly bound: number;
  readonly exact: boolean;
}

/** What the predictor says before any report is seen. */
export interface Recommendation<T = unknown, O = unknown> {
  readonly advice: O;
  readonly prediction?: readonly T[] | undefined;
}

/**
 * A kind of market at one size, with types `T` and outcomes `O`. The engine, the agents and the analyses know a
 * setting through this interface alone. Types and outcomes are plain data, and are never mutated.
 */
export interface Setting<T = unknown, O = unknown> {
  readonly name: SettingName;
  readonly sense: Sense;
  readonly agents: number;
  /** The number of things to give out; 0 where the setting has no such size. */
  readonly size: number;
  /** The name of `size`, where it is the length of a type and so is not in `context`. */
  readonly sizeKey?: string;
  /** Where the optimum is hard to find, the nodes after which its search is cut short. */
  readonly nodeBudget?: number;
  /** What a request states beside the types: the setting's parameters, and a size that the types do not show. */
  readonly context: Readonly<Fields>;
  readonly properties: readonly OutcomeProperty<T, O>[];
  readonly moves: Moves<T, O>;
  /** Whether agents pay, or are paid. */
  readonly hasMoney?: boolean;
  /** The score depends on the payments, as revenue does. Its ratio may be infinite, so totals are compared. */
  readonly scoresPayments?: boolean;
  /** The optimum is a number that stands for the best, which a score may beat. */
  readonly hasBenchmark?: boolean;
  /** Present where the advice is not judged as an outcome. */
  readonly ownAdvice?: AdviceRules<T> | undefined;
  /** Advice means the same whoever the agents are, as a site or a price does. */
  readonly isAdviceAnonymous?: boolean;
  /** About how many calls of a simple mechanism an optimum takes, where its size does not tell. */
  readonly optimumCost?: number;
  /** Present where outcomes hold real numbers. */
  readonly realOutcomes?: RealOutcomes<O> | undefined;
  /** Present in a setting that is declared by its spaces. */
  readonly spaces?: {
    readonly type: CompiledSpace<T>;
    readonly outcomes: FeasibleSet<O>;
    readonly advice: FeasibleSet;
  };

  readType(raw: unknown): T;
  /** Refuses types that are each valid but not together. */
  checkTypes?(types: readonly T[]): void;
  /** Stands in for `readType` where predictions are held to more. */
  readPredictedType?(raw: unknown): T;
  /** Refuses whatever is not a feasible outcome. */
  readOutcome(raw: unknown): O;

  /** Each agent's value for an outcome. A cost is a negative value. */
  values(types: readonly T[], outcome: O): number[];
  value(type: T, outcome: O, agent: number): number;
  /** Without `payments`, nobody pays. */
  score(types: readonly T[], outcome: O, payments?: readonly number[]): number;
  optimum(types: readonly T[]): MaybePromise<Optimum<O>>;
  /** Throws if a user's optimum is not one that ratios can be taken of, or if the decision or the advice beats it. */
  checkOptimum?(types: readonly T[], best: Optimum<O>, decision: Decision<O>, advice?: O): void;
  /** Searches for an outcome that beats a user's optimum of these types, and throws if it finds one. */
  challengeOptimum?(types: readonly T[]): Promise<void>;
  /** The values that one such search computes; 0 if there is no optimum of the user's to challenge. */
  readonly challengeWork?: number;
  /** What one agent gets, in a few words. `names` are those of the things that are given out. */
  shareOf(outcome: O, agent: number, names?: readonly string[]): string;
  /** The error η of earlier work, where the setting has one. */
  predictionError?(types: readonly T[], given: Recommendation<T, O>, optimum: Optimum<O>): number | null;

  /** For a finite domain: the types whose numbers come from this list. Made on demand, like the next two. */
  typesFrom?(numbers: readonly number[]): Iterable<T>;
  /** Every type, and every feasible outcome, where there are finitely many. */
  allTypes?(): Iterable<T> | undefined;
  allOutcomes?(): Iterable<O> | undefined;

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

export interface SettingDefinition<T = unknown, O = unknown, N extends SettingName = SettingName> {
  readonly name: N;
  readonly about: string;
  /** Keys that stand beside `setting` in a scenario or request. */
  readonly options: ParamSchema;
  readonly agents: {
    readonly least: number;
    readonly usual: number;
    /** Searches try more agents than a scenario has only if this is stated. */
    readonly most?: number | undefined;
    /** Nothing says that its claims are meant for fewer agents than a scenario has, so searches try no fewer. */
    readonly isLeastUnknown?: boolean;
  };
  readonly size?: {
    readonly key: string;
    readonly usual: number;
    readonly most: number;
    /** True where the size is the length of a type, and so is never stated beside given types. */
    readonly isRowLength: boolean;
    /** Unless a scenario states it, it is the number of agents. */
    readonly followsAgents?: boolean;
  };
  /** The names of its properties, where those are its author's own. */
  readonly ownProperties?: readonly string[];
  create(shape: Shape): Setting<T, O>;
}

/** A setting's sizes and parameters, by their names in a scenario. */
export const marketOf = memoize(
  ({ agents, size, sizeKey, context }: Setting): Readonly<Fields> => ({
    agents,
    ...(sizeKey && { [sizeKey]: size }),
    ...context,
  }),
);

/** Reads one type for each agent. */
export function readTypes<T>(setting: Setting<T, unknown>, raw: unknown, key: string): T[] {
  return within([key], () => {
    const list = readList(raw, "a type for each agent", setting.agents);
    const types = readEach(list, setting.readType);
    setting.checkTypes?.(types);
    return types;
  });
}

export function readRecommendation(setting: Setting, raw: Fields): Recommendation {
  const advice = within(["advice"], () => adviceRulesOf(setting).read(raw.advice));
  if (raw.prediction === undefined || raw.prediction === null) return { advice };
  const prediction = within(["prediction"], () =>
    readEach(
      readList(raw.prediction, "a predicted type for each agent", setting.agents),
      setting.readPredictedType ?? setting.readType,
    ),
  );
  return { advice, prediction };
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
export const hasNumberTypes = ({ spaces }: Setting): boolean =>
  spaces?.type.ranges.length === 1 && spaces.type.cells[0].length === 0;
