/** What audit, stress and paper save as summary.json. */

import type { AuditFinding } from "./audit/audit.js";
import type { Anarchy } from "./domain/equilibria.js";
import type { Experiment, PaperCheck } from "./paper/paper.js";
import type { StressFinding } from "./search/stress-lane.js";

/** `file` is where the finding's example is saved, within the folder. */
export type Filed<F> = F & { readonly file: string | null };

export interface AuditSummary {
  readonly kind: "audit";
  readonly setting: string;
  readonly budget: number;
  readonly coalition: number;
  readonly findings: readonly Filed<AuditFinding>[];
  /** Why a lane could not be searched. The findings are then those of the lanes before it. */
  readonly failure?: string | undefined;
}

export interface StressSummary {
  readonly kind: "stress";
  readonly setting: string;
  readonly budget: number;
  readonly findings: readonly (Filed<StressFinding> & { readonly anarchy?: Filed<Anarchy> | undefined })[];
  /** Why a lane could not be searched. The findings are then those of the lanes before it. */
  readonly failure?: string | undefined;
}

export interface PaperSummary {
  readonly kind: "paper";
  readonly checks: readonly PaperCheck[];
  /** Results of other authors, found again on a finite domain. A stored summary may lack them. */
  readonly beyond?: readonly PaperCheck[];
  readonly experiment: Experiment | null;
}
