/** The constraints of a program, by the names that a certificate cites. The floating and the exact solver both start here. */
import type { Term } from "../../checker/certificate.js";
import { indices } from "../../core/plain.js";
import { fractionOf, Rational } from "../../solvers/rational.js";
import { canReport, typeAt, typesAt, withType } from "./payoffs.js";
import { chanceOf } from "./prior.js";
import { type ProgramSpec, type PropertyRows, profilesOf } from "./spec.js";

type Unweighted<T> = T extends unknown ? Omit<T, "weight"> : never;

/** Its profiles and types are numbered as in the domain. */
export type Constraint = Unweighted<Term>;

type Quantity =
  /** What the agent would make of the profile's decision, if it had this type. */
  | { readonly of: "utility"; readonly profile: number; readonly agent: number; readonly type: number }
  | { readonly of: "payment"; readonly profile: number; readonly agent: number }
  | { readonly of: "score" | "optimum" | "optimum × level"; readonly profile: number }
  | { readonly of: "slack"; readonly profile: number; readonly property: PropertyRows; readonly row: number }
  | { readonly of: "level" };

/** A constraint says that the sum of its parts is at least 0. */
export type Part = Quantity & { readonly sign: number; readonly factor?: Rational };

function* comparisonsAt(
  spec: ProgramSpec,
  profile: number,
  isListed: (profile: number) => boolean,
): Generator<Constraint> {
  const { payoffs, comparisons } = spec;
  const types = typesAt(payoffs, profile);
  for (const [one, own] of comparisons.length > 0 ? types.entries() : []) {
    for (const [other, theirs] of types.entries()) {
      if (other !== one && comparisons.includes("envy-free")) yield { kind: "envy-free", profile, agent: one, other };
      const swapped = withType(payoffs, withType(payoffs, profile, one, theirs), other, own);
      if (other <= one || !comparisons.includes("anonymous") || !isListed(swapped)) continue;
      // Each equation is two inequalities, and the swapped profile has the second.
      for (const agent of swapped === profile ? [one, other] : types.keys())
        for (const type of indices(payoffs.types[agent]))
          yield { kind: "anonymous", profile, swapped, pair: [one, other], agent, type };
    }
  }
}

function* constraintsAt(
  spec: ProgramSpec,
  profile: number,
  isListed: (profile: number) => boolean,
): Generator<Constraint> {
  const { payoffs, optimize, perfect, isBayesian } = spec;
  if (optimize === "robustness" || (optimize === "consistency" && perfect[profile]))
    yield { kind: "better-ratio", profile };
  if (perfect[profile] && spec.consistency < Infinity) yield { kind: "consistency", profile };
  if (spec.robustness < Infinity) yield { kind: "robustness", profile };
  if (payoffs.paymentRule === "at least 0 in total") yield { kind: "no-deficit", profile };
  for (const { name, isAxiom, count } of spec.properties)
    for (let row = 0; row < count; row++)
      yield isAxiom ? { kind: "pareto-efficient", profile } : { kind: "property", profile, name, row };
  yield* comparisonsAt(spec, profile, isListed);
  for (const [agent, type] of typesAt(payoffs, profile).entries()) {
    if (payoffs.paymentRule === "at least 0") yield { kind: "no-subsidy", profile, agent };
    if (isBayesian) continue;
    if (payoffs.hasMoney) yield { kind: "participation", profile, agent };
    for (let lie = 0; lie < payoffs.types[agent]; lie++) {
      const reported = profile + (lie - type) * payoffs.strides[agent];
      if (lie !== type && isListed(reported) && canReport(payoffs, agent, type, lie))
        yield { kind: "truthful", profile, agent, reported };
    }
  }
}

