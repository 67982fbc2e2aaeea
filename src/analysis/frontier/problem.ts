/** A domain made ready for the frontier, once it is known not to be too large. */

import { adviceRulesOf } from "../../core/advice.js";
import { InputError, quote } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { isWithin } from "../../core/ratio.js";
import type { Optimum, Setting } from "../../core/setting.js";
import { counted, hugeCount, withCommas } from "../../core/text.js";
import type { Warn } from "../../core/warnings.js";
import type { DomainInput, FrontierInput } from "../../scenario/domain.js";
import { type Domain, openDomains } from "../domain/domain.js";
import { isValid, profileAt } from "../domain/profiles.js";
import { paymentRuleOf } from "./conditions.js";
import { optimaOf, type Payoffs, payoffsOf, valuesOf } from "./payoffs.js";

export interface Problem extends Domain {
  readonly outcomes: readonly unknown[];
  /** The number of coefficients in one program. */
  readonly size: number;
  readonly optima: readonly Optimum<unknown>[];
  readonly payoffs: Payoffs;
  /** The names of a plug-in setting's own properties. */
  readonly ownProperties: readonly string[];
  /** For each advice, 1 at each profile on which it is perfect. */
  readonly perfect: readonly Uint8Array[];
}

/** Each agent's each lie, at each profile, is a row with a coefficient for each outcome. */
function checkedSize({ setting, types, profiles, advice }: Domain, outcomes: number): number {
  const size = profiles * setting.agents * types.length * outcomes;
  const origin = `${counted(setting.agents, "agent")} with ${counted(types.length, "type")} make ${hugeCount(profiles)} profiles`;
  if (size > LIMITS.frontierCoefficients) {
    const most = Math.floor((LIMITS.frontierCoefficients / (setting.agents * outcomes)) ** (1 / (setting.agents + 1)));
    const fewerTypes = most >= 2 ? `at most ${withCommas(most)} domain.types (or fewer domain.numbers), ` : "";
    throw new InputError(
      `${origin}. With ${counted(outcomes, "outcome")}, a program has ${hugeCount(size)} coefficients, past the limit of ${withCommas(LIMITS.frontierCoefficients)}. Use ${fewerTypes}fewer instances.agents, or fewer domain.outcomes`,
      ["domain"],
    );
  }
  if (profiles * advice.length > LIMITS.frontierDecisions)
    throw new InputError(
      `${origin}. With ${withCommas(advice.length)} values of advice, a mechanism has ${hugeCount(profiles * advice.length)} decisions, past the limit of ${withCommas(LIMITS.frontierDecisions)}. List fewer under domain.advice, or use fewer types`,
      ["domain"],
    );
  return size;
}

export async function openProblem(
  setting: Setting,
  written: DomainInput,
  warn: Warn,
  payments?: FrontierInput["payments"],
  ownProperties: readonly string[] = [],
): Promise<Problem> {
  const paymentRule = paymentRuleOf(setting, payments);
  if (setting.hasRoles || setting.canReport || setting.contextSpace || written.contexts)
    throw new InputError("frontier does not take roles, `canReport` or a `context`", ["setting"]);
  const [domain] = await openDomains(setting, written, LIMITS.frontierDecisions, warn);
  const { outcomes } = domain;
  if (!outcomes)
    throw new InputError(
      `${setting.name} has too many outcomes to go through; list those that a mechanism may choose under domain.outcomes`,
      ["domain"],
    );
  const size = checkedSize(domain, outcomes.length);
  const values = valuesOf(domain, outcomes);
  const profiles = Array.from({ length: domain.profiles }, (_, profile) => profileAt(domain, profile));
  const invalid = profiles.find((types) => !isValid(setting, types));
  if (invalid)
    throw new InputError(`${quote(invalid)} is not a valid instance of ${setting.name}`, ["domain", "types"]);
  const optima = await optimaOf(domain, outcomes);
  const { quality } = adviceRulesOf(setting);
  const perfect = domain.advice.map((advice) =>
    Uint8Array.from(profiles, (types, profile) => Number(isWithin(quality(types, advice, optima[profile]), 1))),
  );
  if (!perfect.some((marks) => marks.includes(1)))
    warn("no advice of the domain is perfect on any of its profiles, so consistency asks for nothing");
  return {
    ...domain,
    outcomes,
    size,
    optima,
    payoffs: payoffsOf(domain, outcomes, values, optima, paymentRule),
    perfect,
    ownProperties,
  };
}
