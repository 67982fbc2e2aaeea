/** What a plug-in's file exports by default, and what it is handed. All data is plain, and is the plug-in's own copy. */
import type { PastRound } from "../core/advisor.js";
import type { BidderResult, Lookahead } from "../core/bidder.js";
import type { Settlement } from "../core/decision.js";
import type { LotteryResult, Trust } from "../core/mechanism.js";
import type { CustomName, Property } from "../core/names.js";
import type { Fields, MaybePromise } from "../core/plain.js";
import type { Random } from "../core/random.js";
import type { Sense } from "../core/ratio.js";
import type { SettingName } from "../core/setting.js";
import type { Bundles, Valuation } from "../settings/combinatorial/valuation.js";

/** The shapes of a type and of an outcome in each setting. */
export interface Shapes {
  "facility-location": { type: readonly [x: number, y: number]; outcome: readonly [x: number, y: number] };
  scheduling: { type: readonly number[]; outcome: readonly number[] };
  "house-allocation": { type: readonly number[]; outcome: readonly (number | null)[] };
  "multi-unit": { type: readonly (readonly [quantity: number, value: number])[]; outcome: readonly number[] };
  combinatorial: { type: Valuation; outcome: Bundles };
  "facility-line": { type: number; outcome: number };
  "single-item": { type: number; outcome: number | null };
  [custom: CustomName]: { type: unknown; outcome: unknown };
}

/** Generic types default to these settings, so that code which was written against them keeps its narrow types. */
type FirstSettings = "facility-location" | "scheduling" | "house-allocation" | "multi-unit" | "combinatorial";

/** An agent's type in a built-in setting. */
export type TypeIn<S extends SettingName> = Shapes[S]["type"];

/** An outcome in a built-in setting. */
export type OutcomeIn<S extends SettingName> = Shapes[S]["outcome"];

/** Advice in a built-in setting: an outcome, or a predicted price for a single item. */
export type AdviceIn<S extends SettingName> = OutcomeIn<S> & (S extends "single-item" ? number : unknown);

/** A market's sizes and options. Each is present where the setting has it. */
export interface Market {
  readonly agents: number;
  readonly jobs?: number;
  readonly houses?: number;
  readonly units?: number;
  readonly items?: number;
  readonly objective?: string;
  readonly normalization?: string;
}

/** What a mechanism's `run` gets. */
export interface MechanismInput<S extends SettingName = FirstSettings, P = Fields> extends Market {
  readonly setting: S;
  readonly reports: TypeIn<S>[];
  readonly advice: AdviceIn<S>;
  readonly prediction?: TypeIn<S>[];
  readonly params: P;
  /** These two are always given. They are optional so that a test which builds an input need not state them. */
  readonly settingParams?: Readonly<Fields>;
  readonly market?: SettingView<S>;
  readonly seed: number;
  readonly random: Random;
}

/** What a mechanism may declare beside its functions. */
export interface MechanismTraits {
  /** An object of defaults, or a Standard Schema such as zod's. An unknown parameter is then an error. */
  readonly params?: object;
  /** The parameter that may be `adaptive`, and the values among which it then chooses. */
  readonly trust?: Trust;
  /** False if a request to `solve` may leave the advice out. */
  readonly needsAdvice?: boolean;
  /** True if it reads `prediction`. */
  readonly needsPrediction?: boolean;
  /** True if it draws from `seed`. One that calls `random` need not say so. */
  readonly randomized?: boolean;
}

/** A mechanism for a built-in setting. `defineMechanism` also types lotteries, parameters and users' settings. */
export interface MechanismPlugin<S extends SettingName = FirstSettings, P = Fields> extends MechanismTraits {
  readonly name: string;
  readonly setting: S;
  readonly claims?: readonly Property[];
  run(
    input: MechanismInput<S, P>,
  ): MaybePromise<
    | { outcome: OutcomeIn<S>; payments?: readonly number[] }
    | (S extends FirstSettings ? never : LotteryResult<OutcomeIn<S>>)
  >;
  /** The proven bound on the ratio under truthful reports, or null. */
  guarantee?(input: Market & { readonly quality: number; readonly params: P }): number | null;
}

