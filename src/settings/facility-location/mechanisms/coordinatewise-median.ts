import { NO_PARAMS } from "../../../core/params.js";
import { paddedMedian } from "../padded-median.js";
import { facilityMechanism, isEgalitarian } from "../setting.js";

export const coordinatewiseMedian = facilityMechanism({
  name: "coordinatewise-median",
  about: "The lower median of each coordinate. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof"],
  run: (reports, { advice }) => ({ outcome: paddedMedian(reports, advice, 0) }),
  guarantee: ({ setting }) => (isEgalitarian(setting) ? 2 : Math.SQRT2),
});
