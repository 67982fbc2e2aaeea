/** Estimates from the draws of a mechanism that tosses its own coins. */
import type { Decision } from "./decision.js";
import { listOf, sum } from "./plain.js";
import { difference } from "./ratio.js";

export interface SampleMean {
  readonly mean: number;
  readonly standardError: number;
}

export function sampleMean(values: readonly number[]): SampleMean {
  const mean = sum(values) / values.length;
  if (values.length < 2 || !Number.isFinite(mean)) return { mean, standardError: 0 };
  const squares = sum(values.map((value) => (value - mean) ** 2));
  return { mean, standardError: Math.sqrt(squares / (values.length * (values.length - 1))) };
}

/** The mean of a figure over a decision's draws. It is exact, with no error, for a decision without any. */
export const estimateOf = <O>(decision: Decision<O>, figure: (draw: Decision<O>) => number): SampleMean =>
  sampleMean((decision.draws ?? [decision]).map(figure));

/** By how much a figure is higher after than before, on each draw. Both decisions must have met the same coins. */
export function risesOf<O>(before: Decision<O>, after: Decision<O>, figure: (draw: Decision<O>) => number): number[] {
  const count = Math.max(before.draws?.length ?? 1, after.draws?.length ?? 1);
  const at = (decision: Decision<O>, draw: number): number => figure(decision.draws?.[draw] ?? decision);
  return listOf(count, (draw) => difference(at(after, draw), at(before, draw)));
}

export const estimateRise = <O>(
  before: Decision<O>,
  after: Decision<O>,
  figure: (draw: Decision<O>) => number,
): SampleMean => sampleMean(risesOf(before, after, figure));

/** Whether the mean lies more than `errors` standard errors above `level`. */
export const isClearlyAbove = ({ mean, standardError }: SampleMean, level: number, errors: number): boolean =>
  mean - errors * standardError > level;
