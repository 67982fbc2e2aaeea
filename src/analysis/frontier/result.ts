import type { DomainSize } from "../domain/domain.js";
import type { PaymentRule } from "./conditions.js";

/** A weighted sum of inequalities that cannot hold. x(t, o) is outcome o's chance at profile t, and p(t, i) a payment. */
export interface ProofStep {
  /** The cases that it refutes together. Those that earlier steps refuted stay ruled out. */
  readonly supposed: readonly string[];
  readonly inequalities: readonly { readonly weight: string; readonly words: string; readonly formula: string }[];
  readonly sum: string;
  /** The most that the left side of the sum can be. */
  readonly most: string;
}

/** The best robustness that a truthful mechanism can have at one consistency, with the cases that prove it. */
export interface FrontierPoint {
  readonly consistency: number;
  /** The least worst ratio of a truthful mechanism with that consistency; null if none is that consistent. */
  readonly robustness: number | null;
  /** The advice at which the bound binds. */
  readonly advice: unknown;
  /** Profiles of types that force the bound on their own, at that advice: the outline of a proof. */
  readonly profiles: readonly (readonly unknown[])[];
  /** The best mechanism, within the result folder. `{use: "table", file}` plays it. */
  readonly file: string | null;
  /** The proven lower bound: an exact fraction such as "7/4", or "inf" or "impossible". Absent if it is `numerical`. */
  readonly bound?: string;
  /** The file that proves `bound`, within the result folder. `verify` checks it. */
  readonly certificate?: string | null;
  /** Why the robustness has no exact proof, and holds only up to the solver's tolerance. */
  readonly numerical?: string;
  /** The certificate's proof written out, if it is short. */
  readonly proof?: { readonly outcomes: readonly unknown[]; readonly steps: readonly ProofStep[] };
}

/** The consistency and robustness of one of the scenario's mechanisms on the domain. */
export interface FrontierLane {
  readonly mechanism: string;
  readonly consistency: number | null;
  readonly robustness: number | null;
  readonly strategyproof: boolean | null;
  /** Why its figures are null, if it cannot be measured exactly. */
  readonly unmeasured?: string;
  /** Why the frontier does not bound it although it is strategyproof, such as "it pays an agent". */
  readonly uncovered?: string;
}

/** What `frontier` returns: its points, and where the scenario's own mechanisms stand. */
export interface FrontierResult {
  readonly points: readonly FrontierPoint[];
  /** The best worst ratio when no consistency is asked for; null if no mechanism meets the conditions on payments. */
  readonly withoutAdvice: number | null;
  readonly mechanisms: readonly FrontierLane[];
  readonly deterministic: boolean;
  readonly domain: DomainSize & {
    readonly outcomes: number;
    /** If so, the bounds hold whatever outcomes a mechanism chooses. */
    readonly hasAllOutcomes: boolean;
    readonly payments: PaymentRule;
  };
  /** False if some optimum was not proven, so that ratios are lower estimates. */
  readonly exact: boolean;
  /** A plug-in setting's own properties, if it has any. The frontier does not ask for them. */
  readonly ignoredProperties?: readonly string[];
  /** Present if the command was interrupted. `points` are those that were finished. */
  readonly interrupted?: true;
}

export interface FrontierSummary extends FrontierResult {
  readonly kind: "frontier";
  readonly setting: string;
}
