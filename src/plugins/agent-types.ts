/** The published types of advisors, bidders and generators, derived from those that the engine passes. */

import type { AdvisorModel, Candidate, ObservedRound, PastRound } from "../core/advisor.js";
import type { BIDDER_VIEWS, BidderResult, BidRequest } from "../core/bidder.js";
import type { Decision } from "../core/decision.js";
import type { Logged, Observation } from "../core/log.js";
import type { Fields, Keyed, MaybePromise } from "../core/plain.js";
import type { Random } from "../core/random.js";
import type { SettingName } from "../core/setting.js";
import type { BuiltInShape, DataShape, FirstSettings, OutcomeIn, SettingView, TypeIn } from "./types.js";

/** A round as an agent is told of it. */
type Told<Round, In extends DataShape> = Omit<Round, "advice" | "context"> & { readonly advice: In["advice"] } & Keyed<
    "context",
    In["context"]
  >;

type Past<In extends DataShape> = Told<PastRound<In["type"], In["outcome"]>, In>;

export interface AdvisorFor<In extends DataShape> {
  advise(
    request: Keyed<"context", In["context"]> & {
      round: number;
      /** The round's label, where rounds are the periods of a data file. */
      period?: string;
      history: Past<In>[];
      random: Random;
      /** With `sees: ["types"]`. */
      types?: In["type"][];
      /** With `choosesAmong`: what each advisor under `of` says. */
      candidates?: Candidate<In["type"], In["advice"]>[];
    },
  ): MaybePromise<
    In["advice"] | ({ advice: In["advice"]; prediction?: readonly In["type"][]; followed?: string } & Logged)
  >;
  /** With `choosesAmong`, `scores` has what the lane's mechanism would have scored with each candidate's advice. */
  observe?(result: Past<In> & Pick<ObservedRound, "scores">): Observation;
  /** An independent copy for a lookahead. Without it, a new advisor is created and shown the history. */
  fork?(): AdvisorFor<In>;
}

type Result<In extends DataShape> = Told<BidderResult<In["type"], In["outcome"]>, In>;

/** `utility` is this bidder's, by its true type. */
type Evaluate<In extends DataShape> = (
  profiles: readonly (readonly In["type"][])[],
) => Promise<(Decision<In["outcome"]> & { utility: number; standardError?: number })[]>;

type Policy<In extends DataShape> = (view: {
  type: In["type"];
  advice: In["advice"];
  truthfulOutcome: In["outcome"];
}) => In["type"];

export interface BidderFor<In extends DataShape> {
  bid(
    request: Pick<BidRequest, "round" | "agent" | "random" | "budget"> &
      Keyed<"context", In["context"]> & {
        type: In["type"];
        advice: In["advice"];
        history: Result<In>[];
        others?: In["type"][];
        reports?: In["type"][];
        evaluate?: Evaluate<In>;
        lookahead?: {
          readonly learns: boolean;
          utilities(policies: readonly Policy<In>[], horizon: number, draw?: number): Promise<number[]>;
        };
      },
  ): MaybePromise<In["type"]>;
  /** `hindsight` comes with `sees: ["hindsight"]`: the finished round's reports, and its mechanism to try others on. */
  observe?(
    result: Result<In>,
    hindsight?: { agent: number; reports: In["type"][]; others: In["type"][]; evaluate: Evaluate<In> },
  ): Observation;
  /** With `sees: ["hindsight"]`: its total regret so far, for the summary. */
  regret?(): MaybePromise<number>;
}

export interface AdvisorTraits extends Partial<Pick<AdvisorModel, "sees" | "learns" | "choosesAmong">> {}

export interface BidderTraits {
  readonly sees?: readonly (typeof BIDDER_VIEWS)[number][];
}

interface Plugin<S extends SettingName, P, Made> {
  readonly name: string;
  /** Refuses other settings. Without it the plug-in serves all. */
  readonly setting?: S;
  /** An object of defaults, or a Standard Schema such as zod's. */
  readonly params?: object;
  create(setup: { params: P; setting: SettingView<S> }): MaybePromise<Made>;
}

/** An advisor for a built-in setting. `defineAdvisor` also types parameters and users' settings. */
export interface AdvisorPlugin<S extends SettingName = FirstSettings, P = Fields>
  extends Plugin<S, P, AdvisorFor<BuiltInShape<S, OutcomeIn<S>>>>,
    AdvisorTraits {}

/** A model of a bidder in a built-in setting. `defineBidder` also types parameters and users' settings. */
export interface BidderPlugin<S extends SettingName = FirstSettings, P = Fields>
  extends Plugin<S, P, BidderFor<BuiltInShape<S, OutcomeIn<S>>>>,
    BidderTraits {}

interface GeneratorFor<S extends SettingName> {
  generate(request: {
    round: number;
    random: Random;
  }): MaybePromise<
    | readonly TypeIn<S>[]
    | { types: readonly TypeIn<S>[]; context?: unknown; units?: number; items?: number; advice?: OutcomeIn<S> }
  >;
  observe?(result: { round: number; types: TypeIn<S>[] }): MaybePromise<void>;
}

/** A generator, which makes each round's true types. */
export type GeneratorPlugin<S extends SettingName = FirstSettings, P = Fields> = Plugin<S, P, GeneratorFor<S>>;
