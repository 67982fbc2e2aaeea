import { adviseOn, defineAdvisor } from "../../src/core/advisor.js";
import { z } from "../../src/core/params.js";

export const noisy = defineAdvisor({
  name: "noisy",
  about: "Perturbs the true types and gives the perfect advice for that prediction.",
  params: z.strictObject({
    noise: z.number().min(0).max(20).default(0.3).describe("the size of the errors; 0 is exact"),
  }),
  sees: ["types"],
  knob: { key: "noise", values: () => [0, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.9, 1.3, 2, 3, 5] },
  learns: false,
  create: () => ({
    advise: ({ types, random, params, setting }) =>
      adviseOn(setting, params.noise === 0 ? types : setting.addNoise(types, params.noise, random)),
  }),
});
