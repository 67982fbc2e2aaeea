/** What several settings share. */
import { asAmount } from "../core/moves.js";
import { z } from "../core/params.js";
import { normal, type Random } from "../core/random.js";
import type { Breach, OutcomeProperty, Setting } from "../core/setting.js";
import { brief } from "../core/text.js";

export const nodeBudgetKey = z
  .int()
  .min(1)
  .default(1_000_000)
  .describe("search nodes after which the optimum is reported as not exact");

/** Bounded, so that a weighted time or bid can neither overflow nor vanish. */
export const weightKey = z.number().positive().min(1e-50).max(1e50);

/** A time or value as a predictor sees it: off by a log-normal factor. */
export const withNoise = (amount: number, noise: number, random: Random): number =>
  asAmount(amount * Math.exp(noise * normal(random)));

/** The breach by the agent with the largest shortfall, if that is above the tolerance. */
export function worstShortfall(
  shortfalls: readonly number[],
  tolerance: number,
  describe: (agent: number) => string,
): Breach | undefined {
  const agent = shortfalls.reduce((worst, shortfall, at) => (shortfall > shortfalls[worst] ? at : worst), 0);
  return shortfalls[agent] > tolerance
    ? { agents: [agent], amount: shortfalls[agent], description: describe(agent) }
    : undefined;
}

/** Individual rationality where there is money: no truthful agent's utility is below 0. */
export function noLosses<T, O>(value: Setting<T, O>["value"]): OutcomeProperty<T, O> {
  return {
    name: "individually-rational",
    breach(types, _, { outcome, payments }, tolerance) {
      const losses = types.map((type, agent) => payments[agent] - value(type, outcome, agent));
      return worstShortfall(
        losses,
        tolerance,
        (agent) => `agent ${agent} tells the truth and has a utility of ${brief(-losses[agent], 6)}`,
      );
    },
  };
}

/** Such as "jobs 0 3 4". */
export function numbered(noun: string, members: readonly number[]): string {
  return members.length === 0
    ? "nothing"
    : `${noun}${members.length > 1 ? "s" : ""} ${members.slice(0, 40).join(" ")}${members.length > 40 ? " …" : ""}`;
}

/** The largest finite number in any row, or 1 if that is 0. */
export function largestIn(rows: readonly (readonly number[])[]): number {
  let largest = 0;
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) if (row[at] > largest && row[at] < Infinity) largest = row[at];
  }
  return largest || 1;
}
