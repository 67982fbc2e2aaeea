import type { DomainSize } from "../domain/domain.js";
import type { PaymentRule } from "./conditions.js";

/** A weighted sum of inequalities that cannot hold. x(t; o) is outcome o's chance at profile t, and p(t; i) a payment. */
export interface ProofStep {
  /** The cases that it refutes together. Those that earlier steps refuted stay ruled out. */
  readonly supposed: readonly string[];
  readonly inequalities: readonly { readonly weight: string; readonly words: string; readonly formula: string }[];
  readonly sum: string;
  /** The most that the left side of the sum can be. */
  readonly most: string;
}

/** What stands behind one of the frontier's figures. */
export interface FrontierEvidence {
  /** Profiles of types that force the bound on their own: the outline of a proof. */
  readonly profiles: readonly (readonly unknown[])[];
  /** The best mechanism, within the result folder. `{use: "table", file}` plays it. */
  readonly file: string | null;
  /** The proven bound: an exact fraction such as "7/4", or "inf" or "impossible". Absent if the figure is `numerical`. */
  readonly bound?: string;
  /** The file that proves `bound`, within the result folder. `verify` checks it. */
  readonly certificate?: string | null;
  /** Why the figure has no exact proof, and holds only up to the solver's tolerance. */
  readonly numerical?: string;
  /** How the best mechanism failed its check, if it did. The figure is then a bound that may not be reached. */
  readonly unsaved?: string;
  /** The certificate's proof written out, if it is short. */
  readonly proof?: readonly ProofStep[];
  /** Where there is no mechanism: those of `frontier.require` that this takes. Without any one of them there is one. */
  readonly needed?: readonly string[];
  /** Present if the profiles force the bound at any consistency or ceiling. */
  readonly limitUnused?: true;
  /** The public facts at which the bound binds, if the setting has any. */
  readonly context?: unknown;
}

/** The best robustness that a truthful mechanism can have at one consistency, with the cases that prove it. */
export interface FrontierPoint extends FrontierEvidence {
  /** It is infinite where there is no advice. */
  readonly consistency: number;
  /** The least worst ratio of a truthful mechanism with that consistency; null if none meets the conditions. */
  readonly robustness: number | null;
  /** The advice at which the bound binds; null where there is no advice. */
  readonly advice: unknown;
}

/** The best expected score under a prior. Its proof takes every profile, so `profiles` is empty unless it is written out. */
export interface FrontierExpectation extends FrontierEvidence {
  /** The ceiling on the worst ratio; null if there is none. */
  readonly robustness: number | null;
  /** Null if no mechanism keeps that ceiling. */
  readonly score: number | null;
}

/** The consistency and robustness of one of the scenario's mechanisms on the domain. */
export interface FrontierLane {
  readonly mechanism: string;
  readonly consistency: number | null;
  readonly robustness: number | null;
  readonly strategyproof: boolean | null;
  /** With a prior. If it takes advice, this is its score on the worst advice of the domain. */
  readonly expectedScore?: number | null;
  /** Under `truthful: bayesian`: whether it is truthful in that sense. */
  readonly bayesian?: boolean;
  /** Why its figures are null, if it cannot be measured exactly. */
  readonly unmeasured?: string;
  /** Why the frontier does not bound it although it is truthful, such as "it pays an agent". */
  readonly uncovered?: string;
  /** Present if it remembers earlier rounds. Its figures are then those of its first round. */
  readonly initialStateOnly?: true;
}

/** What `frontier` returns: its points, and where the scenario's own mechanisms stand. */
export interface FrontierResult {
  readonly points: readonly FrontierPoint[];
  /** With a prior, in place of `points`: one for each ceiling. */
  readonly expected?: readonly FrontierExpectation[];
  /** The best worst ratio of a strategyproof mechanism when no consistency is asked for; null if none meets the conditions. */
  readonly withoutAdvice: number | null;
  readonly mechanisms: readonly FrontierLane[];
  readonly deterministic: boolean;
  /** Present with a prior. */
  readonly truthful?: "dominant" | "bayesian";
  /** `frontier.require`, if it names anything. */
  readonly required?: readonly string[];
  readonly domain: DomainSize & {
    readonly outcomes: number;
    /** If so, the bounds hold whatever outcomes a mechanism chooses. */
    readonly hasAllOutcomes: boolean;
    readonly payments: PaymentRule;
  };
  /** False if some optimum was not proven, so that ratios are lower estimates. */
  readonly exact: boolean;
  /** A plug-in setting's own properties that were not required, if there are any. */
  readonly ignoredProperties?: readonly string[];
  /** Present if the command was interrupted. `points` are those that were finished. */
  readonly interrupted?: true;
  /** Why the command stopped before its last point. */
  readonly failure?: string;
}

export interface FrontierSummary extends FrontierResult {
  readonly kind: "frontier";
  readonly setting: string;
}

/** The solver is good to about nine digits, and further ones would only make 1.9 read 1.8999999999999997. */
export const rounded = (figure: number | null): number | null =>
  figure === null ? null : Number(figure.toPrecision(12));
