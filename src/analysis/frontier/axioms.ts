/** What `frontier.require` names: a property of the setting, or else one of three axioms that suit any setting. */

import { adviceRulesOf } from "../../core/advice.js";
import { InputError, quote } from "../../core/errors.js";
import { indices, isSame, memoizeLatest } from "../../core/plain.js";
import type { OutcomeProperty } from "../../core/property.js";
import type { Setting } from "../../core/setting.js";
import { listed } from "../../core/text.js";
import { envyFreeIn } from "../audit/properties/envy-free.js";
import type { Domain } from "../domain/domain.js";
import type { Conditions } from "./conditions.js";
import type { Comparison } from "./spec.js";

export interface Requirement {
  readonly name: string;
  /** False if it is the setting's own. */
  readonly isAxiom: boolean;
  /** Present if programs state it by comparing utilities. Otherwise they take it from `property`. */
  readonly comparison?: Comparison;
  /** Its check on one profile. Anonymity compares two, and has none. */
  readonly property?: OutcomeProperty;
}

const AXIOMS = ["anonymous", "envy-free", "pareto-efficient"];

/** Values this near are taken for one fraction in a certificate, so they must tie here too. */
const TIE = 2 ** -50;

function paretoEfficientAmong(setting: Setting, outcomes: readonly unknown[]): OutcomeProperty {
  const rivalsOf = memoizeLatest((types: readonly unknown[]) => outcomes.map((one) => setting.values(types, one)));
  const hasGainer = (to: readonly number[], from: readonly number[]): boolean =>
    to.some((value, agent) => value - from[agent] > TIE * Math.abs(value));
  return {
    name: "pareto-efficient",
    isExact: true,
    breach(types, _, { outcome }) {
      const own = setting.values(types, outcome);
      const isDominated = rivalsOf(types).some((rival) => hasGainer(rival, own) && !hasGainer(own, rival));
      return isDominated ? { agents: [], amount: 0, description: "another outcome dominates it" } : undefined;
    },
  };
}

/** Whether two agents of one type can value the outcome differently. */
const namesAgents = ({ setting, types }: Domain, outcome: unknown): boolean =>
  types.some((type) => new Set(indices(setting.agents).map((agent) => setting.value(type, outcome, agent))).size > 1);

function whyNotAnonymous(domain: Domain, { hasAdvice }: Conditions): string | undefined {
  const { setting, advice, context } = domain;
  const isOutcome = adviceRulesOf(setting).read === setting.readOutcome;
  if (hasAdvice && (!setting.isAdviceAnonymous || (isOutcome && advice.some((one) => namesAgents(domain, one)))))
    return `the advice of ${setting.name} may name an agent, and to follow it is not anonymous; set frontier.advice to false`;
  if (context !== undefined && !setting.isContextAnonymous)
    return `the context of ${setting.name} may name an agent, so the agents are not alike`;
  return undefined;
}

export function requirementsOf(domain: Domain, outcomes: readonly unknown[], conditions: Conditions): Requirement[] {
  const { setting, typesOf } = domain;
  return conditions.required.map((name) => {
    const refusal = (reason: string): InputError => new InputError(reason, ["frontier", "require"]);
    const own = setting.properties.find((property) => property.name === name);
    if (own) return { name, isAxiom: false, property: own };
    if (name === "pareto-efficient") return { name, isAxiom: true, property: paretoEfficientAmong(setting, outcomes) };
    if (name !== "anonymous" && name !== "envy-free") {
      const known = new Set([...AXIOMS, ...setting.properties.map((property) => property.name)]);
      throw refusal(`${quote(name)} is no axiom and no property of ${setting.name}; those are ${listed([...known])}`);
    }
    if (typesOf.some((types) => !isSame(types, typesOf[0])))
      throw refusal(`${name} puts one agent in another's place, so it needs agents with the same types`);
    if (name === "envy-free") return { name, isAxiom: true, comparison: name, property: envyFreeIn(setting) };
    const obstacle = whyNotAnonymous(domain, conditions);
    if (obstacle) throw refusal(`anonymous cannot be required: ${obstacle}`);
    return { name, isAxiom: true, comparison: name };
  });
}
