/** What the audit of one lane has found so far. */

import type { Property } from "../../core/names.js";
import type { Gain } from "../../core/tolerance.js";
import type { Types } from "../../engine/instances.js";
import type { Scenario } from "../../scenario/shape.js";
import type { Coverage } from "../domain/coverage.js";
import type { Case } from "../search/case.js";
import type { SampledProof } from "../search/fresh-draws.js";
import type { LaneSearch } from "../search/lane-search.js";
import type { SolveRequest } from "../solve.js";

/** A case, the reports made in it, and the agents whom it is about. */
export interface Evidence {
  readonly on: Case;
  readonly reports: Types;
  readonly agents: readonly number[];
  /** Its size, where the largest of several is wanted. */
  readonly gain?: number;
  /** Present if the fault is in a mean over draws, which the seed and the draws of the case confirm. */
  readonly sample?: Pick<SampledProof, "standardError" | "reach">;
}

export const truthfulEvidence = (on: Case): Evidence => ({ on, reports: on.types, agents: [] });

/** A confirmed violation, as a finding tells it. */
export interface Violation {
  readonly maxGain: number;
  readonly counterexample: Counterexample;
  readonly explanation: string;
  readonly standardError?: number;
  readonly assumes?: string;
}

/**
 * A case that shows a violation. Solve its `request` with and without the `reports` to see the gain. A lie across
 * rounds has a `scenario` instead, to run with and without its `bidders`.
 */
export type Counterexample = { readonly agents: readonly number[] } & (
  | { readonly request: SolveRequest; readonly scenario?: undefined }
  | { readonly scenario: Scenario; readonly request?: undefined }
);

/** All that is known about one property. */
export class Tally {
  /** The instances on which it was tried. It is undefined until the property is seen to apply. */
  checked: number | undefined;
  evidence: Evidence | undefined;
  /** A violation that needs no further confirmation. */
  violation: Violation | undefined;
  /** The largest gain that may be rounding error. */
  doubt = 0;
  /** Set if going through a whole domain does not prove it. */
  unproved: { readonly gap: Coverage["gap"] } | undefined;

  count(cases = 1): void {
    this.checked = (this.checked ?? 0) + cases;
  }

  /** Keeps the evidence if its gain is clear, and says whether it was. */
  judge({ amount, significance }: Gain, evidence: Evidence): boolean {
    if (significance === "doubtful") this.doubt = Math.max(this.doubt, amount);
    if (significance === "clear") this.evidence = evidence;
    return significance === "clear";
  }

  /** Takes on what was found against a property that this one implies. */
  inherit({ evidence, doubt }: Tally): void {
    this.evidence = evidence ?? this.evidence;
    this.doubt = Math.max(this.doubt, doubt);
  }
}

export class Ledger {
  private readonly tallies = new Map<Property, Tally>();

  of(property: Property): Tally {
    const tally = this.tallies.get(property) ?? new Tally();
    this.tallies.set(property, tally);
    return tally;
  }
}

/** The audit of one lane. */
export interface Audit {
  readonly search: LaneSearch;
  readonly ledger: Ledger;
  readonly budget: number;
  /** The most agents that lie together. */
  readonly coalition: number;
}
