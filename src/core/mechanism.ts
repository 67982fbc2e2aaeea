import type { Notes } from "./decision.js";
import type { Placed } from "./instance.js";
import type { Property } from "./names.js";
import type { ParamSchema } from "./params.js";
import { type Fields, isSame, type MaybePromise } from "./plain.js";
import type { Random } from "./random.js";
import type { Recommendation, Setting, SettingDefinition, SettingName } from "./setting.js";

/** All that is public in a round, and fixed before the reports are seen. */
export interface Round<T = unknown, O = unknown> extends Placed<T, O>, Recommendation<T, O> {
  readonly params: Fields;
  /** What the mechanism remembers. By default it is in its initial state. */
  readonly state?: unknown;
  /** What each agent has left, where there are budgets. */
  readonly budgets?: readonly number[] | undefined;
  /** The only source of a mechanism's randomness, so that a lie cannot change the draws. */
  readonly seed: number;
  /** How many times a mechanism that tosses its own coins is run; 1 by default. */
  readonly draws?: number | undefined;
  /** Its place in a simulation, for error messages. */
  readonly index?: number | undefined;
  /** Tells the user how a slow computation is going. */
  readonly progress?: ((message: string) => void) | undefined;
  /** Told when a module reads one of the inputs that it should declare. */
  readonly onRead?: ((input: WatchedInput) => void) | undefined;
}

export type WatchedInput = "seed" | "prediction";

/** What `run` and `guarantee` are both told. */
interface CommonInput<T, O, P, A> {
  readonly agents: number;
  readonly advice: A;
  readonly context: unknown;
  readonly state: unknown;
  readonly params: P;
  readonly settingParams: Readonly<Fields>;
  /** The setting at this size. */
  readonly market: Setting<T, O>;
}

export interface RunInput<T = unknown, O = unknown, P = Fields, A = O> extends CommonInput<T, O, P, A> {
  readonly reports: readonly T[];
  readonly budgets: readonly number[] | undefined;
  readonly prediction: readonly T[] | undefined;
  readonly seed: number;
  readonly random: Random;
  readonly round: number | undefined;
  readonly progress: ((message: string) => void) | undefined;
  readonly onRead: ((input: WatchedInput) => void) | undefined;
}

export interface GuaranteeInput<T = unknown, O = unknown, P = Fields, A = O> extends CommonInput<T, O, P, A> {
  readonly quality: number;
  readonly types: readonly T[];
  readonly prediction: readonly T[] | undefined;
  readonly isPredictionCorrect: boolean;
}

/** An outcome, with payments unless all are 0. */
export interface PlainResult<O> {
  readonly outcome: O;
  readonly payments?: readonly number[] | undefined;
}

export interface LotteryResult<O> {
  readonly lottery: readonly (PlainResult<O> & { readonly probability: number })[];
}

export type MechanismResult<O> = (PlainResult<O> | LotteryResult<O>) & Notes;

/** The parameter that sets how far the advice is trusted, and the values among which `adaptive` chooses. */
export interface Trust {
  readonly key: string;
  readonly values: readonly number[] | ((market: { readonly agents: number }) => readonly number[]);
}

export interface Mechanism<T = unknown, O = unknown, P = Fields, A = O> {
  readonly name: string;
  readonly about: string;
  readonly params: ParamSchema<P>;
  readonly claims: readonly Property[];
  /** Manipulable on purpose, to show that the bidders and the audit can find a lie. */
  readonly isControl?: boolean | undefined;
  /** False if a request may leave the advice out. */
  readonly needsAdvice?: boolean | undefined;
  /** It reads `prediction`, so searches keep the advice the perfect advice of that. */
  readonly needsPrediction?: boolean | undefined;
  /** It draws from `seed`. One that calls `random` need not say so. */
  readonly randomized?: boolean | undefined;
  /** Its guarantee holds on every draw of its coins, and not just on their mean. */
  readonly boundsEveryDraw?: boolean;
  /** A user's code, of which nothing is known but what it claims. */
  readonly isPlugin?: boolean;
  /** It runs as an outside process, so what it reads cannot be seen. */
  readonly isProcess?: boolean;
  /** The file of data that it was read from, which a sweep carries with it. */
  readonly dataFile?: string;
  /** About how many calls of a simple rule one call takes. Searches size their work by it. */
  readonly effort?: number | undefined;
  readonly trust?: Trust | undefined;
  /** Its state in the first round; null by default. */
  readonly initialState?: unknown;
  /** Refuses parameters that do not suit the setting's size. */
  checkAgainstSetting?(params: P, setting: Setting<T, O>): void;
  run(input: RunInput<T, O, P, A>): MaybePromise<MechanismResult<O>>;
  /** Runs many inputs in one exchange, where a call is costly. */
  runBatch?(inputs: readonly RunInput<T, O, P, A>[]): Promise<MechanismResult<O>[]>;
  /** The proven bound on the ratio under truthful reports, or null. */
  guarantee?(input: GuaranteeInput<T, O, P, A>): number | null;
  /** Releases what the mechanism holds, such as a process. */
  close?(): MaybePromise<void>;
}

/** Declares the mechanisms of one setting. Each carries its name, so that listing it elsewhere is a type error. */
export function mechanismOf<T, O, N extends SettingName>({
  name,
}: SettingDefinition<T, O, N>): <P>(mechanism: Mechanism<T, O, P>) => Mechanism<T, O, P> & { readonly setting: N } {
  return (mechanism) => ({ ...mechanism, setting: name });
}

export const stateIn = ({ initialState = null }: Mechanism, { state = initialState }: Pick<Round, "state">): unknown =>
  state;

export function guaranteeOf<T, O>(
  mechanism: Mechanism<T, O>,
  round: Omit<Round<T, O>, "seed">,
  types: readonly T[],
  quality: number,
): number | null {
  if (!mechanism.guarantee) return null;
  const { setting, context, params, advice, prediction } = round;
  return mechanism.guarantee({
    quality,
    agents: setting.agents,
    params,
    settingParams: setting.params,
    market: setting,
    context,
    state: stateIn(mechanism, round),
    types,
    advice,
    prediction,
    isPredictionCorrect: isSame(prediction, types),
  });
}
