import { adviseOn, defineAdvisor } from "../../src/core/advisor.js";
import { NO_PARAMS } from "../../src/core/params.js";

export const exact = defineAdvisor({
  name: "exact",
  about: "Gives the perfect advice for the true types.",
  params: NO_PARAMS,
  sees: ["types"],
  learns: false,
  create: () => ({ advise: ({ types, setting }) => adviseOn(setting, types) }),
});
