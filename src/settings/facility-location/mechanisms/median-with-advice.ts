import { z } from "../../../core/params.js";
import { paddedMedian } from "../padded-median.js";
import { facilityMechanism, isEgalitarian } from "../setting.js";

/** ⌊λn⌋, allowing for 0.29 × 100 being 28.999… in floating point. */
export const adviceCopies = (lambda: number, agents: number): number =>
  Math.min(agents - 1, Math.floor(lambda * agents + 1e-9));

export const lambdaKey = z
  .number()
  .min(0)
  .lt(1)
  .default(0.5)
  .describe("trust in the advice, from 0 (none) to just under 1");

export const LAMBDA = { key: "lambda", values: [0, 0.2, 0.4, 0.6, 0.8, 0.95] };

/**
 * Adds ⌊λn⌋ copies of the advice to the reports, and takes the lower median on each axis (Agrawal et al.; Theorem 2).
 * The parameter `lambda` is λ, the trust in the advice, from 0 to just under 1.
 */
export const medianWithAdvice = facilityMechanism({
  name: "median-with-advice",
  about: "The coordinatewise lower median of the reports and ⌊λn⌋ copies of the advice.",
  params: z.strictObject({ lambda: lambdaKey }),
  claims: ["strategyproof"],
  trust: LAMBDA,
  run: ({ reports, advice, params }) => ({
    outcome: paddedMedian(reports, advice, adviceCopies(params.lambda, reports.length)),
  }),
  // Theorem 2, at the share of copies that is really used.
  guarantee({ quality, agents, params, market }) {
    if (isEgalitarian(market)) return null;
    const share = adviceCopies(params.lambda, agents) / agents;
    return Math.min(Math.SQRT2 * quality, quality + Math.SQRT2, Math.sqrt(2 * share ** 2 + 2) / (1 - share));
  },
});
