/** What a plug-in's file exports by default, and what it is handed. All data is plain, and is the plug-in's own copy. */
import type { PastRound } from "../core/advisor.js";
import type { BidderResult, Lookahead } from "../core/bidder.js";
import type { Settlement } from "../core/decision.js";
import type { CustomName, Property } from "../core/names.js";
import type { Fields, MaybePromise } from "../core/plain.js";
import type { Random } from "../core/random.js";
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

export type TypeIn<S extends SettingName> = Shapes[S]["type"];
export type OutcomeIn<S extends SettingName> = Shapes[S]["outcome"];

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

export interface MechanismInput<S extends SettingName = FirstSettings, P = Fields> extends Market {
  readonly setting: S;
  readonly reports: TypeIn<S>[];
  readonly advice: OutcomeIn<S>;
  readonly prediction?: TypeIn<S>[];
  readonly params: P;
  readonly seed: number;
  readonly random: Random;
}

export interface MechanismPlugin<S extends SettingName = FirstSettings, P = Fields> {
  readonly name: string;
  readonly setting: S;
  readonly claims?: readonly Property[];
  run(input: MechanismInput<S, P>): MaybePromise<{ outcome: OutcomeIn<S>; payments?: readonly number[] }>;
  /** The proven bound on the ratio under truthful reports, or null. */
  guarantee?(input: Market & { readonly quality: number; readonly params: P }): number | null;
}

/** The setting, as `create` gets it. */
export interface SettingView<S extends SettingName = FirstSettings> extends Market {
  readonly name: S;
  value(type: TypeIn<S>, outcome: OutcomeIn<S>, agent: number): number;
  score(types: readonly TypeIn<S>[], outcome: OutcomeIn<S>): number;
  optimum(
    types: readonly TypeIn<S>[],
  ): Promise<{ outcome: OutcomeIn<S>; score: number; bound: number; exact: boolean }>;
  randomType(random: Random): TypeIn<S>;
  randomOutcome(random: Random): OutcomeIn<S>;
  addNoise(types: readonly TypeIn<S>[], noise: number, random: Random): TypeIn<S>[];
}

interface Plugin<S extends SettingName, P, Made> {
  readonly name: string;
  /** Refuses other settings. Without it the plug-in serves all. */
  readonly setting?: S;
  create(context: { params: P; setting: SettingView<S> }): MaybePromise<Made>;
}

type Past<S extends SettingName> = PastRound<TypeIn<S>, OutcomeIn<S>>;

export interface PluginAdvisor<S extends SettingName = FirstSettings> {
  advise(request: {
    round: number;
    history: Past<S>[];
    random: Random;
    types?: TypeIn<S>[];
  }): MaybePromise<OutcomeIn<S> | { advice: OutcomeIn<S>; prediction?: readonly TypeIn<S>[] }>;
  observe?(result: Past<S>): MaybePromise<void>;
  /** An independent copy for a lookahead. Without it, a new advisor is created and shown the history. */
  fork?(): PluginAdvisor<S>;
}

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

export type GeneratorPlugin<S extends SettingName = FirstSettings, P = Fields> = Plugin<S, P, PluginGenerator<S>>;
