/** A domain under one context, made ready for the frontier once it is known not to be too large. */
import { adviceRulesOf } from "../../core/advice.js";
import { InputError, quote } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { mapInTurn, sum } from "../../core/plain.js";
import { isWithin } from "../../core/ratio.js";
import type { Optimum, Setting } from "../../core/setting.js";
import { counted, hugeCount, withCommas } from "../../core/text.js";
import type { Warn } from "../../core/warnings.js";
import type { DomainInput } from "../../scenario/domain.js";
import { type Domain, openDomains } from "../domain/domain.js";
import { isValid, profileAt } from "../domain/profiles.js";
import { type Requirement, requirementsOf } from "./axioms.js";
import type { Conditions } from "./conditions.js";
import type { Payoffs } from "./payoffs.js";
import { priorOf } from "./prior.js";
import { propertyRowsOf } from "./property-rows.js";
import { optimaOf, payoffsOf, valuesOf } from "./read-payoffs.js";
import type { AdviceView, Comparison } from "./spec.js";

export interface Problem extends Domain {
  readonly outcomes: readonly unknown[];
  readonly conditions: Conditions;
  /** The number of coefficients in one program. */
  readonly size: number;
  readonly optima: readonly Optimum<unknown>[];
  readonly payoffs: Payoffs;
  readonly requirements: readonly Requirement[];
  readonly comparisons: readonly Comparison[];
  /** One for each advice. Without advice there is one, and it is never perfect. */
  readonly views: readonly AdviceView[];
  /** Whether a required property asks different things under different advice. */
  readonly readsAdvice: boolean;
}

/** Each agent's each lie, at each profile, is a row with a coefficient for each outcome. So is each type in a swap. */
function checkedSize(domains: readonly Domain[], outcomes: number, { hasAdvice, required }: Conditions): number {
  const [{ setting, types, typesOf, profiles }] = domains;
  const swaps = required.includes("anonymous") ? (setting.agents * (setting.agents - 1)) / 2 : 0;
  const size = profiles * sum(typesOf.map(({ length }) => length)) * outcomes * (1 + swaps);
  const origin = `${counted(setting.agents, "agent")} with ${counted(types.length, "type")} make ${hugeCount(profiles)} profiles`;
  if (size > LIMITS.frontierCoefficients) {
    const room = LIMITS.frontierCoefficients / (setting.agents * outcomes * (1 + swaps));
    const most = Math.floor(room ** (1 / (setting.agents + 1)));
    const fewerTypes = most >= 2 ? `at most ${withCommas(most)} domain.types (or fewer domain.numbers), ` : "";
    throw new InputError(
      `${origin}. With ${counted(outcomes, "outcome")}, a program has ${hugeCount(size)} coefficients, past the limit of ${withCommas(LIMITS.frontierCoefficients)}. Use ${fewerTypes}fewer instances.agents, or fewer domain.outcomes`,
      ["domain"],
    );
  }
  const tables = sum(domains.map(({ advice }) => (hasAdvice ? advice.length : 1)));
  if (profiles * tables > LIMITS.frontierDecisions)
    throw new InputError(
      `${origin}. With ${withCommas(tables)} values of advice${domains.length > 1 ? " and context" : ""}, a mechanism has ${hugeCount(profiles * tables)} decisions, past the limit of ${withCommas(LIMITS.frontierDecisions)}. List fewer under domain.advice${domains.length > 1 ? " or domain.contexts" : ""}, or use fewer types`,
      ["domain"],
    );
  return size;
}

async function problemOf(
  domain: Domain,
  all: readonly Domain[],
  written: DomainInput,
  conditions: Conditions,
): Promise<Problem> {
  const { setting, outcomes } = domain;
  const { hasAdvice, paymentRule } = conditions;
  if (!outcomes)
    throw new InputError(
      `${setting.name} has too many outcomes to go through; list those that a mechanism may choose under domain.outcomes`,
      ["domain"],
    );
  const size = checkedSize(all, outcomes.length, conditions);
  const [values, prior] = [valuesOf(domain, outcomes), priorOf(domain, written)];
  const requirements = requirementsOf(domain, outcomes, conditions);
  const profiles = Array.from({ length: domain.profiles }, (_, profile) => profileAt(domain, profile));
  const invalid = profiles.find((types) => !isValid(setting, types));
  if (invalid)
    throw new InputError(`${quote(invalid)} is not a valid instance of ${setting.name}`, ["domain", "types"]);
  const optima = await optimaOf(domain, outcomes);
  const payoffs = payoffsOf(domain, outcomes, values, optima, paymentRule, prior);
  const byProperty = await mapInTurn(
    requirements.flatMap(({ property, isAxiom, comparison }) =>
      property && !comparison ? [{ property, isAxiom }] : [],
    ),
    (one) => propertyRowsOf(domain, outcomes, one, { hasAdvice, unit: payoffs.unit }),
  );
  const { quality } = adviceRulesOf(setting);
  const views = domain.advice.slice(0, hasAdvice ? undefined : 1).map((advice, at) => ({
    perfect: Uint8Array.from(profiles, (types, profile) =>
      Number(hasAdvice && isWithin(quality(types, advice, optima[profile]), 1)),
    ),
    properties: byProperty.map((byAdvice) => byAdvice[at] ?? byAdvice[0]),
  }));
  const comparisons = requirements.flatMap(({ comparison }) => comparison ?? []);
  const readsAdvice = byProperty.some(({ length }) => length > 1);
  return { ...domain, outcomes, conditions, size, optima, payoffs, requirements, comparisons, views, readsAdvice };
}

/** One for each context. */
export async function openProblems(
  setting: Setting,
  written: DomainInput,
  conditions: Conditions,
  warn: Warn,
): Promise<Problem[]> {
  const domains = await openDomains(setting, written, LIMITS.frontierDecisions, warn);
  if (written.prior && domains.length > 1)
    throw new InputError("a prior gives no chances to contexts, so list just one under domain.contexts", [
      "domain",
      "prior",
    ]);
  const problems = await mapInTurn(domains, (domain) => problemOf(domain, domains, written, conditions));
  if (conditions.hasAdvice && !problems.some(({ views }) => views.some(({ perfect }) => perfect.includes(1))))
    warn("no advice of the domain is perfect on any of its profiles, so consistency asks for nothing");
  return problems;
}
