/** A domain's numbers as fractions. Proofs rest on these, and certificates hold them. */
import { indices, listOf } from "../../../core/plain.js";
import { fractionOf, type Rational } from "../../../solvers/rational.js";
import { digitsOf } from "../../domain/profiles.js";
import { type Payoffs, valuesAt } from "../payoffs.js";

export interface ExactProfile {
  /** Its number in the domain. Proofs name it by its position in `ExactTables.profiles`. */
  readonly profile: number;
  readonly types: readonly number[];
  readonly optimum: Rational;
  readonly scores: readonly Rational[];
  readonly paymentWeights: readonly Rational[] | undefined;
}

export interface ExactTables {
  /** By agent, then type, then outcome. Only the types of `profiles` are there. */
  readonly values: readonly ReadonlyMap<number, readonly Rational[]>[];
  readonly profiles: readonly ExactProfile[];
}

export function exactTablesOf(payoffs: Payoffs, listed: readonly number[]): ExactTables {
  const { agents, outcomes, stated } = payoffs;
  const { valueUnit, scoreUnit } = stated;
  const rowOf = (table: Float64Array, start: number, length: number, unit: number): Rational[] =>
    listOf(length, (at) => fractionOf(table[start + at] / unit));
  const profiles = listed.map((profile) => ({
    profile,
    types: digitsOf(profile, agents, payoffs.types),
    optimum: fractionOf(stated.optima[profile] / scoreUnit),
    scores: rowOf(stated.scores, profile * outcomes, outcomes, scoreUnit),
    paymentWeights:
      payoffs.paymentWeights && rowOf(stated.paymentWeights, profile * agents, agents, scoreUnit / valueUnit),
  }));
  const values = indices(agents).map((agent) => {
    const used = [...new Set(profiles.map(({ types }) => types[agent]))].sort((a, b) => a - b);
    return new Map(
      used.map((type) => [type, rowOf(stated.values, valuesAt(payoffs, agent, type), outcomes, valueUnit)]),
    );
  });
  return { values, profiles };
}
