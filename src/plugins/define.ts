/** Functions that return their argument, so that TypeScript infers a plug-in's types from its spaces and parameters. */

import type { Property } from "../core/names.js";
import type { Fields, MaybePromise } from "../core/plain.js";
import type { SettingName } from "../core/setting.js";
import type { Space, SpaceOfTypes, ValueIn } from "../core/spaces/space.js";
import type { AdviceModel, SettingRules } from "../settings/from-spaces/model.js";
import type { AdvisorFor, AdvisorTraits, BidderFor, BidderTraits } from "./agent-types.js";
import type { MechanismRules } from "./mechanism-types.js";
import type { BuiltInShape, DataShape, ViewFor } from "./types.js";

/** The parameters that a declaration gives: a Standard Schema's output, or else the defaults' own type. */
type ParamsOf<Declared> = Declared extends { readonly "~standard": { readonly types?: infer Types } }
  ? NonNullable<Types> extends { readonly output: infer Output }
    ? Output
    : Fields
  : Declared;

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
  ? BuiltInShape<S>
  : S extends SettingPlugin<infer TypeSpace, infer OutcomeSpace, infer AdviceSpace, infer Declared, infer ContextSpace>
    ? ShapeFrom<TypeSpace, OutcomeSpace, AdviceSpace, Declared, ContextSpace>
    : DataShape;

/** A built-in setting's name, or a user's setting itself. */
type AnySetting = SettingName | { readonly name: string };

/** A mechanism for the setting `S`, which is a built-in one's name or a user's setting itself. */
export type MechanismFor<S, Declared = Fields, State = unknown> = MechanismRules<
  ShapeOf<S>,
  ParamsOf<Declared>,
  S extends SettingName ? Property : string,
  State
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
export function defineMechanism<const S extends AnySetting, Declared extends object = Fields, State = unknown>(
  mechanism: MechanismFor<S, Declared, State>,
): MechanismFor<S, Declared, State> {
  return mechanism;
}

interface AgentModel<S, Declared, Made> {
  readonly name: string;
  readonly about?: string;
  /** Refuses other settings. Without it the plug-in serves all. */
  readonly setting?: S;
  /** An object of defaults, or a Standard Schema such as zod's. An unknown parameter is then an error. */
  readonly params?: Declared;
  create(setup: { params: ParamsOf<Declared>; setting: ViewFor<ShapeOf<S>> }): MaybePromise<Made>;
}

export type AdvisorModelFor<S, Declared = Fields> = AgentModel<S, Declared, AdvisorFor<ShapeOf<S>>> & AdvisorTraits;

export type BidderModelFor<S, Declared = Fields> = AgentModel<S, Declared, BidderFor<ShapeOf<S>>> & BidderTraits;

/**
 * Gives an advisor's functions the types of its setting and of its parameters.
 *
 * @example
 * const lastPrice = defineAdvisor({
 *   name: "last-price",
 *   setting: "single-item",
 *   create: () => ({ advise: ({ history }) => Math.max(0, ...(history.at(-1)?.reports ?? [])) }),
 * });
 */
export function defineAdvisor<const S extends AnySetting = { readonly name: string }, Declared extends object = Fields>(
  advisor: AdvisorModelFor<S, Declared>,
): AdvisorModelFor<S, Declared> {
  return advisor;
}

/**
 * Gives a bidder's functions the types of its setting and of its parameters.
 *
 * @example
 * const cautious = defineBidder({
 *   name: "cautious",
 *   setting: "single-item",
 *   params: { share: 0.5 },
 *   create: ({ params }) => ({ bid: ({ type }) => params.share * type }),
 * });
 */
export function defineBidder<const S extends AnySetting = { readonly name: string }, Declared extends object = Fields>(
  bidder: BidderModelFor<S, Declared>,
): BidderModelFor<S, Declared> {
  return bidder;
}
