/** A domain's numbers as fractions. Proofs rest on these, and certificates hold them. */
import { lazy, listOf } from "../../../core/plain.js";
import { differenceOf, fractionOf, type Rational } from "../../../solvers/rational.js";
import type { Payoffs } from "../payoffs.js";
import { type PropertyRows, rowStart } from "../spec.js";

export interface ExactProfile {
  readonly optimum: Rational;
  readonly scores: readonly Rational[];
  readonly paymentWeights: readonly Rational[] | undefined;
}

/** Rows are converted when they are first wanted, since a proof needs few of them. */
export class ExactTables {
  private readonly valueRows: (() => Rational[])[][];
  private readonly profileRows: (() => ExactProfile)[];

  constructor(private readonly payoffs: Payoffs) {
    const { agents, outcomes, stated } = payoffs;
    const { valueUnit, scoreUnit } = stated;
    const [exactValueUnit, exactScoreUnit] = [fractionOf(valueUnit), fractionOf(scoreUnit)];
    const value = (number: number): Rational => fractionOf(number / valueUnit).times(exactValueUnit);
    const score = (number: number): Rational => fractionOf(number / scoreUnit).times(exactScoreUnit);
    const weight = (number: number): Rational => score(number * valueUnit).over(exactValueUnit);
    const rowOf = (table: Float64Array, row: number, length: number): number[] =>
      listOf(length, (at) => table[row * length + at]);
    this.valueRows = payoffs.types.map((count, agent) =>
      listOf(count, (type) => lazy(() => rowOf(stated.values[agent], type, outcomes).map(value))),
    );
    this.profileRows = listOf(payoffs.profiles, (profile) =>
      lazy(() => ({
        optimum: score(stated.optima[profile]),
        scores: rowOf(stated.scores, profile, outcomes).map(score),
        paymentWeights: payoffs.paymentWeights && rowOf(stated.paymentWeights, profile, agents).map(weight),
      })),
    );
  }

  values(agent: number, type: number): readonly Rational[] {
    return this.valueRows[agent][type]();
  }

  profile(profile: number): ExactProfile {
    return this.profileRows[profile]();
  }

  slacks(property: PropertyRows, profile: number, row: number): Rational[] {
    const start = rowStart(this.payoffs, property, profile, row);
    return listOf(this.payoffs.outcomes, (at) =>
      differenceOf(property.slacks[start + at], property.magnitudes[start + at]),
    );
  }
}
