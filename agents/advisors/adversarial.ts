import { adviceRulesOf } from "../../src/core/advice.js";
import { defineAdvisor, GUESSING, withGuess } from "../../src/core/advisor.js";

export const adversarial = defineAdvisor({
  name: "adversarial",
  about: "Gives the advice with the worst ρ̂: one overloaded machine, nothing for anyone, or a far-off site.",
  params: GUESSING,
  sees: ["types"],
  predictsTypes: ({ guessTypes }) => guessTypes === true,
  learns: false,
  create: () => ({ advise: (request) => withGuess(adviceRulesOf(request.setting).worst(request.types), request) }),
});
