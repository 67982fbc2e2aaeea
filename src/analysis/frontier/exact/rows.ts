/** A program's constraints in fractions. A profile is known here by its place in the program's list. */
import { Rational } from "../../../solvers/rational.js";
import { type Constraint, partsOf } from "../constraints.js";
import type { ProgramSpec } from "../spec.js";
import type { ExactTables } from "./tables.js";

/** What one profile adds to a row: a coefficient for each outcome's chance, and for some agents' payments. */
export interface Share {
  readonly profile: number;
  readonly chances: Rational[];
  readonly payments: Map<number, Rational>;
}

/** The shares, the constant and `level` times the program's level come to at least 0. */
export interface Row {
  readonly name: Constraint;
  readonly shares: readonly Share[];
  readonly constant: Rational;
  /** Absent unless the row is about the objective. */
  readonly level: Rational | undefined;
}

const { ZERO, ONE } = Rational;

function renumbered(constraint: Constraint, placeOf: (profile: number) => number): Constraint {
  if (!("profile" in constraint)) return constraint;
  const profile = placeOf(constraint.profile);
  if ("reported" in constraint) return { ...constraint, profile, reported: placeOf(constraint.reported) };
  if ("swapped" in constraint) return { ...constraint, profile, swapped: placeOf(constraint.swapped) };
  return { ...constraint, profile };
}

export function rowOf(
  spec: ProgramSpec,
  tables: ExactTables,
  places: ReadonlyMap<number, number>,
  constraint: Constraint,
): Row {
  const placeOf = (profile: number): number => places.get(profile) ?? -1;
  const shares = new Map<number, Share>();
  const add = (
    profile: number,
    weight: Rational,
    row: readonly Rational[],
    paid: Iterable<[number, Rational]> = [],
  ) => {
    const share: Share = shares.get(profile) ?? { profile: placeOf(profile), chances: [], payments: new Map() };
    const { chances, payments } = share;
    for (const [outcome, entry] of row.entries()) chances[outcome] = entry.times(weight).plus(chances[outcome] ?? ZERO);
    for (const [agent, entry] of spec.payoffs.hasMoney ? paid : [])
      payments.set(agent, entry.times(weight).plus(payments.get(agent) ?? ZERO));
    shares.set(profile, share);
  };
  let constant = ZERO;
  let level: Rational | undefined;
  for (const part of partsOf(spec, constraint)) {
    const { factor = ONE } = part;
    const weight = part.sign < 0 ? factor.negated() : factor;
    if (part.of === "level") level = weight;
    else if (part.of === "utility")
      add(part.profile, weight, tables.values(part.agent, part.type), [[part.agent, ONE.negated()]]);
    else if (part.of === "payment") add(part.profile, weight, [], [[part.agent, ONE]]);
    else if (part.of === "slack") add(part.profile, weight, tables.slacks(part.property, part.profile, part.row));
    else {
      const { optimum, scores, paymentWeights } = tables.profile(part.profile);
      if (part.of === "score") add(part.profile, weight, scores, paymentWeights?.entries());
      else if (part.of === "optimum") constant = optimum.times(weight);
      else level = optimum.times(weight);
    }
  }
  return { name: renumbered(constraint, placeOf), shares: [...shares.values()], constant, level };
}
