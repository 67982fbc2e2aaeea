/** A domain as numbers alone. It is all that the programs are made from, and it can be sent to a thread. */
import { listOf } from "../../core/plain.js";
import type { Sense } from "../../core/ratio.js";
import type { PaymentRule } from "./conditions.js";

/** The numbers as the setting gives them, laid out as in `Payoffs`. Exact arithmetic starts from these. */
export interface Stated {
  readonly values: readonly Float64Array[];
  readonly scores: Float64Array;
  readonly optima: Float64Array;
  readonly paymentWeights: Float64Array;
  /** The units in which values and scores are simple fractions. They are 1 unless all share a factor such as π. */
  readonly valueUnit: number;
  readonly scoreUnit: number;
}

export interface Payoffs {
  readonly agents: number;
  readonly outcomes: number;
  readonly profiles: number;
  /** For each agent, the number of its types, and by how much a profile's number rises with its next type. */
  readonly types: readonly number[];
  readonly strides: readonly number[];
  readonly sense: Sense;
  readonly hasMoney: boolean;
  readonly paymentRule: PaymentRule;
  /** Values and payments are in this unit, since the solver's tolerances are absolute. */
  readonly unit: number;
  /** By agent, then type and outcome. */
  readonly values: readonly Float64Array[];
  /** By agent, then type and report: 1 where that report is possible. */
  readonly reports: readonly Uint8Array[];
  /** By agent, then type. The weights are not yet normalised. */
  readonly prior: readonly (readonly number[])[] | undefined;
  /** By profile: the optimum, or the least score if that is 0. */
  readonly scoreUnits: Float64Array;
  /** By profile, then outcome: the score when nobody pays, in the profile's unit. */
  readonly scores: Float64Array;
  /** By profile, then agent: what a unit of payment adds to that. Absent if the score ignores payments. */
  readonly paymentWeights: Float64Array | undefined;
  /** 1 for each profile whose optimum is 0. */
  readonly isOptimumZero: Uint8Array;
  readonly stated: Stated;
  /** The factor between the largest and the least size of a value, of a chance, or of a score beside its optimum. */
  readonly spread: number;
}

export const typeAt = ({ types, strides }: Payoffs, profile: number, agent: number): number =>
  Math.floor(profile / strides[agent]) % types[agent];

export const typesAt = (payoffs: Payoffs, profile: number): number[] =>
  listOf(payoffs.agents, (agent) => typeAt(payoffs, profile, agent));

/** The profile in which the agent has this type, and the others have theirs. */
export const withType = (payoffs: Payoffs, profile: number, agent: number, type: number): number =>
  profile + (type - typeAt(payoffs, profile, agent)) * payoffs.strides[agent];

export const valueAt = ({ values, outcomes }: Payoffs, agent: number, type: number, outcome: number): number =>
  values[agent][type * outcomes + outcome];

export const canReport = ({ reports, types }: Payoffs, agent: number, type: number, report: number): boolean =>
  reports[agent][type * types[agent] + report] === 1;

/** Beside an optimum of 0, a score below this share of the profile's least other one is what rounding left of 0. */
const ZERO = 1e-12;

/** The ratio of a score as `Payoffs.scores` holds it. */
export function ratioAt({ sense, isOptimumZero }: Payoffs, profile: number, score: number): number {
  if (isOptimumZero[profile]) return (sense === "cost" ? score : -score) > ZERO ? Infinity : 1;
  return sense === "cost" ? score : 1 / Math.max(0, score);
}

/** The ratio of each outcome on a profile, when nobody pays. */
export const ratiosOn = (payoffs: Payoffs, profile: number): number[] =>
  listOf(payoffs.outcomes, (at) => ratioAt(payoffs, profile, payoffs.scores[profile * payoffs.outcomes + at]));
