import { type Advisor, defineAdvisor } from "../../src/core/advisor.js";
import { evenWeights, reweighted } from "../../src/core/hedge.js";
import { LIMITS } from "../../src/core/limits.js";
import { z } from "../../src/core/params.js";
import { weightedIndex } from "../../src/core/random.js";
import type { Sense } from "../../src/core/ratio.js";

function hedging(sense: Sense, start?: readonly number[]): Advisor<{ of: unknown[] }> {
  let weights = start;
  return {
    advise({ candidates = [], random }) {
      weights ??= evenWeights(candidates.length);
      const { label, advice, prediction } = candidates[weightedIndex(random, weights)];
      return { advice, prediction, followed: label };
    },
    observe({ scores }) {
      if (weights && scores) weights = reweighted(weights, scores, sense);
    },
    fork: () => hedging(sense, weights),
  };
}

export const bestOfAdvisor = defineAdvisor({
  name: "best-of",
  about: "Follows one of several advisors each round, and learns from the reports which of them serves its lane best.",
  params: z.strictObject({
    of: z
      .array(z.unknown())
      .min(1)
      .max(LIMITS.lanes)
      .describe("the advisors to choose among, written as in `advisors`"),
  }),
  learns: true,
  choosesAmong: true,
  create: ({ setting }) => hedging(setting.sense),
});
