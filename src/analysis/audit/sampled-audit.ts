/** The audit without a domain to go through: it invents cases, and shares the budget out among the properties. */

import type { Decision } from "../../core/decision.js";
import { clamp } from "../../core/plain.js";
import type { Case } from "../search/case.js";
import { ownCase, smallCase } from "../search/invent.js";
import type { LaneSearch } from "../search/lane-search.js";
import type { Audit, Ledger, Tally } from "./evidence.js";

/** Among small cases, the scenario's own turn up with this chance, if the budget pays for this many calls on them. */
const OWN_CASE_CHANCE = 0.1;
const AFFORDABLE_CALLS = 500;

/** A case gets at least this many calls, and otherwise no more than this share of the budget. */
const LEAST_CALLS = 8;
const MOST_FOR_ONE_CASE = 0.05;

/** Inventing a case takes about as long as this many calls. */
const INVENTION_COST = 4;

/** On this many cases a search tries to beat the optimum that a user's setting gives. */
const CHALLENGED_CASES = 100;

export class SampledAudit implements Audit {
  private turn = 0;
  private drawn = 0;

  constructor(
    readonly search: LaneSearch,
    readonly ledger: Ledger,
    readonly budget: number,
    readonly coalition: number,
    /** Shows a truthful decision to every property of outcomes. */
    readonly checkCase: (on: Case, decision: Decision) => Promise<void>,
  ) {}

  /** The next of the scenario's rounds. */
  readonly ownCase = (): Promise<Case> => ownCase(this.search, this.turn++);

  /** Mostly a small case, and now and then one of the scenario's. */
  readonly anyCase = (leastAgents?: number): Promise<Case> => {
    const { search } = this;
    return search.random() < OWN_CASE_CHANCE && search.costOf(search.typical) < this.budget / AFFORDABLE_CALLS
      ? this.ownCase()
      : smallCase(search, leastAgents);
  };

  callsFor(on: Case, wanted: number): number {
    return Math.floor(clamp((MOST_FOR_ONE_CASE * this.budget) / this.search.costOf(on), LEAST_CALLS, wanted));
  }

  /** The share of the budget that will have been spent after `share` more of it. */
  after(share: number): number {
    return this.search.spent / this.budget + share;
  }

  /** Tries at least one case, and goes on until this share of the budget is spent or the tally has its evidence. */
  async tryUntil(end: number, tally: Tally, attempt: () => Promise<void>): Promise<void> {
    for (let tried = 0; (tried === 0 || this.search.spent < end * this.budget) && !tally.evidence; tried++) {
      this.search.spent += INVENTION_COST;
      await attempt();
    }
  }

  /** The truthful decision of a new case, which every property of outcomes is shown. */
  async playTruthfully(on: Case): Promise<Decision | undefined> {
    if (this.drawn++ < CHALLENGED_CASES) await on.setting.challengeOptimum?.(on.types);
    const [truthful] = await this.search.decisions(on, [on.types]);
    if (truthful) await this.checkCase(on, truthful);
    return truthful;
  }
}
