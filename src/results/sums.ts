/** A lane's rounds, summed in blocks of consecutive rounds. Intervals need no more, and its size does not grow. */

import { listOf } from "../core/plain.js";
import type { Measures } from "../engine/events.js";
import { plus } from "../engine/lane-totals.js";
import type { SweepMetric } from "../scenario/shape.js";
import type { LiquidColumns } from "./accounts.js";
import { METRICS } from "./metrics.js";

export interface Sums {
  rounds: number;
  /** Of the column whose mean is wanted. */
  figure: number;
  score: number;
  optimum: number;
}

/** The blocks double in length whenever there would be more than this many. */
const MOST_BLOCKS = 320;

const noSums = (): Sums => ({ rounds: 0, figure: 0, score: 0, optimum: 0 });

function addTo(sums: Sums, more: Sums): Sums {
  sums.rounds += more.rounds;
  sums.figure = plus(sums.figure, more.figure);
  sums.score = plus(sums.score, more.score);
  sums.optimum = plus(sums.optimum, more.optimum);
  return sums;
}

export const totalOf = (blocks: readonly Sums[]): Sums => blocks.reduce(addTo, noSums());

export class RoundSums {
  private blocks: Sums[] = [];
  private width = 1;

  /** Rounds come in order, but some may be left out. */
  add({ round, score, optimum }: Pick<Measures, "round" | "score" | "optimum">, figure: number): void {
    this.makeRoom(round + 1);
    addTo(this.blocks[Math.floor(round / this.width)], { rounds: 1, figure, score, optimum });
  }

  /** The blocks of a run of this length. They cover the same rounds in every lane. */
  blocksOf(rounds: number): readonly Sums[] {
    this.makeRoom(rounds);
    return this.blocks;
  }

  private makeRoom(rounds: number): void {
    for (; rounds > MOST_BLOCKS * this.width; this.width *= 2) {
      const { blocks } = this;
      this.blocks = listOf(Math.ceil(blocks.length / 2), (at) => totalOf(blocks.slice(2 * at, 2 * at + 2)));
    }
    while (this.blocks.length * this.width < rounds) this.blocks.push(noSums());
  }
}

/** Where episodes end: after so many rounds each, and with the last round that was planned. */
export interface Calendar {
  readonly every: number;
  readonly plannedRounds: number;
}

/** A lane's run as the samples of an interval: its rounds, or for a liquid metric its episodes. */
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
