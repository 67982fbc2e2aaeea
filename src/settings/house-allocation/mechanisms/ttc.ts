import { within } from "../../../core/errors.js";
import { z } from "../../../core/params.js";
import { favouriteBound, houseMechanism } from "../setting.js";
import { topTradingCycles } from "../top-trading-cycles.js";

/**
 * Gale's Top Trading Cycles, from the starting houses in the parameter `endowment`. By default, agent i starts in house
 * i.
 */
export const ttc = houseMechanism({
  name: "ttc",
  about: "Top Trading Cycles, with each agent starting in a fixed house. Ignores the advice.",
  params: z.strictObject({
    endowment: z
      .array(z.int().nullable())
      .optional()
      .describe("each agent's house, or null; by default agent i has house i"),
  }),
  claims: ["strategyproof", "pareto-efficient"],
  needsAdvice: false,
  checkAgainstSetting: ({ endowment }, market) =>
    endowment && within(["endowment"], () => market.readOutcome(endowment)),
  run({ reports, params, market }) {
    const endowment = params.endowment ?? reports.map((_, agent) => (agent < market.size ? agent : null));
    return { outcome: topTradingCycles(reports, endowment) };
  },
  guarantee: ({ market }) => favouriteBound(market),
});
