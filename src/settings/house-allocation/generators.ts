import { independentTypes } from "../../core/generator.js";
import { fraction, z } from "../../core/params.js";
import { listOf } from "../../core/plain.js";

export const commonValue = independentTypes({
  name: "common-value",
  about: "Part of each value is the house's own worth, fixed through the run, so agents compete.",
  params: z.strictObject({
    share: fraction().default(0.5).describe("how much of a value is common to all"),
  }),
  drawer({ setting, random: layout }) {
    const worths = listOf(setting.size, () => layout());
    return (random, params) => worths.map((worth) => params.share * worth + (1 - params.share) * random());
  },
});