/** With `leaders`, only the constraints that start from those profiles, and those on expectations. */
export function* constraintsOf(spec: ProgramSpec, leaders = profilesOf(spec)): Generator<Constraint> {
  const { payoffs, profiles } = spec;
  const listed = profiles && new Set(profiles);
  for (const profile of leaders) yield* constraintsAt(spec, profile, (other) => listed?.has(other) ?? true);
  // An expectation needs every profile.
  if (listed && listed.size < payoffs.profiles) return;
  if (spec.optimize === "expectation") yield { kind: "better-expectation" };
  for (const [agent, count] of spec.isBayesian ? payoffs.types.entries() : []) {
    for (const type of indices(count)) {
      if (payoffs.hasMoney) yield { kind: "bayesian-participation", agent, type };
      for (const report of indices(count))
        if (report !== type && canReport(payoffs, agent, type, report))
          yield { kind: "bayesian-truthful", agent, type, report };
    }
  }
}

/** The profiles that a constraint names. One on an expectation names none. */
export function profilesNamedBy(constraint: Constraint): number[] {
  if ("reported" in constraint) return [constraint.profile, constraint.reported];
  if ("swapped" in constraint) return [constraint.profile, constraint.swapped];
  return "profile" in constraint ? [constraint.profile] : [];
}

export function partsOf(spec: ProgramSpec, constraint: Constraint): Part[] {
  const { payoffs } = spec;
  const better = payoffs.sense === "cost" ? -1 : 1;
  const utility = (sign: number, profile: number, agent: number, type = typeAt(payoffs, profile, agent)): Part => ({
    of: "utility",
    profile,
    agent,
    type,
    sign,
  });
  const interimUtility = (sign: number, agent: number, type: number, report: number): Part[] =>
    indices(payoffs.profiles)
      .filter((profile) => typeAt(payoffs, profile, agent) === report)
      .map((profile) => ({ ...utility(sign, profile, agent, type), factor: chanceOf(payoffs, profile, agent) }));
  switch (constraint.kind) {
    case "truthful": {
      const { profile, agent, reported } = constraint;
      const type = typeAt(payoffs, profile, agent);
      return [utility(1, profile, agent, type), utility(-1, reported, agent, type)];
    }
    case "participation":
      return [utility(1, constraint.profile, constraint.agent)];
    case "no-subsidy":
      return [{ of: "payment", profile: constraint.profile, agent: constraint.agent, sign: 1 }];
    case "no-deficit":
      return indices(payoffs.agents).map((agent) => ({ of: "payment", profile: constraint.profile, agent, sign: 1 }));
    case "consistency":
    case "robustness": {
      const [{ profile }, limit] = [constraint, fractionOf(spec[constraint.kind])];
      const factor = payoffs.sense === "cost" ? limit : Rational.ONE.over(limit);
      return [
        { of: "score", profile, sign: better },
        { of: "optimum", profile, sign: -better, factor },
      ];
    }
    case "better-ratio":
      return [
        { of: "score", profile: constraint.profile, sign: better },
        { of: "optimum × level", profile: constraint.profile, sign: -better },
      ];
    case "better-expectation": {
      const score = (profile: number): Part => ({
        of: "score",
        profile,
        sign: better,
        factor: chanceOf(payoffs, profile),
      });
      return [...indices(payoffs.profiles).map(score), { of: "level", sign: 1 }];
    }
    case "bayesian-truthful": {
      const { agent, type, report } = constraint;
      return [...interimUtility(1, agent, type, type), ...interimUtility(-1, agent, type, report)];
    }
    case "bayesian-participation":
      return interimUtility(1, constraint.agent, constraint.type, constraint.type);
    case "property":
    case "pareto-efficient": {
      const { profile } = constraint;
      const { name, row } = constraint.kind === "property" ? constraint : { name: constraint.kind, row: 0 };
      const named = spec.properties.filter((property) => property.name === name);
      return named.map((property) => ({ of: "slack", profile, property, row, sign: 1 }));
    }
    case "envy-free": {
      const { profile, agent, other } = constraint;
      return [utility(1, profile, agent), utility(-1, profile, other, typeAt(payoffs, profile, agent))];
    }
    case "anonymous": {
      const { profile, swapped, pair, agent, type } = constraint;
      const image = pair.includes(agent) ? pair[0] + pair[1] - agent : agent;
      return [utility(1, profile, agent, type), utility(-1, swapped, image, type)];
    }
  }
}
