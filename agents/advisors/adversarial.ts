import { defineAdvisor } from "../../src/core/advisor.js";
import { NO_PARAMS } from "../../src/core/params.js";

export const adversarial = defineAdvisor({
  name: "adversarial",
  about: "Advises the outcome with the worst ρ̂: one overloaded machine, nothing for anyone, or a far-off site.",
  params: NO_PARAMS,
  sees: ["types"],
  predictsTypes: () => false,
  create: ({ setting }) => ({ advise: ({ types }) => ({ advice: setting.moves.worstOutcome(types) }) }),
});
