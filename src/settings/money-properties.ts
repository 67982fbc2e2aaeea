/** The properties of every setting with payments. */
import { expectationOf } from "../core/decision.js";
import { minOf } from "../core/plain.js";
import type { OutcomeProperty } from "../core/property.js";
import { expectedProperty } from "../core/property.js";
import type { Setting } from "../core/setting.js";
import { brief } from "../core/text.js";

/** Individual rationality: no truthful agent's expected utility is below 0. */
export const noLosses = <T, O>(value: Setting<T, O>["value"]): OutcomeProperty<T, O> =>
  expectedProperty<T, O>(
    "individually-rational",
    (types, _, decision) =>
      types.map(
        (type, agent) =>
          decision.payments[agent] - expectationOf(decision, ({ outcome }) => value(type, outcome, agent)),
      ),
    (agent, loss) => ({
      agents: [agent],
      description: `agent ${agent} tells the truth and has a utility of ${brief(-loss, 6)}`,
    }),
  );

export const noSubsidy = <T, O>(): OutcomeProperty<T, O> => ({
  name: "no-subsidy",
  breach(_types, _advice, { payments }, tolerance) {
    const amount = -minOf(payments);
    const agent = payments.indexOf(-amount);
    return amount > tolerance
      ? { agents: [agent], amount, description: `agent ${agent} is paid ${brief(amount, 6)}` }
      : undefined;
  },
});
