import { adviseOptimumOf, defineAdvisor } from "../../src/core/advisor.js";
import { z } from "../../src/core/params.js";

export const noisy = defineAdvisor({
  name: "noisy",
  about: "Perturbs the true types and advises the optimum of that prediction.",
  params: z.strictObject({
    noise: z.number().min(0).max(20).default(0.3).describe("the size of the errors; 0 is exact"),
  }),
  sees: ["types"],
  create: ({ params, setting }) => ({
    advise: ({ types, random }) =>
      adviseOptimumOf(setting, params.noise === 0 ? types : setting.addNoise(types, params.noise, random)),
  }),
});
