import { adviseOptimumOf, defineAdvisor } from "../../src/core/advisor.js";
import { NO_PARAMS } from "../../src/core/params.js";

export const exact = defineAdvisor({
  name: "exact",
  about: "Advises the optimum of the true types.",
  params: NO_PARAMS,
  sees: ["types"],
  create: ({ setting }) => ({ advise: ({ types }) => adviseOptimumOf(setting, types) }),
});
