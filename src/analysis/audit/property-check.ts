/** What the audit needs of a property. Each has one file in `properties`, and one line in its index. */

import type { Decision } from "../../core/decision.js";
import type { Property } from "../../core/names.js";
import type { MaybePromise } from "../../core/plain.js";
import type { AdviceTable } from "../domain/coverage.js";
import type { Case } from "../search/case.js";
import type { DrawnExcess } from "../search/fresh-draws.js";
import type { LaneSearch } from "../search/lane-search.js";
import type { SolveRequest } from "../solve.js";
import type { Audit, Evidence, Tally } from "./evidence.js";
import type { SampledAudit } from "./sampled-audit.js";

export interface Explained {
  readonly agents: readonly number[];
  readonly amount: number;
  readonly explanation: string;
  /** That of `amount`, where it is sampled and differs from the evidence's own. */
  readonly standardError?: number;
}

/** How evidence against a property of one round becomes a counterexample. */
export interface Fault {
  /** How plainly the evidence shows the fault, from 0 for not at all to 1. */
  clarity(search: LaneSearch, evidence: Evidence): Promise<number>;
  /** Nothing if solving the request does not show the fault after all. */
  explain(search: LaneSearch, request: SolveRequest, evidence: Evidence): Promise<Explained | undefined>;
  /** Where the property is about a mean over the mechanism's own coins: what the draws of this case say. */
  onDraws?(search: LaneSearch, evidence: Evidence): Promise<DrawnExcess | undefined>;
  /** The fault may be stated for enough agents only, so a simpler case keeps their number unless the least is known. */
  readonly dependsOnSize?: boolean;
}

export interface PropertyCheck {
  readonly name: Property;
  /** Every mechanism is taken to claim it. */
  readonly isImplied?: boolean;
  /** It has a finding even if no case was tried. */
  readonly isAlwaysListed?: boolean;
  /** It is checked for groups of agents up to a size, which its finding states. */
  readonly isOfGroups?: boolean;
  readonly fault?: Fault;
  /** Whether it speaks of the mean over a mechanism's own coins, and not of each draw. */
  isOfMean?(search: LaneSearch): boolean;
  /** Spends its share of the budget on invented cases. */
  search?(audit: SampledAudit, tally: Tally): Promise<void>;
  /** Is shown every truthful decision that any search meets. */
  checkCase?(tally: Tally, on: Case, decision: Decision): Promise<void>;
  /** Is shown each table of a domain. */
  checkTable?(audit: Audit, tally: Tally, table: AdviceTable): MaybePromise<void>;
  /** Adds what follows from the other properties, once all have been tried. */
  conclude?(audit: Audit, tally: Tally): void;
}
