import { defineAdvisor } from "../../src/core/advisor.js";
import { z } from "../../src/core/params.js";

export const replay = defineAdvisor({
  name: "replay",
  about: "Plays back your own model's advice from a file, one line for each round or period.",
  params: z.strictObject({
    file: z.string().min(1).describe("JSON Lines or CSV"),
    header: z.boolean().optional().describe("whether a table's first row holds names, where those are numbers"),
    columns: z.array(z.string()).min(1).optional().describe("the columns of a table that hold the advice"),
    cycle: z.boolean().default(false).describe("starts again at the file's end"),
  }),
  readsAdvice: true,
  learns: false,
  create: ({ recorded }) => ({ advise: ({ round }) => recorded[round % recorded.length] }),
});
