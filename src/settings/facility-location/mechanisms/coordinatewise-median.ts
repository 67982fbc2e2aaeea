import { NO_PARAMS } from "../../../core/params.js";
import { paddedMedian } from "../padded-median.js";
import { facilityMechanism, isEgalitarian } from "../setting.js";

/**
 * The lower median of the reports on each axis. A lie can only move a median away from the liar. It is the classic rule
 * without advice, and `median-with-advice` at λ = 0. No parameters.
 */
export const coordinatewiseMedian = facilityMechanism({
  name: "coordinatewise-median",
  about: "The lower median of each coordinate. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof"],
  needsAdvice: false,
  run: ({ reports }) => ({ outcome: paddedMedian(reports, reports[0], 0) }),
  guarantee: ({ market }) => (isEgalitarian(market) ? 2 : Math.SQRT2),
});
