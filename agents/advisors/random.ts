import { defineAdvisor } from "../../src/core/advisor.js";
import { NO_PARAMS } from "../../src/core/params.js";

export const randomAdvisor = defineAdvisor({
  name: "random",
  about: "Advises a random outcome.",
  params: NO_PARAMS,
  // Only to know the region in which a random site should fall.
  sees: ["types"],
  predictsTypes: () => false,
  create: ({ setting }) => ({ advise: ({ types, random }) => ({ advice: setting.randomOutcome(random, types) }) }),
});
