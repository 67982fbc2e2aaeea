/** The chances that a prior gives to types and profiles. Agents are independent. */

import { InputError, unlessRefused } from "../../core/errors.js";
import { keyOf } from "../../core/json.js";
import { isSame, listOf, memoize, sum } from "../../core/plain.js";
import { counted } from "../../core/text.js";
import type { DomainInput } from "../../scenario/domain.js";
import { fractionOf, Rational } from "../../solvers/rational.js";
import type { Profiles } from "../domain/profiles.js";
import { type Payoffs, typeAt } from "./payoffs.js";

/** Each agent's weight for each of its types. A type that is listed twice has the sum of its weights. */
export function priorOf(space: Profiles, { prior, types }: DomainInput): Payoffs["prior"] {
  if (!prior) return undefined;
  const refusal = (reason: string): InputError => new InputError(reason, ["domain", "prior"]);
  const { setting, typesOf } = space;
  if (!types && typesOf.some((own) => !isSame(own, space.types)))
    throw refusal("the agents have different types, so list them under domain.types");
  const listed = types ?? space.types;
  if (listed.length !== prior.length)
    throw refusal(`expected a weight for each of the ${counted(listed.length, "type")}, got ${prior.length}`);
  return typesOf.map((own, agent) => {
    const weights = new Map<string, number>();
    for (const [at, raw] of listed.entries())
      for (const key of unlessRefused(() => [keyOf(types ? setting.typeSpace(agent).read(raw) : raw)]) ?? [])
        weights.set(key, (weights.get(key) ?? 0) + prior[at]);
    const kept = own.map((type) => weights.get(keyOf(type)) ?? 0);
    if (sum(kept) === 0) throw refusal(`every type of agent ${agent} has a weight of 0`);
    return kept;
  });
}

/** By agent, then type. They sum to exactly 1. */
export const typeChancesOf = memoize(({ prior = [] }: Payoffs): Rational[][] =>
  prior.map((weights) => {
    const exact = weights.map((weight) => fractionOf(weight));
    const total = exact.reduce((a, b) => a.plus(b));
    return exact.map((weight) => weight.over(total));
  }),
);

/** A profile's chance, or with `given` that of the other agents' types in it. */
export const chanceOf = (payoffs: Payoffs, profile: number, given?: number): Rational =>
  typeChancesOf(payoffs).reduce(
    (chance, own, agent) => (agent === given ? chance : chance.times(own[typeAt(payoffs, profile, agent)])),
    Rational.ONE,
  );

export const profileChancesOf = memoize((payoffs: Payoffs): number[] =>
  listOf(payoffs.profiles, (profile) => chanceOf(payoffs, profile).toNumber()),
);

/** About the size of an expected score, by which tolerances go. */
export const expectedUnitOf = memoize((payoffs: Payoffs): number =>
  sum(profileChancesOf(payoffs).map((chance, profile) => chance * payoffs.scoreUnits[profile])),
);
