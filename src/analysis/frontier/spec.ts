/** What a program is asked, and what it answers. Both are plain data, so that a thread can do the work. */
import { indices, sum } from "../../core/plain.js";
import type { TableEntry } from "../../plugins/table-mechanism.js";
import { type Payoffs, ratioAt } from "./payoffs.js";
import type { Symmetry } from "./symmetry.js";

/** A required property as rows with a number for each outcome. Under each profile's lottery, no row's mean is below 0. */
export interface PropertyRows {
  readonly name: string;
  /** It is the axiom `pareto-efficient`, which a checker derives from the values. */
  readonly isAxiom: boolean;
  /** The number of rows on each profile. */
  readonly count: number;
  /** By profile, then row and outcome. A property of single outcomes has one row, with -1 for each that breaks it. */
  readonly slacks: Float64Array;
  /** The size of the two numbers whose difference each slack is. */
  readonly magnitudes: Float64Array;
}

/** All that a program sees of one advice. */
export interface AdviceView {
  /** 1 for each profile on which the advice is perfect. */
  readonly perfect: Uint8Array;
  readonly properties: readonly PropertyRows[];
}

/** The axioms that compare two agents. */
export type Comparison = "envy-free" | "anonymous";

export interface ProgramSpec extends AdviceView {
  readonly payoffs: Payoffs;
  readonly isDeterministic: boolean;
  readonly isBayesian: boolean;
  readonly comparisons: readonly Comparison[];
  readonly arithmetic: "floating" | "exact";
  /** The highest ratio allowed where the advice is perfect, and anywhere. Either may be infinite. */
  readonly consistency: number;
  readonly robustness: number;
  /** One of those two worst ratios, or the expected score. With "nothing", any mechanism within the limits will do. */
  readonly optimize: "robustness" | "consistency" | "expectation" | "nothing";
  /** The profiles that the mechanism is defined on; by default all. */
  readonly profiles?: readonly number[] | undefined;
  /** Symmetries of the whole spec. Averaging over them keeps a lottery optimal, so their variables are merged. */
  readonly symmetries?: readonly Symmetry[] | undefined;
}

export interface Answer {
  /** The least worst ratio, expected cost or negated expected welfare. It is -Infinity if the score has no bound. */
  readonly loss: number;
  /** A mechanism that has it, and its ratio on each profile. */
  readonly entries: readonly TableEntry[];
  readonly ratios: readonly number[];
  /** Profiles that force that loss, if the dual solution names some. */
  readonly support: readonly number[] | undefined;
}

export const profilesOf = ({ profiles, payoffs }: ProgramSpec): readonly number[] =>
  profiles ?? indices(payoffs.profiles);

/** A program's last variable, its level, is the loss. But a ratio of welfare is linear only in its inverse. */
export const isLevelInverse = ({ payoffs, optimize }: ProgramSpec): boolean =>
  payoffs.sense === "welfare" && optimize !== "expectation";

/** Where the slacks of one row start. */
export const rowStart = ({ outcomes }: Payoffs, { count }: PropertyRows, profile: number, row: number): number =>
  (profile * count + row) * outcomes;

/** A mechanism's ratio on each profile. */
export function ratiosOf(payoffs: Payoffs, entries: readonly TableEntry[]): number[] {
  const { agents, outcomes, scores, paymentWeights, unit } = payoffs;
  return entries.map(({ lottery, payments = [] }, profile) => {
    const paid = payments.map((payment, agent) => (payment / unit) * (paymentWeights?.[profile * agents + agent] ?? 0));
    const unpaid = lottery.map(([outcome, chance]) => chance * scores[profile * outcomes + outcome]);
    return ratioAt(payoffs, profile, sum(unpaid) + sum(paid));
  });
}

/** What is to be proved of a program: that no mechanism has less than its answer's loss, or that there is none. */
export interface Bound {
  readonly spec: ProgramSpec;
  readonly answer: Answer | undefined;
}
