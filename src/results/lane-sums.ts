/** A lane's run as the samples of an interval: its rounds, or for a liquid metric its episodes. Its size does not grow. */

import type { Measures } from "../engine/events.js";
import type { SweepMetric } from "../scenario/shape.js";
import type { LiquidColumns } from "./accounts.js";
import { METRICS } from "./metrics.js";
import { RoundSums, type Sums } from "./round-sums.js";

/** Where episodes end: after so many rounds each, and with the last round that was planned. */
export interface Calendar {
  readonly every: number;
  readonly plannedRounds: number;
}

export class LaneSums {
  private readonly byRound = new RoundSums();
  /** An episode's `score` is its liquid welfare, and its `figure` is its liquid optimum. */
  private readonly byEpisode = new RoundSums();
  private rounds = 0;
  private finished = { episodes: 0, liquidWelfare: 0, liquidOptimum: 0 };
  /** The episode under way. Its rounds' own optima show whether the instances persist. */
  private open: { score: number; optimum: number } | undefined;

  constructor(private readonly calendar?: Calendar) {}

  /** `figure` is the round's value in the column whose mean is wanted. */
  add(row: Measures, figure: number, { liquidWelfare = 0, liquidOptimum = 0 }: LiquidColumns = {}): void {
    const { calendar, finished } = this;
    this.byRound.add(row, figure);
    this.rounds++;
    if (!calendar) return;
    this.open = { score: liquidWelfare - finished.liquidWelfare, optimum: (this.open?.optimum ?? 0) + row.optimum };
    if (this.rounds % calendar.every !== 0 && this.rounds !== calendar.plannedRounds) return;
    this.byEpisode.add({ round: finished.episodes, ...this.open }, liquidOptimum - finished.liquidOptimum);
    this.finished = { episodes: finished.episodes + 1, liquidWelfare, liquidOptimum };
    this.open = undefined;
  }

  /** As in a summary, an unfinished episode counts towards the liquid welfare, and not towards the liquid ratio. */
  blocksFor(metric: SweepMetric): readonly Sums[] {
    if (!METRICS[metric].isLiquid) return this.byRound.blocksOf(this.rounds);
    const blocks = this.byEpisode.blocksOf(this.finished.episodes);
    return this.open && metric === "liquidWelfare" ? [...blocks, { rounds: 1, figure: 0, ...this.open }] : blocks;
  }
}
