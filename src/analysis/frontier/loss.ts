/** A loss is a worst ratio, an expected cost or a negated expected welfare, so that less is always better. */
import { expectedUnitOf } from "./prior.js";
import type { Problem } from "./problem.js";

/** Two losses within this share of each other agree. */
const AGREEMENT = 1e-7;

/** An expected score may be 0, so it is never taken to be smaller than this share of the expected optimum. */
const LEAST_SHARE = 1e-3;

/** Turns an expected score into a loss, and back. */
export const signed = ({ setting }: Problem, number: number): number =>
  setting.sense === "cost" ? number : 0 - number;

/** Whether one loss is lower than another by more than the solver's error. Null, for no mechanism at all, is the highest. */
export function isBelow({ conditions, payoffs }: Problem, loss: number | null, other: number | null): boolean {
  if (loss === null || other === null) return loss !== null;
  const least = conditions.optimize === "expectation" ? LEAST_SHARE * expectedUnitOf(payoffs) : 0;
  return other - loss > AGREEMENT * Math.max(Math.abs(loss), least);
}

/** A mechanism's loss, if it keeps to a point's limit. */
export function lossWithin(
  problem: Problem,
  limit: number,
  figures: { consistency: number | null; robustness: number | null; expectedScore?: number | null | undefined },
  slack: number,
): number | null {
  const { consistency, robustness, expectedScore = null } = figures;
  const isExpected = problem.conditions.optimize === "expectation";
  if (((isExpected ? robustness : consistency) ?? 0) > limit * (1 + slack)) return null;
  return isExpected && expectedScore !== null ? signed(problem, expectedScore) : robustness;
}
