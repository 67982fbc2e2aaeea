import type { Decision } from "./decision.js";
import type { ParamSchema } from "./params.js";
import type { Fields, MaybePromise } from "./plain.js";
import type { Random } from "./random.js";
import type { Setting } from "./setting.js";

/** One bidder's own experience of a finished round. */
export interface BidderResult<T = unknown, O = unknown> {
  readonly round: number;
  readonly type: T;
  readonly report: T;
  readonly advice: O;
  readonly outcome: O;
  readonly value: number;
  readonly payment: number;
  readonly utility: number;
}

/**
 * What the mechanism would decide on each profile of reports. A bidder never sees the round's coins: it gets the mean
 * over draws of its own, or with `fresh` over that many other draws.
 */
export type Evaluate<T = unknown, O = unknown> = (
  profiles: readonly (readonly T[])[],
  fresh?: number,
) => Promise<Decision<O>[]>;

export interface BidRequest<T = unknown, O = unknown> {
  readonly round: number;
  readonly setting: Setting<T, O>;
  readonly agent: number;
  readonly type: T;
  readonly advice: O;
  readonly context?: unknown;
  /** This bidder's latest rounds, oldest first. */
  readonly history: readonly BidderResult<T, O>[];
  readonly random: Random;
  /** With `sees: ["others"]`: the others' current reports, in index order. */
  readonly others?: readonly T[];
  /** With `sees: ["others"]`: all current reports, its own included. */
  readonly reports?: readonly T[];
  /** With `sees: ["evaluate"]`. */
  readonly evaluate?: Evaluate<T, O>;
  /** With `sees: ["lookahead"]`. */
  readonly lookahead?: Lookahead<T, O>;
}

/** A way of reporting. `truthfulOutcome` is what the mechanism would decide if this bidder told the truth. */
export type Policy<T = unknown, O = unknown> = (view: { type: T; advice: O; truthfulOutcome: O }) => T;

export interface Lookahead<T = unknown, O = unknown> {
  /** Whether the advisor or the trust learns from reports. If not, no lie can move a later round. */
  readonly learns: boolean;
  /**
   * The bidder's total utility from each policy over this round and up to `horizon` more. All policies meet the same
   * imagined future, in which the others' present reports are their types and they keep to the truth. Each `draw`
   * gives the mechanism other coins.
   */
  utilities(policies: readonly Policy<T, O>[], horizon: number, draw?: number): Promise<number[]>;
}

/** What a bidder may look into once a round is over. */
export interface Hindsight<T = unknown, O = unknown> {
  readonly setting: Setting<T, O>;
  readonly agent: number;
  /** The reports that were made, its own included. */
  readonly reports: readonly T[];
  /** With that round's advice and parameters. */
  readonly evaluate: Evaluate<T, O>;
}

export interface Bidder<T = unknown, O = unknown> {
  bid(request: BidRequest<T, O>): MaybePromise<T>;
  /** `hindsight` comes with `sees: ["hindsight"]`. */
  observe?(result: BidderResult<T, O>, hindsight?: Hindsight<T, O>): MaybePromise<void>;
  /** How much more its best fixed strategy would have earned over all rounds so far, the others' reports unchanged. */
  regret?(): MaybePromise<number>;
}

/** A bidder trusts a sampled gain that is this many standard errors above 0, which chance gives once in 160 times. */
export const CLEAR_ERRORS = 2.5;

export const BIDDER_VIEWS = ["others", "evaluate", "lookahead", "hindsight"] as const;

export interface BidderModel<P = Fields> {
  readonly name: string;
  readonly about: string;
  readonly params: ParamSchema<P>;
  readonly sees?: readonly (typeof BIDDER_VIEWS)[number][];
  /** Lets the engine skip the model, which matters with a million agents. */
  readonly isTruthful?: boolean;
  /** Its `setting` is that of the first round. */
  create(context: { params: P; setting: Setting }): MaybePromise<Bidder>;
  close?(): MaybePromise<void>;
}

export const defineBidder = <P>(model: BidderModel<P>): BidderModel<P> => model;
