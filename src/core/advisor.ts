import type { ParamSchema } from "./params.js";
import { type Fields, listOf, type MaybePromise } from "./plain.js";
import type { Random } from "./random.js";
import type { Recommendation, Setting } from "./setting.js";

/** What a lane made public in a finished round. It holds no true type. */
export interface PastRound<T = unknown, O = unknown> {
  readonly round: number;
  readonly advice: O;
  readonly reports: readonly T[];
  readonly outcome: O;
  readonly payments: readonly number[];
}

/** There is no way to reach the current reports from here: advice that saw them would break every incentive proof. */
export interface AdviceRequest<T = unknown, O = unknown> {
  readonly round: number;
  /** The lane's latest rounds, oldest first. */
  readonly history: readonly PastRound<T, O>[];
  readonly random: Random;
  /** The true types, for a model that `sees` them. Empty otherwise. */
  readonly types: readonly T[];
  /** The advice that the generator brought along, if any, for a model that `sees` the types. */
  readonly given?: Recommendation<T, O> | undefined;
}

export interface Advisor<T = unknown, O = unknown> {
  advise(request: AdviceRequest<T, O>): MaybePromise<Recommendation<T, O>>;
  observe?(result: PastRound<T, O>): MaybePromise<void>;
  /** An independent copy, on which a far-sighted bidder tries out futures. */
  fork?(): Advisor<T, O>;
}

export interface AdvisorContext<P = Fields> {
  /** Scheduled numbers change in place, so read them when advising. */
  readonly params: P;
  /** The same, with each scheduled number at the most that it can reach. */
  readonly greatest: P;
  readonly setting: Setting;
  readonly recorded: readonly Recommendation[];
}

export interface AdvisorModel<P = Fields> {
  readonly name: string;
  readonly about: string;
  readonly params: ParamSchema<P>;
  readonly sees?: readonly "types"[];
  /** Whether past reports may move its advice. If not, it is asked once a round for all lanes. */
  readonly learns?: boolean;
  /** False if it gives advice alone, so that a mechanism which needs predicted types can be refused in advance. */
  predictsTypes?(params: P): boolean;
  /** The length of a run that states none. */
  naturalRounds?(params: P): number | undefined;
  /** Refuses parameters that do not suit the setting's size. */
  checkParams?(params: P, setting: Setting): void;
  /** Its `file` parameter names recorded advice, which is read and checked before it is created. */
  readonly readsAdvice?: boolean;
  create(context: AdvisorContext<P>): MaybePromise<Advisor>;
  close?(): MaybePromise<void>;
}

export const defineAdvisor = <P>(model: AdvisorModel<P>): AdvisorModel<P> => model;

/** Advises what would be best if `prediction` were true. */
export async function adviseOptimumOf<T, O>(
  setting: Setting<T, O>,
  prediction: readonly T[],
): Promise<Recommendation<T, O>> {
  return { advice: (await setting.optimum(prediction)).outcome, prediction };
}

/** For an advisor with nothing to go on yet. Its prediction is a guess too, since some mechanisms need one. */
export function adviseAtRandom<T, O>(
  setting: Setting<T, O>,
  random: Random,
  near?: readonly T[],
): Recommendation<T, O> {
  return {
    advice: setting.randomOutcome(random, near),
    prediction: listOf(setting.agents, () => setting.randomType(random)),
  };
}
