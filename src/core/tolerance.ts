/**
 * The one rule for telling a difference from rounding error. A tolerance comes from the numbers that are compared, so no
 * verdict depends on their unit, on a label in a type, or on an outcome that nobody chose.
 */

import { branchesOf, type Decision, expectationOf, utilityOf, type Valuations } from "./decision.js";
import { maxOf, minOf, replaced } from "./plain.js";
import { difference, ROUNDING, type Sense } from "./ratio.js";

type Types = readonly unknown[];

/** The real numbers in outcomes. `withNumbers` gives nothing if no such outcome is feasible. */
export interface RealOutcomes<O = unknown> {
  numbers(outcome: O): readonly number[];
  withNumbers(outcome: O, numbers: readonly number[]): O | undefined;
}

/** What a comparison needs to know of a setting. */
interface Judged extends Valuations {
  readonly sense: Sense;
  readonly realOutcomes?: RealOutcomes | undefined;
}

/** A number that was computed from larger ones may be off by this share of them. */
export const CARRIED_ROUNDING = 1e-13;

/** A slope is measured over this share of a number. A jump within the step then counts for `ROUNDING` of its height. */
const SLOPE_STEP = CARRIED_ROUNDING / ROUNDING;
const MOST_SLOPES = 8;

/** An infinite number is exact, and so has no part in a tolerance. */
export const magnitudeOf = (number: number): number => (Number.isFinite(number) ? Math.abs(number) : 0);

/** By how much one side of a comparison exceeds the other, and the largest of the numbers that make up the two. */
export interface Excess {
  readonly amount: number;
  readonly magnitude: number;
}

export const excessOf = (more: number, less: number): Excess => ({
  amount: difference(more, less),
  magnitude: Math.max(magnitudeOf(more), magnitudeOf(less)),
});

export const isAboveTolerance = ({ amount, magnitude }: Excess): boolean => amount > ROUNDING * magnitude;

/** The largest of those that are above their own tolerance, with its position. */
export function largestExcess(excesses: readonly Excess[]): { at: number; amount: number } | undefined {
  let largest: { at: number; amount: number } | undefined;
  for (const [at, excess] of excesses.entries())
    if (isAboveTolerance(excess) && excess.amount > (largest?.amount ?? 0)) largest = { at, amount: excess.amount };
  return largest;
}

/**
 * How far the rounding of an outcome's real numbers can move a figure. A distance of 1e-16 from a site at 0.3 is such an
 * error, although no number beside it is large.
 */
export function resolutionAt(
  realOutcomes: RealOutcomes | undefined,
  outcome: unknown,
  figure: (outcome: unknown) => number,
): number {
  if (!realOutcomes) return 0;
  const numbers = realOutcomes.numbers(outcome);
  const here = figure(outcome);
  const changes = numbers.slice(0, MOST_SLOPES).map((number, at) => {
    const beside = [1 - SLOPE_STEP, 1 + SLOPE_STEP].flatMap((factor) => {
      const shifted = realOutcomes.withNumbers(outcome, replaced(numbers, at, number * factor));
      return shifted === undefined ? [] : [Math.abs(difference(figure(shifted), here))];
    });
    // The gentler side keeps a cliff beside the outcome out of the slope.
    return magnitudeOf(minOf(beside));
  });
  return ROUNDING * maxOf([0, ...changes]);
}

/** The rounding error that an agent's utility in a decision may hold. */
export function utilityTolerance(setting: Judged, type: unknown, agent: number, decision: Decision): number {
  const value = (outcome: unknown): number => setting.value(type, outcome, agent);
  return expectationOf(
    decision,
    ({ outcome, payments }) =>
      ROUNDING * Math.max(magnitudeOf(value(outcome)), Math.abs(payments[agent])) +
      resolutionAt(setting.realOutcomes, outcome, value),
  );
}

/** A decision, with the reports that led to it. */
export interface Played {
  readonly reports: Types;
  readonly decision: Decision;
}

/** The largest value, true or reported, or payment of any agent on any branch. */
export function largestAmount(setting: Judged, types: Types, ...played: readonly Played[]): number {
  let largest = 0;
  const meet = (numbers: readonly number[]): void => {
    for (let at = 0; at < numbers.length; at++) largest = Math.max(largest, magnitudeOf(numbers[at]));
  };
  for (const { reports, decision } of played) {
    for (const { outcome, payments } of branchesOf(decision)) {
      meet(payments);
      meet(setting.values(types, outcome));
      if (reports !== types) meet(setting.values(reports, outcome));
    }
  }
  return largest;
}

/** The error that other agents' larger amounts may carry into a payment. */
export const carriedRounding = (setting: Judged, types: Types, ...played: readonly Played[]): number =>
  CARRIED_ROUNDING * largestAmount(setting, types, ...played);

/** A `doubtful` gain is above the tolerance, but rounding could have carried it in. It is no violation and no proof. */
export type Significance = "none" | "doubtful" | "clear";

export interface Gain {
  readonly amount: number;
  readonly significance: Significance;
}

export const NO_GAIN: Gain = { amount: -Infinity, significance: "none" };

/** False where two utilities alone show that the later is no more than `least` above the earlier, rounding aside. */
export const mayBeGain = (before: number, after: number, least = 0): boolean =>
  after - before > Math.max(least, (ROUNDING / 2) * magnitudeOf(before));

/** What the least fortunate of `agents` gains when one decision takes the place of another. */
export function gainBetween(
  setting: Judged,
  types: Types,
  agents: readonly number[],
  before: Played,
  after: Played,
): Gain {
  const rises = agents.map((agent) =>
    difference(
      utilityOf(setting, types[agent], agent, after.decision),
      utilityOf(setting, types[agent], agent, before.decision),
    ),
  );
  const amount = minOf(rises);
  const isRounding = (agent: number, seat: number): boolean =>
    [before, after].some(({ decision }) => rises[seat] <= utilityTolerance(setting, types[agent], agent, decision));
  if (!(amount > 0) || agents.some(isRounding)) return { amount, significance: "none" };
  return { amount, significance: amount > carriedRounding(setting, types, before, after) ? "clear" : "doubtful" };
}

/** The gain up to which a bidder, who proves nothing, takes two utilities for equal. */
export function gainTolerance(setting: Judged, types: Types, agent: number, ...played: readonly Played[]): number {
  const own = played.map(({ decision }) => utilityTolerance(setting, types[agent], agent, decision));
  return Math.max(...own, carriedRounding(setting, types, ...played));
}

/** The rounding error that a decision's score may hold. */
export function scoreTolerance(setting: Judged, types: Types, decision: Decision): number {
  return expectationOf(decision, ({ outcome, payments }) => {
    const score = (at: unknown): number => setting.score(types, at, payments);
    return ROUNDING * magnitudeOf(score(outcome)) + resolutionAt(setting.realOutcomes, outcome, score);
  });
}

/** Whether a decision's score is worse than `factor` times the optimum by more than rounding could explain. */
export function exceedsRatio(
  setting: Judged,
  types: Types,
  decision: Decision,
  { score, optimum, ratio }: { readonly score: number; readonly optimum: number; readonly ratio: number },
  factor: number,
): boolean {
  if (ratio <= factor * (1 + ROUNDING)) return false;
  const worstAllowed = setting.sense === "cost" ? factor * optimum : optimum / factor;
  return !setting.realOutcomes || Math.abs(difference(score, worstAllowed)) > scoreTolerance(setting, types, decision);
}
