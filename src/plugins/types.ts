/** The shapes of a setting's data, and the view of a setting that plug-ins get. */
import type { CustomName } from "../core/names.js";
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
export type FirstSettings = "facility-location" | "scheduling" | "house-allocation" | "multi-unit" | "combinatorial";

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
  /** With roles, say whose type it is to be. */
  randomType(random: Random, agent?: number): T;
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

/** The shapes of one setting's data. */
export interface DataShape {
  readonly type: unknown;
  readonly outcome: unknown;
  readonly advice: unknown;
  readonly params: unknown;
  readonly context: unknown;
}

export type BuiltInShape<S extends SettingName, A = AdviceIn<S>> = {
  type: TypeIn<S>;
  outcome: OutcomeIn<S>;
  advice: A;
  params: Omit<Market, "agents">;
  context: unknown;
};

export type ViewFor<In extends DataShape> = MarketView<In["type"], In["outcome"], In["advice"]>;
