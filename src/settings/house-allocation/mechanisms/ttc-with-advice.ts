import { NO_PARAMS } from "../../../core/params.js";
import { favouriteBound, houseMechanism } from "../setting.js";
import { topTradingCycles } from "../top-trading-cycles.js";

/**
 * Gale's Top Trading Cycles, with each agent starting in its advised house (Theorem 7). Nobody trades down, so the
 * result is at least as good as the advice. No parameters.
 */
export const ttcWithAdvice = houseMechanism({
  name: "ttc-with-advice",
  about: "Top Trading Cycles, with each agent starting in its advised house.",
  params: NO_PARAMS,
  claims: ["strategyproof", "individually-rational", "pareto-efficient"],
  run: ({ reports, advice }) => ({ outcome: topTradingCycles(reports, advice) }),
  // Theorem 7.
  guarantee: ({ quality, market }) => Math.min(quality, favouriteBound(market) ?? Infinity),
});
