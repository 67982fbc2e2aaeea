import { NO_PARAMS } from "../../../core/params.js";
import { favouriteBound, houseMechanism } from "../setting.js";
import { topTradingCycles } from "../top-trading-cycles.js";

export const ttcWithAdvice = houseMechanism({
  name: "ttc-with-advice",
  about: "Top Trading Cycles with the advice as the endowment.",
  params: NO_PARAMS,
  claims: ["strategyproof", "individually-rational", "pareto-efficient"],
  run: ({ reports, advice }) => ({ outcome: topTradingCycles(reports, advice) }),
  // Theorem 7.
  guarantee: ({ quality, market }) => Math.min(quality, favouriteBound(market) ?? Infinity),
});
