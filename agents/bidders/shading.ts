import { defineBidder } from "../../src/core/bidder.js";
import { distorted } from "../../src/core/lies.js";
import { z } from "../../src/core/params.js";

export const shading = defineBidder({
  name: "shading",
  about: "Always distorts its type: understates values, overstates times, or stands farther from the advice.",
  params: z.strictObject({
    factor: z
      .number()
      .min(1e-6)
      .max(1e6)
      .default(0.8)
      .describe("how far it distorts; 1 is the truth, and a factor above 1 is read as 1 ÷ that factor"),
    reverse: z.boolean().default(false).describe("distorts the other way"),
  }),
  create({ params: { factor, reverse } }) {
    const greed = (reverse ? Math.min : Math.max)(factor, 1 / factor);
    return { bid: ({ setting, agent, type, advice }) => distorted(setting, agent, type, greed, advice) };
  },
});
