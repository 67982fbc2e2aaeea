import { adviceRulesOf } from "./advice.js";
import { randomTypes } from "./instance.js";
import type { Logged, Observation } from "./log.js";
import { type ParamSchema, z } from "./params.js";
import { andThen, type Fields, type MaybePromise } from "./plain.js";
import type { Random } from "./random.js";
import type { Recommendation, Setting } from "./setting.js";

/** What a lane made public in a finished round. It holds no true type. */
export interface PastRound<T = unknown, O = unknown> {
  readonly round: number;
  /** Its label, where rounds are the periods of a data file. */
  readonly period?: string | undefined;
  /** Its public facts, if it had any. */
  readonly context?: unknown;
  readonly advice: O;
  readonly reports: readonly T[];
  readonly outcome: O;
  readonly payments: readonly number[];
}

/** What may change from round to round. */
export interface Conditions<P = Fields> {
  /** Each scheduled number has its value for this round. */
  readonly params: P;
  readonly setting: Setting;
}

/** There is no way to reach the current reports from here: advice that saw them would break every incentive proof. */
export interface AdviceRequest<P = Fields, T = unknown, O = unknown> extends Conditions<P> {
  readonly round: number;
  readonly period: string | undefined;
  readonly context: unknown;
  /** The lane's latest rounds, oldest first. */
  readonly history: readonly PastRound<T, O>[];
  readonly random: Random;
  /** The true types, for a model that `sees` them. Empty otherwise. */
  readonly types: readonly T[];
  /** The advice that the generator brought along, if any, for a model that `sees` the types. */
  readonly given?: Recommendation<T, O> | undefined;
  /** For a model that `choosesAmong` others: what each of them says in this round. */
  readonly candidates?: readonly Candidate<T, O>[] | undefined;
}

export interface Candidate<T = unknown, O = unknown> extends Recommendation<T, O> {
  readonly label: string;
}

export interface AdvisorAnswer<T = unknown, O = unknown> extends Recommendation<T, O>, Logged {
  /** The label of the candidate whose advice this is. */
  readonly followed?: string | undefined;
}

export interface ObservedRound<T = unknown, O = unknown> extends PastRound<T, O> {
  /** For each candidate: the score, on the reports, of what the lane's mechanism would have done with its advice. */
  readonly scores?: readonly number[];
}

export interface Advisor<P = Fields> {
  advise(request: AdviceRequest<P>): MaybePromise<AdvisorAnswer>;
  observe?(result: ObservedRound): Observation;
  /** An independent copy, on which a far-sighted bidder tries out futures. */
  fork?(): Advisor<P>;
}

/** Its `params` and `setting` are those of the first round. */
export interface AdvisorSetup<P = Fields> extends Conditions<P> {
  /** The parameters with each number at the most that a schedule or a change gives it. */
  readonly greatest: P;
  /** Whether agent i of one round may be someone else in the next. */
  readonly agentsChange: boolean;
  readonly recorded: readonly Recommendation[];
}

/** The number that makes advice worse or better, with the values that the dashboard's keys step through, best first. */
export interface Knob {
  readonly key: string;
  values(setting: Setting): readonly number[];
}

export interface AdvisorModel<P = Fields> {
  readonly name: string;
  readonly about: string;
  readonly params: ParamSchema<P>;
  readonly sees?: readonly "types"[];
  /** Whether past reports may move its advice. If not, it is asked once a round for all lanes. */
  readonly learns: boolean;
  /** Its `of` parameter lists other advisors, whose advice it gets as `candidates`. */
  readonly choosesAmong?: boolean | undefined;
  /** It gives advice that was made for another round, which must therefore fit this one's agents. */
  readonly reusesAdvice?: boolean | undefined;
  readonly knob?: Knob | undefined;
  readonly isPlugin?: boolean;
  /** False if it gives advice alone, so that a mechanism which needs predicted types can be refused in advance. */
  predictsTypes?(params: P): boolean;
  /** The length of a run that states none. */
  naturalRounds?(params: P): number | undefined;
  /** For how many rounds at the start it has nothing to go on, and advises at random. */
  blindRounds?(params: P): number;
  /** Refuses parameters that do not suit the setting's size. */
  checkAgainstSetting?(params: P, setting: Setting): void;
  /** Its `file` parameter names recorded advice, which is read and checked before it is created. */
  readonly readsAdvice?: boolean | undefined;
  create(setup: AdvisorSetup<P>): MaybePromise<Advisor<P>>;
  close?(): MaybePromise<void>;
}

export const defineAdvisor = <P>(model: AdvisorModel<P>): AdvisorModel<P> => model;

/** Advises what would be perfect if `prediction` were true. */
export function adviseOn(setting: Setting, prediction: readonly unknown[]): MaybePromise<Recommendation> {
  return andThen(adviceRulesOf(setting).perfect(prediction), (advice) => ({ advice, prediction }));
}

/** For an advisor with nothing to go on yet. Its prediction is a guess too, since some mechanisms need one. */
export function adviseAtRandom(setting: Setting, random: Random, near?: readonly unknown[]): Recommendation {
  return {
    advice: adviceRulesOf(setting).random(random, near),
    prediction: randomTypes(setting, random),
  };
}

/** The parameters of an advisor whose advice comes from no prediction. */
export const GUESSING = z.strictObject({
  guessTypes: z.boolean().optional().describe("adds a random prediction, for mechanisms that need one"),
});

export const withGuess = (
  advice: unknown,
  { params, setting, random }: AdviceRequest<z.infer<typeof GUESSING>>,
): Recommendation => (params.guessTypes ? { advice, prediction: randomTypes(setting, random) } : { advice });
