import { amountKey, amountOf, checkTakesBudgets } from "../core/budgets.js";
import { InputError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { z } from "../core/params.js";
import { isList, listOf } from "../core/plain.js";
import { counted, withCommas } from "../core/text.js";
import type { Warn } from "../core/warnings.js";
import { Episodes } from "../engine/episodes.js";
import { type InstanceSource, settingsOf } from "../engine/instances.js";

export const BUDGET_KEYS = z
  .strictObject({
    amounts: z
      .union([amountKey, z.array(amountKey).min(1)], {
        error: 'expected an amount of at least 0 or "inf", or a list of those',
      })
      .describe("each agent's budget, or one amount for all"),
    every: z
      .int()
      .min(1)
      .optional()
      .describe("the rounds after which budgets are refilled; by default they last the whole run"),
  })
  .describe("limits on what the agents may spend");

export type BudgetsInput = z.infer<typeof BUDGET_KEYS>;

export function episodesOf(
  { amounts, every }: BudgetsInput,
  source: InstanceSource,
  rounds: number,
  warn: Warn,
): Episodes {
  const { setting, agentsChange } = source;
  checkTakesBudgets(setting);
  if (agentsChange || settingsOf(source).length > 1)
    throw new InputError(
      "a budget belongs to one agent, so every round needs the same agents; here they differ from round to round",
    );
  if (isList(amounts) && amounts.length !== setting.agents)
    throw new InputError(
      `expected one amount, or one for each of ${counted(setting.agents, "agent")}, got ${amounts.length}`,
      ["amounts"],
    );
  const each = Array.isArray(amounts) ? amounts.map(amountOf) : listOf(setting.agents, () => amountOf(amounts));
  const episodes = new Episodes(each, every ?? rounds, rounds);
  if (setting.sellsOneItem && !episodes.isOptimumAffordable)
    warn(
      `an episode is past the limit of ${withCommas(LIMITS.episodeValues)} rounds × agents or of ${withCommas(LIMITS.episodeAgents)} agents, so there is no liquid optimum; lower budgets.every`,
    );
  return episodes;
}
