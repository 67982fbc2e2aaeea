import { NO_PARAMS } from "../../../core/params.js";
import { permutation, stream } from "../../../core/random.js";
import { favouriteBound, houseMechanism } from "../setting.js";
import { pickInTurn } from "./serial-dictatorship.js";

/**
 * Random serial dictatorship: the agents take their best free houses in an order that is drawn from the seed. It is
 * strategyproof for every order. No parameters.
 */
export const randomPriority = houseMechanism({
  name: "random-priority",
  about: "Agents pick in a seeded random order. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof", "pareto-efficient"],
  randomized: true,
  boundsEveryDraw: true,
  needsAdvice: false,
  run: ({ reports, seed }) => ({ outcome: pickInTurn(reports, permutation(stream(seed, "priority"), reports.length)) }),
  guarantee: ({ market }) => favouriteBound(market),
});
