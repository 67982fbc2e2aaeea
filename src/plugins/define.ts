/** Functions that return their argument, so that TypeScript infers a plug-in's types from its spaces and parameters. */

import type { MechanismResult } from "../core/mechanism.js";
import type { Property } from "../core/names.js";
import type { Fields, MaybePromise } from "../core/plain.js";
import type { Random } from "../core/random.js";
import type { SettingName } from "../core/setting.js";
import type { Space, SpaceOfTypes, ValueIn } from "../core/spaces/space.js";
import type { AdviceModel, SettingRules } from "../settings/from-spaces/model.js";
import type { AdviceIn, Market, MarketView, MechanismTraits, OutcomeIn, TypeIn } from "./types.js";

/** The parameters that a declaration gives: a Standard Schema's output, or else the defaults' own type. */
type ParamsOf<Declared> = Declared extends { readonly "~standard": { readonly types?: infer Types } }
  ? NonNullable<Types> extends { readonly output: infer Output }
    ? Output
    : Fields
  : Declared;

/** The shapes of a setting's data. */
interface Shape {
  readonly type: unknown;
  readonly outcome: unknown;
  readonly advice: unknown;
  readonly params: unknown;
  readonly context: unknown;
}

interface CommonInput<In extends Shape, P> {
  readonly agents: number;
  readonly advice: In["advice"];
  readonly context: In["context"];
  readonly params: P;
  readonly settingParams: In["params"];
  readonly market: MarketView<In["type"], In["outcome"], In["advice"]>;
}

interface MechanismRules<In extends Shape, P, Claim> extends Omit<MechanismTraits, "params"> {
  readonly about?: string;
  readonly claims?: readonly Claim[];
  run(
    input: CommonInput<In, P> & {
      readonly reports: In["type"][];
      readonly prediction?: In["type"][];
      readonly seed: number;
      readonly random: Random;
    },
  ): MaybePromise<MechanismResult<In["outcome"]>>;
  /** The proven bound on the ratio under truthful reports, or null. */
  guarantee?(input: CommonInput<In, P> & { readonly quality: number; readonly types: In["type"][] }): number | null;
}

type ShapeFrom<TypeSpace, OutcomeSpace, AdviceSpace, Declared, ContextSpace> = {
  type: ValueIn<TypeSpace>;
  outcome: ValueIn<OutcomeSpace>;
  advice: ValueIn<AdviceSpace>;
  params: ParamsOf<Declared>;
  context: ValueIn<ContextSpace>;
};

/** Parts of a setting, by name or as a list of parts that have one. */
type Named<Part> = Readonly<Record<string, Part>> | readonly (Part & { readonly name: string })[];

/** A user's setting. Its type parameters are its spaces and the declaration of its parameters. */
export interface SettingPlugin<
  TypeSpace = Space,
  OutcomeSpace = Space,
  AdviceSpace = OutcomeSpace,
  Declared = Fields,
  ContextSpace = Space,
> extends SettingRules<
    ValueIn<TypeSpace>,
    ValueIn<OutcomeSpace>,
    ValueIn<AdviceSpace>,
    ParamsOf<Declared>,
    ValueIn<ContextSpace>
  > {
  readonly name: string;
  /** The keys that stand beside `setting`: an object of defaults, or a Standard Schema such as zod's. */
  readonly params?: Declared;
  readonly type: TypeSpace;
  readonly outcome: OutcomeSpace;
  /** The space of an instance's public facts. */
  readonly context?: ContextSpace;
  readonly advice?: AdviceModel<
    ValueIn<TypeSpace>,
    ValueIn<AdviceSpace>,
    ParamsOf<Declared>,
    AdviceSpace,
    ValueIn<ContextSpace>
  >;
  readonly mechanisms?: Named<
    MechanismRules<ShapeFrom<TypeSpace, OutcomeSpace, AdviceSpace, Declared, ContextSpace>, Fields, string> & {
      readonly params?: object;
    }
  >;
  readonly generators?: Named<{ create(context: { params: Fields }): unknown; readonly params?: object }>;
}

/**
 * Gives a setting's functions the types that its spaces and parameters imply.
 *
 * @example
 * const bell = defineSetting({
 *   name: "school-bell",
 *   sense: "cost",
 *   type: { number: [7, 10] },
 *   outcome: { number: [7, 10] },
 *   value: ({ type, outcome }) => -Math.abs(type - outcome),
 * });
 */
export function defineSetting<
  const TypeSpace extends SpaceOfTypes<ParamsOf<Declared>>,
  const OutcomeSpace extends Space<ParamsOf<Declared>>,
  const AdviceSpace extends Space<ParamsOf<Declared>> = OutcomeSpace,
  Declared extends object = Record<never, never>,
  const ContextSpace extends Space<ParamsOf<Declared>> = Space<ParamsOf<Declared>>,
>(
  setting: SettingPlugin<TypeSpace, OutcomeSpace, AdviceSpace, Declared, ContextSpace>,
): SettingPlugin<TypeSpace, OutcomeSpace, AdviceSpace, Declared, ContextSpace> {
  return setting;
}

type ShapeOf<S> = S extends SettingName
  ? { type: TypeIn<S>; outcome: OutcomeIn<S>; advice: AdviceIn<S>; params: Omit<Market, "agents">; context: unknown }
  : S extends SettingPlugin<infer TypeSpace, infer OutcomeSpace, infer AdviceSpace, infer Declared, infer ContextSpace>
    ? ShapeFrom<TypeSpace, OutcomeSpace, AdviceSpace, Declared, ContextSpace>
    : Shape;

/** A mechanism for the setting `S`, which is a built-in one's name or a user's setting itself. */
export type MechanismFor<S, Declared = Fields> = MechanismRules<
  ShapeOf<S>,
  ParamsOf<Declared>,
  S extends SettingName ? Property : string
> & {
  readonly name: string;
  readonly setting: S;
  /** An object of defaults, or a Standard Schema such as zod's. An unknown parameter is then an error. */
  readonly params?: Declared;
};

/**
 * Gives a mechanism's functions the types of its setting and of its parameters.
 *
 * @example
 * const earliest = defineMechanism({
 *   name: "earliest",
 *   setting: bell,
 *   claims: ["strategyproof"],
 *   run: ({ reports }) => ({ outcome: Math.min(...reports) }),
 * });
 */
export function defineMechanism<
  const S extends SettingName | { readonly name: string },
  Declared extends object = Fields,
>(mechanism: MechanismFor<S, Declared>): MechanismFor<S, Declared> {
  return mechanism;
}
