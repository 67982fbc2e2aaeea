/** The best lotteries over the outcomes that are still open, by the exact simplex method. */

import type { Term } from "../../../checker/certificate.js";
import { listOf } from "../../../core/plain.js";
import { type Affine, CONSTANT, minimizeExactly, type Work } from "../../../solvers/exact-simplex.js";
import { commonDenominator, gcd, Rational } from "../../../solvers/rational.js";
import { isLevelInverse, type ProgramSpec } from "../spec.js";
import type { Row } from "./rows.js";

/** For each profile, the outcomes that it may still get, the best first. None of the lists is empty. */
export type Open = readonly (readonly number[])[];

export interface ExactEntry {
  readonly lottery: readonly (readonly [outcome: number, Rational])[];
  readonly payments: readonly Rational[];
}

/** `sum` shows that no mechanism has a better level, or that there is none. */
export type Relaxed =
  | { readonly status: "optimal"; readonly level: Rational; readonly entries: ExactEntry[]; readonly sum: Term[] }
  | { readonly status: "infeasible"; readonly sum: Term[] }
  | { readonly status: "unbounded" };

const { ZERO, ONE } = Rational;

/** The level is the first of these variables less the second, which only an expectation has. */
const LEVEL = 0;
const BELOW_ZERO = 1;

/** The constraints that have a weight, with the least whole weights in the same proportions. */
export function sumOf(constraints: readonly Row[], weights: readonly Rational[]): Term[] {
  const used = constraints.map(({ name }, at) => ({ name, weight: weights[at] })).filter(({ weight }) => weight.sign);
  const common = new Rational(commonDenominator(used.map(({ weight }) => weight)));
  const divisor = used.reduce((before, { weight }) => gcd(before, weight.times(common).top), 0n);
  return used.map(({ name, weight }) => ({ weight: `${weight.times(common).top / divisor}`, ...name }));
}

/** A profile's first outcome takes the chance that the others leave, and a payment is a difference of two variables. */
export function relax(spec: ProgramSpec, constraints: readonly Row[], open: Open, work: Work): Relaxed {
  const { payoffs } = spec;
  const payers = payoffs.hasMoney ? payoffs.agents : 0;
  const starts = [BELOW_ZERO + 1];
  for (const [at, { length }] of open.entries()) starts.push(starts[at] + 2 * payers + length - 1);
  const payment = (profile: number, agent: number): number => starts[profile] + 2 * agent;
  const chance = (profile: number, rank: number): number => payment(profile, payers) + rank - 1;

  const isSigned = spec.optimize === "expectation";
  const rows = constraints.map(({ shares, constant, level = ZERO }): Affine => {
    const row = new Map([[CONSTANT, constant]]).set(LEVEL, level);
    if (isSigned) row.set(BELOW_ZERO, level.negated());
    const add = (variable: number, term: Rational) => row.set(variable, row.get(variable)?.plus(term) ?? term);
    for (const { profile, chances, payments } of shares) {
      const [first, ...others] = open[profile].map((outcome) => chances[outcome] ?? ZERO);
      add(CONSTANT, first);
      for (const [at, other] of others.entries()) add(chance(profile, at + 1), other.minus(first));
      for (const [agent, term] of payments) {
        add(payment(profile, agent), term);
        add(payment(profile, agent) + 1, term.negated());
      }
    }
    work.spend(10 * row.size);
    return row;
  });
  for (const [profile, outcomes] of open.entries())
    rows.push(new Map(outcomes.map((_, rank) => (rank ? [chance(profile, rank), ONE.negated()] : [CONSTANT, ONE]))));

  const hasLevel = constraints.some(({ level }) => level?.sign);
  const objective = new Map(hasLevel ? [[LEVEL, isLevelInverse(spec) ? ONE.negated() : ONE]] : []);
  if (hasLevel && isSigned) objective.set(BELOW_ZERO, ONE.negated());
  const solution = minimizeExactly(starts[open.length], rows, objective, work);
  if (solution.status === "unbounded") return solution;
  const sum = sumOf(constraints, solution.weights);
  if (solution.status === "infeasible") return { status: "infeasible", sum };
  const { values } = solution;
  const entries = open.map((outcomes, profile): ExactEntry => {
    const others = outcomes.slice(1).map((_, at) => values[chance(profile, at + 1)]);
    const chances = [others.reduce((rest, other) => rest.minus(other), ONE), ...others];
    return {
      lottery: chances.flatMap((one, rank) => (one.sign ? [[outcomes[rank], one] as const] : [])),
      payments: listOf(payers, (agent) => values[payment(profile, agent)].minus(values[payment(profile, agent) + 1])),
    };
  });
  return { status: "optimal", level: values[LEVEL].minus(values[BELOW_ZERO]), entries, sum };
}

/** A bound in the terms of `level`. An infinite cost has no level, and "impossible" asks nothing of the ratio. */
export type Goal = Rational | "finite cost" | "any mechanism";

/** The constraints on a mechanism that beats the goal. */
export const constraintsFor = (constraints: readonly Row[], goal: Goal): readonly Row[] =>
  constraints.filter(({ level }) => !level || goal instanceof Rational || (goal === "finite cost" && !level.sign));
