/** The properties of every setting with payments. */

import { expectationOf, type Settlement } from "../core/decision.js";
import { expectedProperty, type OutcomeProperty } from "../core/property.js";
import type { Setting } from "../core/setting.js";
import { brief } from "../core/text.js";
import { largestExcess, magnitudeOf } from "../core/tolerance.js";

const magnitudeIn = ({ payments }: Settlement, value: number, agent: number): number =>
  Math.max(magnitudeOf(value), Math.abs(payments[agent]));

/** Individual rationality: no truthful agent's expected utility is below 0. */
export const noLosses = <T, O>(value: Setting<T, O>["value"]): OutcomeProperty<T, O> =>
  expectedProperty<T, O>(
    "individually-rational",
    (types, _, decision) =>
      types.map((type, agent) => ({
        amount: decision.payments[agent] - expectationOf(decision, ({ outcome }) => value(type, outcome, agent)),
        magnitude: expectationOf(decision, (branch) => magnitudeIn(branch, value(type, branch.outcome, agent), agent)),
      })),
    (agent, loss) => ({
      agents: [agent],
      description: `agent ${agent} tells the truth and has a utility of ${brief(-loss, 6)}`,
    }),
  );

export const noSubsidy = <T, O>(value: Setting<T, O>["value"]): OutcomeProperty<T, O> => ({
  name: "no-subsidy",
  breach(types, _advice, decision) {
    const subsidies = decision.payments.map((payment, agent) => ({
      amount: -payment,
      magnitude: payment < 0 ? magnitudeIn(decision, value(types[agent], decision.outcome, agent), agent) : 0,
    }));
    const worst = largestExcess(subsidies);
    if (!worst) return undefined;
    const { at: agent, amount } = worst;
    return { agents: [agent], amount, description: `agent ${agent} is paid ${brief(amount, 6)}` };
  },
});
