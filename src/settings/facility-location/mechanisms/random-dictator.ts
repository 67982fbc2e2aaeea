import { NO_PARAMS } from "../../../core/params.js";
import { facilityMechanism, isEgalitarian } from "../setting.js";

/**
 * Each report with probability 1/n. A report matters only when it is chosen, so the truth is best. Both bounds follow
 * from the triangle inequality, so they are those of the line. No parameters.
 */
export const randomDictator = facilityMechanism({
  name: "random-dictator",
  about: "Each report with probability 1/n. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof", "strategyproof-in-expectation"],
  needsAdvice: false,
  run: ({ reports }) => ({ lottery: reports.map((outcome) => ({ probability: 1 / reports.length, outcome })) }),
  guarantee: ({ agents, market }) => (isEgalitarian(market) ? 2 : Math.max(1, 2 - 2 / agents)),
});
