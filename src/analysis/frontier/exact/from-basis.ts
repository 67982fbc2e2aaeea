/** The weights of a proof, from the basis at which floating point ended. That takes no exact search, only equations. */
import type { Term } from "../../../checker/certificate.js";
import { indices, listOf } from "../../../core/plain.js";
import { solveEquations } from "../../../solvers/exact-equations.js";
import { CONSTANT, type Work } from "../../../solvers/exact-simplex.js";
import { Rational } from "../../../solvers/rational.js";
import { isLevelInverse, type ProgramSpec } from "../spec.js";
import { sumOf } from "./relaxation.js";
import type { Row } from "./rows.js";

const { ZERO, ONE } = Rational;

/** For each profile and outcome or agent, each row's coefficient there. */
function columnsOf({ payoffs }: ProgramSpec, profiles: number, rows: readonly Row[]) {
  const blank = (count: number) => listOf(profiles, () => listOf(count, () => new Map<number, Rational>()));
  const [chances, payments] = [blank(payoffs.outcomes), blank(payoffs.agents)];
  for (const [at, { shares }] of rows.entries()) {
    for (const share of shares) {
      for (const [outcome, term] of share.chances.entries()) chances[share.profile][outcome].set(at, term);
      for (const [agent, term] of share.payments) payments[share.profile][agent].set(at, term);
    }
  }
  return { chances, payments };
}

const largest = (numbers: readonly Rational[]): Rational => numbers.reduce((a, b) => (a.isBelow(b) ? b : a));

/**
 * The weights of the `binding` rows make the payments cancel, and tie each profile's `basic` outcomes. Each of the
 * `exclusions` then gets the weight that keeps its outcomes from mattering. Nothing if that basis gives no proof.
 */
export function proofFromBasis(
  spec: ProgramSpec,
  {
    binding,
    exclusions,
    basic,
  }: { binding: readonly Row[]; exclusions: readonly Row[]; basic: readonly (readonly number[])[] },
  work: Work,
): { level: Rational; sum: Term[] } | undefined {
  const { chances, payments } = columnsOf(spec, basic.length, binding);
  const ties = basic.flatMap(([first, ...others], profile) =>
    others.map((other) => {
      const [one, two] = [chances[profile][first], chances[profile][other]];
      return new Map([...one].map(([at, term]) => [at, term.minus(two.get(at) ?? ZERO)]));
    }),
  );
  const direction = isLevelInverse(spec) ? ONE.negated() : ONE;
  const scale = new Map(binding.map(({ level = ZERO }, at) => [at, level])).set(CONSTANT, direction.negated());
  const weights = solveEquations(binding.length, [...payments.flat(), ...ties, scale], work);
  const weighed = (terms: Iterable<readonly [number, Rational]>): Rational =>
    [...terms].reduce((total, [at, term]) => total.plus(term.times(weights[at] ?? ONE)), ZERO);
  if (weights.some(({ sign }) => sign < 0) || [...payments.flat(), scale].some((terms) => weighed(terms).sign))
    return undefined;

  const totals = chances.map((byOutcome) => byOutcome.map(weighed));
  const outcomes = indices(spec.payoffs.outcomes);
  const ruledOut = exclusions.map(({ shares: [{ profile, chances: own }], constant }) => {
    const slacks = own.map((term) => term.plus(constant));
    const top = totals[profile][basic[profile][0] ?? 0];
    const needs = outcomes
      .filter((at) => slacks[at].sign < 0)
      .map((at) => top.minus(totals[profile][at]).over(slacks[at]));
    const weight = largest([ZERO, ...needs]);
    totals[profile] = totals[profile].map((total, at) => total.plus(weight.times(slacks[at])));
    return weight;
  });
  const most = totals
    .map(largest)
    .reduce((a, b) => a.plus(b), weighed(binding.map(({ constant }, at) => [at, constant])));
  return { level: most.times(direction).negated(), sum: sumOf([...binding, ...exclusions], [...weights, ...ruledOut]) };
}
