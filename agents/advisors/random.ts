import { adviceRulesOf } from "../../src/core/advice.js";
import { defineAdvisor } from "../../src/core/advisor.js";
import { NO_PARAMS } from "../../src/core/params.js";

export const randomAdvisor = defineAdvisor({
  name: "random",
  about: "Gives random advice.",
  params: NO_PARAMS,
  // Only to know the region in which a random site should fall.
  sees: ["types"],
  predictsTypes: () => false,
  learns: false,
  create: () => ({
    advise: ({ types, random, setting }) => ({ advice: adviceRulesOf(setting).random(random, types) }),
  }),
});