/** What a plug-in can ask of a setting with types `T`, outcomes `O` and advice `A`. */
export interface MarketView<T, O, A> {
  readonly agents: number;
  readonly sense: Sense;
  /** False where the setting has advice of its own, such as a predicted price. */
  readonly isAdviceAnOutcome: boolean;
  value(type: T, outcome: O, agent: number): number;
  values(types: readonly T[], outcome: O): number[];
  score(types: readonly T[], outcome: O, payments?: readonly number[]): number;
  optimum(types: readonly T[]): Promise<{ outcome: O; score: number; bound: number; exact: boolean }>;
  perfectAdvice(types: readonly T[]): Promise<A>;
  randomType(random: Random): T;
  randomOutcome(random: Random): O;
  randomAdvice(random: Random): A;
  addNoise(types: readonly T[], noise: number, random: Random): T[];
}

/** The members that are always there, but that a test's stand-in for a setting may leave out. */
type Extras = "sense" | "isAdviceAnOutcome" | "values" | "perfectAdvice" | "randomAdvice";

type ViewIn<S extends SettingName> = MarketView<TypeIn<S>, OutcomeIn<S>, AdviceIn<S>>;

/** The setting, as `create` gets it. */
export interface SettingView<S extends SettingName = FirstSettings>
  extends Market,
    Omit<ViewIn<S>, Extras>,
    Partial<Pick<ViewIn<S>, Extras>> {
  readonly name: S;
}

interface Plugin<S extends SettingName, P, Made> {
  readonly name: string;
  /** Refuses other settings. Without it the plug-in serves all. */
  readonly setting?: S;
  /** An object of defaults, or a Standard Schema such as zod's. */
  readonly params?: object;
  create(context: { params: P; setting: SettingView<S> }): MaybePromise<Made>;
}

type Past<S extends SettingName> = PastRound<TypeIn<S>, OutcomeIn<S>>;

export interface PluginAdvisor<S extends SettingName = FirstSettings> {
  advise(request: {
    round: number;
    /** The round's label, where rounds are the periods of a data file. */
    period?: string;
    history: Past<S>[];
    random: Random;
    types?: TypeIn<S>[];
  }): MaybePromise<OutcomeIn<S> | { advice: OutcomeIn<S>; prediction?: readonly TypeIn<S>[] }>;
  observe?(result: Past<S>): MaybePromise<void>;
  /** An independent copy for a lookahead. Without it, a new advisor is created and shown the history. */
  fork?(): PluginAdvisor<S>;
}

/** An advisor, which recommends an outcome before each round's reports. */
export interface AdvisorPlugin<S extends SettingName = FirstSettings, P = Fields>
  extends Plugin<S, P, PluginAdvisor<S>> {
  readonly sees?: readonly "types"[];
}

type Result<S extends SettingName> = BidderResult<TypeIn<S>, OutcomeIn<S>>;

/** `utility` is this bidder's, by its true type. */
type PluginEvaluate<S extends SettingName> = (
  profiles: readonly (readonly TypeIn<S>[])[],
) => Promise<(Settlement<OutcomeIn<S>> & { utility: number })[]>;

export interface PluginBidder<S extends SettingName = FirstSettings> {
  bid(request: {
    round: number;
    agent: number;
    type: TypeIn<S>;
    advice: OutcomeIn<S>;
    history: Result<S>[];
    random: Random;
    others?: TypeIn<S>[];
    reports?: TypeIn<S>[];
    evaluate?: PluginEvaluate<S>;
    lookahead?: Lookahead<TypeIn<S>, OutcomeIn<S>>;
  }): MaybePromise<TypeIn<S>>;
  /** `hindsight` comes with `sees: ["hindsight"]`: the finished round's reports, and its mechanism to try others on. */
  observe?(
    result: Result<S>,
    hindsight?: { agent: number; reports: TypeIn<S>[]; others: TypeIn<S>[]; evaluate: PluginEvaluate<S> },
  ): MaybePromise<void>;
  /** With `sees: ["hindsight"]`: its total regret so far, for the summary. */
  regret?(): MaybePromise<number>;
}

/** A model of a bidder, which chooses what to report. */
export interface BidderPlugin<S extends SettingName = FirstSettings, P = Fields> extends Plugin<S, P, PluginBidder<S>> {
  readonly sees?: readonly ("others" | "evaluate" | "lookahead" | "hindsight")[];
}

export interface PluginGenerator<S extends SettingName = FirstSettings> {
  generate(request: {
    round: number;
    random: Random;
  }): MaybePromise<
    readonly TypeIn<S>[] | { types: readonly TypeIn<S>[]; units?: number; items?: number; advice?: OutcomeIn<S> }
  >;
  observe?(result: { round: number; types: TypeIn<S>[] }): MaybePromise<void>;
}

/** A generator, which makes each round's true types. */
export type GeneratorPlugin<S extends SettingName = FirstSettings, P = Fields> = Plugin<S, P, PluginGenerator<S>>;
