import { decide } from "../core/decide.js";
import { expectedScore } from "../core/decision.js";
import type { Round } from "../core/mechanism.js";
import { type Fields, sum } from "../core/plain.js";
import { type Random, weightedIndex } from "../core/random.js";
import { bestOf, ratioOf } from "../core/ratio.js";
import type { LanePlan } from "./plan.js";

/** Losses lie between 0 and 1, and are mostly a few percent, so the rate is high. */
const LEARNING_RATE = 6;

/** The weight that every value gets back each round, so that a change in the advice is noticed within a few. */
const SHARE = 0.01;

/** Fixed-share Hedge (Herbster and Warmuth) over a grid of trust values. Its weights are the lane's to keep. */
export class TrustLearner {
  readonly initialWeights: readonly number[];
  private readonly choices: readonly Fields[];

  constructor(private readonly lane: LanePlan) {
    const key = lane.mechanism.trust?.key;
    this.choices =
      key && lane.trustGrid ? lane.trustGrid.map((value) => ({ ...lane.params, [key]: value })) : [lane.params];
    this.initialWeights = this.choices.map(() => 1 / this.choices.length);
  }

  get learns(): boolean {
    return this.choices.length > 1;
  }

  choose(weights: readonly number[], random: Random): Fields {
    return this.choices[this.learns ? weightedIndex(random, weights) : 0];
  }

  /** A value's loss is the share by which it would have fallen short of the best value, judged on the reports. */
  async learn(weights: readonly number[], reports: readonly unknown[], context: Round): Promise<number[]> {
    const { setting } = context;
    const scores: number[] = [];
    for (const params of this.choices) {
      const decision = await decide(this.lane.mechanism, reports, { ...context, params });
      scores.push(expectedScore(setting, reports, decision));
    }
    const best = bestOf(setting.sense, ...scores);
    const losses = scores.map((score) => 1 - 1 / ratioOf(setting.sense, score, best));
    const updated = weights.map((weight, index) => weight * Math.exp(-LEARNING_RATE * losses[index]));
    const total = sum(updated);
    return updated.map((weight) => ((1 - SHARE) * weight) / total + SHARE / weights.length);
  }
}
