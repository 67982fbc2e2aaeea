import { defineAdvisor } from "../../src/core/advisor.js";
import { readRecommendation } from "../../src/core/instance.js";
import { z } from "../../src/core/params.js";

export const fixed = defineAdvisor({
  name: "fixed",
  about: "Gives the same advice every round.",
  params: z.strictObject({
    advice: z.unknown().describe("the advice to give"),
    prediction: z.array(z.unknown()).optional().describe("predicted types, for mechanisms that need them"),
  }),
  reusesAdvice: true,
  predictsTypes: ({ prediction }) => prediction !== undefined,
  checkAgainstSetting: (params, setting) => readRecommendation(setting, params),
  learns: false,
  create({ params, setting }) {
    const recommendation = readRecommendation(setting, params);
    return { advise: () => recommendation };
  },
});
