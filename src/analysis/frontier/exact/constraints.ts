/** A program's constraints in fractions, each under the name by which a certificate cites it. */
import type { Term } from "../../../checker/certificate.js";
import { fractionOf, Rational } from "../../../solvers/rational.js";
import type { ProgramSpec } from "../program.js";
import type { ExactTables } from "./tables.js";

type Unweighted<T> = T extends unknown ? Omit<T, "weight"> : never;
export type ConstraintName = Unweighted<Term>;

/** What one profile adds to a constraint: a coefficient for each outcome's chance, and for some agents' payments. */
export interface Part {
  readonly profile: number;
  readonly chances: readonly Rational[];
  readonly payments: readonly (readonly [agent: number, Rational])[];
}

/** The parts, the constant and `level` times the program's last variable come to at least 0. */
export interface Constraint {
  readonly name: ConstraintName;
  readonly parts: readonly Part[];
  readonly constant?: Rational;
  readonly level?: Rational;
}

const { ONE } = Rational;

export const scaled = ({ profile, chances, payments }: Part, factor: Rational): Part => ({
  profile,
  chances: chances.map((chance) => chance.times(factor)),
  payments: payments.map(([agent, payment]) => [agent, payment.times(factor)]),
});

export function* constraintsOf(spec: ProgramSpec, { values, profiles }: ExactTables): Generator<Constraint> {
  const { hasMoney, paymentRule, sense } = spec.payoffs;
  const sign = sense === "cost" ? ONE.negated() : ONE;
  const utility = (profile: number, agent: number, type: number): Part => ({
    profile,
    chances: values[agent].get(type) ?? [],
    payments: hasMoney ? [[agent, ONE.negated()]] : [],
  });
  for (const [profile, { profile: number, types, optimum, scores, paymentWeights = [] }] of profiles.entries()) {
    const paid = (agents: number[]): Part[] => [{ profile, chances: [], payments: agents.map((one) => [one, ONE]) }];
    const parts = [scaled({ profile, chances: scores, payments: [...paymentWeights.entries()] }, sign)];
    const level = optimum.times(sign).negated();
    const limited = (kind: "consistency" | "robustness"): Constraint => {
      const limit = fractionOf(spec[kind]);
      return { name: { kind, profile }, parts, constant: sense === "cost" ? level.times(limit) : level.over(limit) };
    };
    if (spec.minimize === "robustness" || (spec.minimize === "consistency" && spec.perfect[number]))
      yield { name: { kind: "better-ratio", profile }, parts, level };
    if (spec.perfect[number] && spec.consistency < Infinity) yield limited("consistency");
    if (spec.robustness < Infinity) yield limited("robustness");
    if (paymentRule === "at least 0 in total")
      yield { name: { kind: "no-deficit", profile }, parts: paid([...types.keys()]) };
    for (const [agent, type] of types.entries()) {
      const truthful = utility(profile, agent, type);
      if (hasMoney) yield { name: { kind: "participation", profile, agent }, parts: [truthful] };
      if (paymentRule === "at least 0") yield { name: { kind: "no-subsidy", profile, agent }, parts: paid([agent]) };
      for (const [reported, other] of profiles.entries()) {
        if (reported === profile || other.types.some((one, at) => at !== agent && one !== types[at])) continue;
        const lying = scaled(utility(reported, agent, type), ONE.negated());
        yield { name: { kind: "truthful", profile, agent, reported }, parts: [truthful, lying] };
      }
    }
  }
}
