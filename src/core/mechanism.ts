import { InputError } from "./errors.js";
import type { ParamSchema } from "./params.js";
import { andThen, type Fields, type MaybePromise, memoize, zeros } from "./plain.js";
import type { Decision, Recommendation, Setting } from "./setting.js";

export const PROPERTIES = [
  "feasible",
  "strategyproof",
  "group-strategyproof",
  "individually-rational",
  "no-subsidy",
  "pareto-efficient",
  "guarantee",
  "strategyproof-across-rounds",
] as const;

export type Property = (typeof PROPERTIES)[number];

/** All that is fixed before the reports are seen. */
export interface MechanismContext<T = unknown, O = unknown, P = Fields> extends Recommendation<T, O> {
  readonly setting: Setting<T, O>;
  readonly params: P;
  /** The only source of a mechanism's randomness, so that a lie cannot change the draws. */
  readonly seed: number;
  /** For error messages; absent outside a simulation. */
  readonly round?: number | undefined;
  /** Tells the user how a slow computation is going. */
  readonly progress?: ((message: string) => void) | undefined;
}

export interface MechanismResult<O> {
  readonly outcome: O;
  readonly payments?: readonly number[] | undefined;
}

export interface GuaranteeInput<T, O, P> {
  readonly quality: number;
  readonly agents: number;
  readonly params: P;
  readonly setting: Setting<T, O>;
  readonly types: readonly T[];
}

export interface Mechanism<T = unknown, O = unknown, P = Fields> {
  readonly name: string;
  readonly about: string;
  readonly params: ParamSchema<P>;
  readonly claims: readonly Property[];
  /** Manipulable on purpose, to show that the bidders and the audit can find a lie. */
  readonly isControl?: boolean;
  readonly needsPrediction?: boolean;
  /** A user's code, of which nothing is known but what it claims. */
  readonly isPlugin?: boolean;
  /** About how many calls of a simple rule one call takes. Searches size their work by it. */
  readonly effort?: number | undefined;
  /** The parameter that sets how far the advice is trusted, and the values among which `adaptive` chooses. */
  readonly trust?: { readonly key: string; grid(agents: number): number[] };
  /** Refuses parameters that do not suit the setting's size. */
  checkParams?(params: P, setting: Setting<T, O>): void;
  run(reports: readonly T[], occasion: MechanismContext<T, O, P>): MaybePromise<MechanismResult<O>>;
  /** Runs many profiles in one exchange, where a call is costly. */
  runBatch?(profiles: readonly (readonly T[])[], occasion: MechanismContext<T, O, P>): Promise<MechanismResult<O>[]>;
  /** The proven bound on the ratio under truthful reports, or null. */
  guarantee?(input: GuaranteeInput<T, O, P>): number | null;
  /** Releases what the mechanism holds, such as a process. */
  close?(): MaybePromise<void>;
}

/** Declares a mechanism of one setting, inferring the type of its parameters from their schema. */
export function mechanismOf<T, O>(): <P>(mechanism: Mechanism<T, O, P>) => Mechanism<T, O, P> {
  return (mechanism) => mechanism;
}

const noPayments = memoize((setting: Setting) => zeros(setting.agents));

function settle<O>({ outcome, payments }: MechanismResult<O>, setting: Setting): Decision<O> {
  return { outcome, payments: payments ?? noPayments(setting) };
}

export function decide<T, O>(
  mechanism: Mechanism<T, O>,
  reports: readonly T[],
  occasion: MechanismContext<T, O>,
): MaybePromise<Decision<O>> {
  if (mechanism.needsPrediction && !occasion.prediction) {
    throw new InputError(
      `${mechanism.name} needs a prediction of every type, and the advice came without one. ` +
        "Give `prediction`, or use an advisor that predicts types, such as noisy.",
    );
  }
  return andThen(mechanism.run(reports, occasion), (verdict) => settle(verdict, occasion.setting));
}

/** The decisions for many profiles of reports on one occasion. Computes no optimum. */
export async function evaluate<T, O>(
  mechanism: Mechanism<T, O>,
  profiles: readonly (readonly T[])[],
  occasion: MechanismContext<T, O>,
): Promise<Decision<O>[]> {
  if (mechanism.runBatch) {
    return (await mechanism.runBatch(profiles, occasion)).map((verdict) => settle(verdict, occasion.setting));
  }
  const decisions: Decision<O>[] = [];
  for (const reports of profiles) {
    const decision = decide(mechanism, reports, occasion);
    decisions.push(decision instanceof Promise ? await decision : decision);
  }
  return decisions;
}

export function utilityOf<T, O>(setting: Setting<T, O>, type: T, agent: number, decision: Decision<O>): number {
  return setting.value(type, decision.outcome, agent) - decision.payments[agent];
}
