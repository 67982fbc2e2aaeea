/** Fixed-share Hedge (Herbster and Warmuth), by which adaptive trust and `best-of` learn which of their choices does best. */
import { listOf, sum } from "./plain.js";
import { bestOf, ratioOf, type Sense } from "./ratio.js";

/** Losses lie between 0 and 1, and are mostly a few percent, so the rate is high. */
const LEARNING_RATE = 6;

/** The weight that the choices get back each round, so that a change in the advice is noticed within a few. */
const SHARE = 0.01;

export const evenWeights = (count: number): number[] => listOf(count, () => 1 / count);

/** A choice's loss is the share by which its score fell short of the best choice's. */
export function reweighted(weights: readonly number[], scores: readonly number[], sense: Sense): number[] {
  const best = bestOf(sense, ...scores);
  const losses = scores.map((score) => 1 - 1 / ratioOf(sense, score, best));
  const updated = weights.map((weight, index) => weight * Math.exp(-LEARNING_RATE * losses[index]));
  const total = sum(updated);
  return updated.map((weight) => ((1 - SHARE) * weight) / total + SHARE / weights.length);
}
