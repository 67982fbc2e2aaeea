/** An episode is the rounds for which one budget lasts. */

import { LIMITS } from "../core/limits.js";
import { areAmounts } from "../core/read.js";
import { bestLiquidWelfare } from "../solvers/budgeted-allocation.js";
import type { Types } from "./instances.js";

export class Episodes {
  constructor(
    /** What each agent has at the start of an episode. */
    readonly amounts: readonly number[],
    readonly length: number,
    private readonly rounds: number,
  ) {}

  /** What each agent has before this round, given what it had after the one before. */
  budgetsAt(round: number, left: readonly number[] | undefined): readonly number[] {
    return left && round % this.length !== 0 ? left : this.amounts;
  }

  /** This round included. The run's end may cut the last episode short. */
  roundsLeftAt(round: number): number {
    return Math.min(this.length - (round % this.length), this.rounds - round);
  }

  get isOptimumAffordable(): boolean {
    const agents = this.amounts.length;
    return agents <= LIMITS.episodeAgents && agents * this.roundsLeftAt(0) <= LIMITS.episodeValues;
  }
}

/** The most liquid welfare that the finished episodes allowed, where each round sells one item. All lanes share it. */
export class LiquidOptimum {
  /** Null if it is not known. */
  total: number | null;
  private values: (readonly number[])[] = [];

  constructor(private readonly episodes: Episodes) {
    this.total = episodes.isOptimumAffordable ? 0 : null;
  }

  add(round: number, types: Types): void {
    if (this.total === null) return;
    if (areAmounts(types)) this.values.push(types);
    if (this.episodes.roundsLeftAt(round) > 1) return;
    const best = bestLiquidWelfare(this.values, this.episodes.amounts);
    this.total = best === null ? null : this.total + best;
    this.values = [];
  }
}
