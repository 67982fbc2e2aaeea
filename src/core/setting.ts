import type { Decision, Valuations } from "./decision.js";
import type { Moves } from "./moves.js";
import type { CustomName } from "./names.js";
import type { ParamSchema } from "./params.js";
import { type Fields, type MaybePromise, memoize } from "./plain.js";
import type { OutcomeProperty } from "./property.js";
import type { Random } from "./random.js";
import type { Sense } from "./ratio.js";
import type { FeasibleSet } from "./spaces/feasible-set.js";
import type { RealOutcomes } from "./tolerance.js";
import type { ValueSpace } from "./value-space.js";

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

export interface Optimum<O> {
  readonly outcome: O;
  /** The best score known. It is that of `outcome`, unless the setting has a benchmark. */
  readonly score: number;
  /** A proven bound on the other side; equal to `score` when `exact`. */
  readonly bound: number;
  readonly exact: boolean;
}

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

/** What the predictor says before any report is seen. */
export interface Recommendation<T = unknown, O = unknown> {
  readonly advice: O;
  readonly prediction?: readonly T[] | undefined;
}

/** What a setting is, at one size. */
interface SettingFacts {
  readonly name: SettingName;
  readonly sense: Sense;
  readonly agents: number;
  /** The number of things to give out; 0 where the setting has no such size. */
  readonly size: number;
  /** The name of `size`, where it is the length of a type and so is not among `params`. */
  readonly sizeKey?: string;
  /** What a request states beside the types: the setting's parameters, and a size that the types do not show. */
  readonly params: Readonly<Fields>;
  /** Whether agents pay, or are paid. */
  readonly hasMoney?: boolean;
  /** Each round's one item is worth its type to whoever wins it, so that the liquid optimum is known. */
  readonly sellsOneItem?: boolean | undefined;
}

/** Who may be what, and who may say what. For readers of input, bidders and searches. */
interface TypeRules<T, O> {
  /** Agents with the same role have the very same space. */
  typeSpace(agent: number): ValueSpace<T>;
  /** Whether the agents' spaces differ. */
  readonly hasRoles?: boolean;
  /** Refuses types that are each valid but not together. */
  checkTypes?(types: readonly T[]): void;
  /** Stands in for the space's `read` where predictions are held to more. */
  readPredictedType?(raw: unknown): T;
  /** Whether a lie is possible. Absent if every lie is. Ask through `mayReport`. */
  canReport?(agent: number, type: T, report: T): boolean;
  /** The types as a predictor with this much noise sees them. */
  addNoise(types: readonly T[], noise: number, random: Random): T[];
  readonly moves: Moves<T, O>;
}

/** What may be chosen and advised. For mechanisms, advisors and domains. */
interface OutcomeRules<T, O> {
  /** Refuses whatever is not a feasible outcome. */
  readOutcome(raw: unknown): O;
  /** Where outcomes have no bounds of their own, `near` says which region is meant. */
  randomOutcome(random: Random, near?: readonly T[]): O;
  /** Every feasible outcome, where there are finitely many. They are made on demand. */
  allOutcomes?(): Iterable<O> | undefined;
  /** Present where outcomes hold real numbers. */
  readonly realOutcomes?: RealOutcomes<O> | undefined;
  /** Present where the advice is not judged as an outcome. */
  readonly ownAdvice?: AdviceRules<T> | undefined;
  /** Advice means the same whoever the agents are, as a site or a price does. */
  readonly isAdviceAnonymous?: boolean;
  /** Present in a setting that is declared by its spaces. */
  readonly spaces?: { readonly outcomes: FeasibleSet<O>; readonly advice: FeasibleSet };
  /** What one agent gets, in a few words. `names` are those of the things that are given out. */
  shareOf(outcome: O, agent: number, names?: readonly string[]): string;
}

/** What an outcome is held against. For measures and audits. */
interface Standards<T, O> {
  optimum(types: readonly T[]): MaybePromise<Optimum<O>>;
  /** Where the optimum is hard to find, the nodes after which its search is cut short. */
  readonly nodeBudget?: number;
  /** About how many calls of a simple mechanism an optimum takes, where its size does not tell. */
  readonly optimumCost?: number;
  /** The score depends on the payments, as revenue does. Its ratio may be infinite, so totals are compared. */
  readonly scoresPayments?: boolean;
  /** The optimum is a number that stands for the best, which a score may beat. */
  readonly hasBenchmark?: boolean;
  /** Throws if a user's optimum is not one that ratios can be taken of, or if the decision or the advice beats it. */
  checkOptimum?(types: readonly T[], best: Optimum<O>, decision: Decision<O>, advice?: O): void;
  /** Searches for an outcome that beats a user's optimum of these types, and throws if it finds one. */
  challengeOptimum?(types: readonly T[]): Promise<void>;
  /** The values that one such search computes; 0 if there is no optimum of the user's to challenge. */
  readonly challengeWork?: number;
  /** The error η of earlier work, where the setting has one. */
  predictionError?(types: readonly T[], given: Recommendation<T, O>, optimum: Optimum<O>): number | null;
  readonly properties: readonly OutcomeProperty<T, O>[];
}

/**
 * A kind of market at one size, with types `T` and outcomes `O`. The engine, the agents and the analyses know a
 * setting through this interface alone. Types and outcomes are plain data, and are never mutated.
 */
export interface Setting<T = unknown, O = unknown>
  extends SettingFacts,
    TypeRules<T, O>,
    OutcomeRules<T, O>,
    Valuations<T, O>,
    Standards<T, O> {
  /** The space of an instance's public facts, if the setting declares one. */
  readonly contextSpace?: ValueSpace | undefined;
  /** They mean the same whoever the agents are, as the candidates' positions do. */
  readonly isContextAnonymous?: boolean;
  /** The setting whose rules hold under these public facts. Absent if no rule can read them. */
  withContext?(context: unknown): Setting<T, O>;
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
  ({ agents, size, sizeKey, params }: Setting): Readonly<Fields> => ({
    agents,
    ...(sizeKey && { [sizeKey]: size }),
    ...params,
  }),
);
