import { NO_PARAMS } from "../../../core/params.js";
import { paddedMedian } from "../padded-median.js";
import { facilityMechanism, isEgalitarian } from "../setting.js";

export const coordinatewiseMedian = facilityMechanism({
  name: "coordinatewise-median",
  about: "The lower median of each coordinate. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof"],
  needsAdvice: false,
  run: ({ reports }) => ({ outcome: paddedMedian(reports, reports[0], 0) }),
  guarantee: ({ market }) => (isEgalitarian(market) ? 2 : Math.SQRT2),
});
