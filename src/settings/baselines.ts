/** What every setting has: the two reference mechanisms and the uniform generator. */
import { InputError } from "../core/errors.js";
import { independentTypes } from "../core/generator.js";
import type { Mechanism } from "../core/mechanism.js";
import type { Property } from "../core/names.js";
import { NO_PARAMS } from "../core/params.js";
import { andThen } from "../core/plain.js";

/** Chooses the advice and charges nothing. It reads no report, so no lie pays. No parameters. */
export function followAdvice<T, O>(...furtherClaims: Property[]): Mechanism<T, O> {
  return {
    name: "follow-advice",
    about: "Outputs the advice, whatever is reported.",
    params: NO_PARAMS,
    claims: ["strategyproof", ...furtherClaims],
    run: ({ advice }) => ({ outcome: advice }),
    guarantee: ({ quality }) => quality,
  };
}

/** Chooses the best outcome for the reports and charges nothing, which in most settings rewards lies. No parameters. */
export const optimal = <T, O>(): Mechanism<T, O> => ({
  name: "optimal",
  about: "The optimum of the reports, without payments. Manipulable.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  run: ({ reports, market }) =>
    andThen(market.optimum(reports), ({ outcome, exact }) => {
      if (exact) return { outcome };
      throw new InputError(
        "the mechanism `optimal` needs a proven optimum, and the search was cut short. " +
          "Raise nodeBudget, use a smaller instance, or use follow-advice with the exact advisor for the best known.",
      );
    }),
});

export const uniform = independentTypes({
  name: "uniform",
  about: "Points in the unit square, times in [1, 100] or values in [0, 1].",
  params: NO_PARAMS,
  drawer:
    ({ setting }) =>
    (random, _params, agent) =>
      setting.typeSpace(agent).draw(random),
});
