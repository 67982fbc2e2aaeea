/** What the frontier asks of a mechanism's payments, beside truthfulness. */

import type { Decision } from "../../core/decision.js";
import { expectationOf } from "../../core/decision.js";
import { InputError } from "../../core/errors.js";
import { sum } from "../../core/plain.js";
import type { Setting } from "../../core/setting.js";
import { gainTolerance } from "../../core/tolerance.js";
import type { FrontierInput } from "../../scenario/domain.js";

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

export function paymentRuleOf({ name, hasMoney, sense }: Setting, asked?: FrontierInput["payments"]): PaymentRule {
  if (hasMoney) return RULES[asked ?? (sense === "welfare" ? "no-subsidy" : "any")];
  if (asked) throw new InputError(`${name} has no payments, so this has no effect`, ["frontier", "payments"]);
  return "none";
}

/** How a decision's expected payments break the rule by more than rounding, as a clause about its mechanism. */
export function paymentFault(
  setting: Setting,
  rule: PaymentRule,
  types: readonly unknown[],
  decision: Decision,
): string | undefined {
  if (rule === "none") return undefined;
  const { payments } = decision;
  const tolerance = (agent: number): number => gainTolerance(setting, types, agent, { reports: types, decision });
  const loses = (type: unknown, agent: number): boolean =>
    payments[agent] - expectationOf(decision, ({ outcome }) => setting.value(type, outcome, agent)) > tolerance(agent);
  if (types.some(loses)) return "leaves a truthful agent with a loss";
  if (rule === "at least 0" && payments.some((payment, agent) => payment < -tolerance(agent))) return "pays an agent";
  return rule === "at least 0 in total" && sum(payments) < -sum(types.map((_, agent) => tolerance(agent)))
    ? "runs a deficit"
    : undefined;
}
