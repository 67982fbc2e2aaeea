import { adviceRulesOf } from "../../src/core/advice.js";
import { defineAdvisor, GUESSING, withGuess } from "../../src/core/advisor.js";

export const randomAdvisor = defineAdvisor({
  name: "random",
  about: "Gives random advice.",
  params: GUESSING,
  // Only to know the region in which a random site should fall.
  sees: ["types"],
  predictsTypes: ({ guessTypes }) => guessTypes === true,
  learns: false,
  create: () => ({
    advise: (request) => withGuess(adviceRulesOf(request.setting).random(request.random, request.types), request),
  }),
});
