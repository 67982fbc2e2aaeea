import { defineAdvisor } from "../../src/core/advisor.js";
import { InputError } from "../../src/core/errors.js";
import { NO_PARAMS } from "../../src/core/params.js";

export const given = defineAdvisor({
  name: "given",
  about: "Passes on the advice that the generator brings, as the paper's instances do.",
  params: NO_PARAMS,
  sees: ["types"],
  learns: false,
  create: () => ({
    advise({ given: brought }) {
      if (brought) return brought;
      throw new InputError("these instances bring no advice of their own; choose another model", ["advisor", "model"]);
    },
  }),
});
