/** What a scenario asks of the mechanisms over which the frontier ranges. */

import { InputError } from "../../core/errors.js";
import type { Setting } from "../../core/setting.js";
import type { DomainInput, FrontierInput } from "../../scenario/domain.js";

/** "none" is for a setting without money. Under each of the others, no truthful agent may expect a loss. */
export type PaymentRule = "none" | "any" | "at least 0" | "at least 0 in total";

const RULES = { any: "any", "no-subsidy": "at least 0", "no-deficit": "at least 0 in total" } as const;

/** The rules as a certificate names them. */
export const PAYMENT_NAMES = {
  none: "none",
  any: "any",
  "at least 0": "no-subsidy",
  "at least 0 in total": "no-deficit",
} as const;

function paymentRuleOf({ name, hasMoney, sense }: Setting, asked?: FrontierInput["payments"]): PaymentRule {
  if (hasMoney) return RULES[asked ?? (sense === "welfare" ? "no-subsidy" : "any")];
  if (asked) throw new InputError(`${name} has no payments, so this has no effect`, ["frontier", "payments"]);
  return "none";
}

export interface Conditions {
  readonly isDeterministic: boolean;
  readonly isBayesian: boolean;
  readonly paymentRule: PaymentRule;
  readonly hasAdvice: boolean;
  /** With a prior it is the expected score that is optimised. */
  readonly optimize: "robustness" | "expectation";
  readonly required: readonly string[];
  /** A consistency for each point, or with a prior a ceiling on the ratio. Absent if the frontier is to choose them. */
  readonly limits: readonly number[] | undefined;
}

export function conditionsOf(setting: Setting, { prior }: DomainInput, asked: FrontierInput): Conditions {
  const { consistency, robustness, truthful, advice } = asked;
  const refuse = (key: keyof FrontierInput, isWrong: unknown, reason: string): void => {
    if (isWrong) throw new InputError(reason, ["frontier", key]);
  };
  const hasAdvice = !prior && advice !== false;
  refuse("advice", prior && advice, "domain.prior takes the place of advice; drop one of the two");
  refuse(
    "consistency",
    prior && consistency,
    "a prior takes the place of advice; limit the worst ratio with frontier.robustness",
  );
  refuse("consistency", !hasAdvice && consistency, "a consistency needs advice, and frontier.advice is false");
  refuse("robustness", !prior && robustness, "a ceiling needs domain.prior; with advice, give frontier.consistency");
  refuse("truthful", !prior && truthful === "bayesian", "Bayesian truthfulness needs domain.prior");
  refuse(
    "robustness",
    truthful === "bayesian" && robustness,
    "a ceiling guards against a wrong prior, but under a wrong prior a Bayesian mechanism is not truthful either; use truthful: dominant",
  );
  const limits = consistency ?? robustness ?? (hasAdvice ? undefined : Infinity);
  return {
    isDeterministic: asked.deterministic ?? false,
    isBayesian: truthful === "bayesian",
    paymentRule: paymentRuleOf(setting, asked.payments),
    hasAdvice,
    optimize: prior ? "expectation" : "robustness",
    required: [...new Set(asked.require)],
    limits: limits === undefined ? undefined : [limits].flat(),
  };
}
