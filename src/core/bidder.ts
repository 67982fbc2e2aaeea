import type { Decision } from "./decision.js";
import type { Observation } from "./log.js";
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
  readonly context?: unknown;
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

/** A bidder's budget, before a round. */
export interface Budget {
  /** What it has at the start of each episode. */
  readonly amount: number;
  readonly left: number;
  /** The rounds for which that must last, this one included. */
  readonly roundsLeft: number;
}

export interface BidRequest<T = unknown, O = unknown> {
  readonly round: number;
  readonly setting: Setting<T, O>;
  readonly agent: number;
  readonly type: T;
  readonly advice: O;
  readonly context?: unknown;
  readonly budget?: Budget | undefined;
  /** This bidder's latest rounds, oldest first. */
  readonly history: readonly BidderResult<T, O>[];
  readonly random: Random;
  /** With `sees: ["others"]`: the others' current reports, in index order. */
  readonly others?: readonly T[] | undefined;
  /** With `sees: ["others"]`: all current reports, its own included. */
  readonly reports?: readonly T[] | undefined;
  /** With `sees: ["evaluate"]`. */
  readonly evaluate?: Evaluate<T, O> | undefined;
  /** With `sees: ["lookahead"]`. */
  readonly lookahead?: Lookahead<T, O> | undefined;
}

/** A way of reporting. `truthfulOutcome` is what the mechanism would decide if this bidder told the truth. */
export type Policy<T = unknown, O = unknown> = (view: {
  type: T;
  advice: O;
  truthfulOutcome: O;
  setting: Setting<T, O>;
}) => T;

export interface Lookahead<T = unknown, O = unknown> {
  /** Whether the advisor, the trust or the mechanism's state may follow the reports. If not, no lie can move a later round. */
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
  observe?(result: BidderResult<T, O>, hindsight?: Hindsight<T, O>): Observation;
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
  /** Its agents are all asked before any answer is waited for. */
  readonly bidsAtOnce?: boolean;
  /** Its `setting` is that of the first round, and `lane` the position of its lane. */
  create(setup: { params: P; setting: Setting; lane: number }): MaybePromise<Bidder>;
  close?(): MaybePromise<void>;
}

export const defineBidder = <P>(model: BidderModel<P>): BidderModel<P> => model;

export const createTruthful = (): Bidder => ({ bid: ({ type }) => type });

/** The engine skips such a model, which matters with a million agents. */
export const isTruthful = ({ create }: { readonly create?: unknown }): boolean => create === createTruthful;
