/** The published types of a mechanism, derived from those that the engine passes. All data is the plug-in's own copy. */
import type { Notes } from "../core/decision.js";
import type { GuaranteeInput, LotteryResult, Mechanism, MechanismResult, RunInput } from "../core/mechanism.js";
import type { Property } from "../core/names.js";
import type { Fields, Keyed, MaybePromise } from "../core/plain.js";
import type { SettingName } from "../core/setting.js";
import type { BuiltInShape, DataShape, FirstSettings, Market, OutcomeIn, SettingView, ViewFor } from "./types.js";

type CoreInput<In extends DataShape, P> = RunInput<In["type"], In["outcome"], P, In["advice"]> &
  GuaranteeInput<In["type"], In["outcome"], P, In["advice"]>;

/** What `run` and `guarantee` both get. */
type CommonInput<In extends DataShape, P, State> = Pick<CoreInput<In, P>, "agents" | "advice" | "params"> &
  Keyed<"context", In["context"]> &
  Keyed<"state", State> & { readonly prediction?: In["type"][] };

/** The setting's parameters, and its functions. */
interface Surroundings<Params, View> {
  readonly settingParams: Params;
  readonly market: View;
}

type RunPart<In extends DataShape> = Pick<RunInput, "seed" | "random"> & {
  readonly reports: In["type"][];
  /** What each agent has left, where there are budgets. */
  readonly budgets?: number[];
};

type GuaranteePart<In extends DataShape> = Pick<GuaranteeInput, "quality"> &
  Partial<Pick<GuaranteeInput, "isPredictionCorrect">> & { readonly types: In["type"][] };

/** What a mechanism may declare beside its functions. */
export interface MechanismTraits
  extends Pick<
    Mechanism,
    "trust" | "needsAdvice" | "needsPrediction" | "randomized" | "boundsEveryDraw" | "initialState"
  > {
  readonly about?: string;
  /** An object of defaults, or a Standard Schema such as zod's. An unknown parameter is then an error. */
  readonly params?: object;
}

type FullInput<In extends DataShape, P, State> = CommonInput<In, P, State> & Surroundings<In["params"], ViewFor<In>>;

export interface MechanismRules<In extends DataShape, P, Claim, State = unknown>
  extends Omit<MechanismTraits, "params"> {
  readonly claims?: readonly Claim[];
  readonly initialState?: State;
  run(
    input: FullInput<In, P, NoInfer<State>> & RunPart<In>,
  ): MaybePromise<MechanismResult<In["outcome"]> & { readonly state?: NoInfer<State> }>;
  /** The proven bound on the ratio under truthful reports, or null. */
  guarantee?(input: FullInput<In, P, NoInfer<State>> & GuaranteePart<In>): number | null;
}

/** These are always given. They are optional so that a test which builds an input need not state them. */
type Stated<S extends SettingName> = Partial<Surroundings<Readonly<Fields>, SettingView<S>>>;

/** What a mechanism's `run` gets. */
export interface MechanismInput<S extends SettingName = FirstSettings, P = Fields>
  extends Market,
    CommonInput<BuiltInShape<S>, P, unknown>,
    RunPart<BuiltInShape<S>>,
    Stated<S> {
  readonly setting: S;
}

/** A mechanism for a built-in setting. `defineMechanism` also types lotteries, parameters and users' settings. */
export interface MechanismPlugin<S extends SettingName = FirstSettings, P = Fields> extends MechanismTraits {
  readonly name: string;
  readonly setting: S;
  readonly claims?: readonly Property[];
  run(
    input: MechanismInput<S, P>,
  ): MaybePromise<
    | ({ outcome: OutcomeIn<S>; payments?: readonly number[] } & Notes)
    | (S extends FirstSettings ? never : LotteryResult<OutcomeIn<S>> & Notes)
  >;
  /** The proven bound on the ratio under truthful reports, or null. */
  guarantee?(
    input: Market & { readonly quality: number; readonly params: P } & Partial<
        CommonInput<BuiltInShape<S>, P, unknown> & GuaranteePart<BuiltInShape<S>> & Stated<S>
      >,
  ): number | null;
}
