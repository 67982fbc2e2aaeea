import { adviceRulesOf } from "../../src/core/advice.js";
import { defineAdvisor } from "../../src/core/advisor.js";
import { NO_PARAMS } from "../../src/core/params.js";

export const adversarial = defineAdvisor({
  name: "adversarial",
  about: "Gives the advice with the worst ρ̂: one overloaded machine, nothing for anyone, or a far-off site.",
  params: NO_PARAMS,
  sees: ["types"],
  predictsTypes: () => false,
  learns: false,
  create: () => ({ advise: ({ types, setting }) => ({ advice: adviceRulesOf(setting).worst(types) }) }),
});
