import { defineAdvisor } from "../../src/core/advisor.js";
import { mixedStep } from "../../src/core/moves.js";
import { z } from "../../src/core/params.js";
import { ratioOf } from "../../src/core/ratio.js";

const NEAR_ENOUGH = 1e-6;
const WANDER = 0.4;

export const targetQuality = defineAdvisor({
  name: "target-quality",
  about: "Advises an outcome whose ρ̂ is as near as it can find to the one asked for.",
  params: z.strictObject({
    quality: z.number().min(1).max(1e12).default(2).describe("the ρ̂ to aim for"),
    budget: z.int().min(1).max(1e7).default(400).describe("outcomes tried in a round"),
  }),
  sees: ["types"],
  predictsTypes: () => false,
  create: ({ params, setting }) => ({
    async advise({ types, random }) {
      const optimum = await setting.optimum(types);
      const judge = (advice: unknown) => {
        const quality = ratioOf(setting.sense, setting.score(types, advice), optimum.score);
        return { advice, miss: Math.abs(Math.log(quality / params.quality)) };
      };
      const [top, bottom] = [optimum.outcome, setting.moves.worstOutcome(types)].map(judge);
      let best = bottom.miss < top.miss ? bottom : top;
      let present = best;
      for (let tried = 0; tried < params.budget && best.miss > NEAR_ENOUGH; tried++) {
        const step = Math.min(1, 5 * present.miss) * mixedStep(random, 0.02);
        const next = judge(setting.moves.nudgeOutcome(present.advice, step, random, types));
        if (next.miss < best.miss) best = next;
        // It first wanders among outcomes near the target, and then closes in from the best one.
        if (tried > 0.75 * params.budget) present = best;
        else if (next.miss <= Math.max(present.miss, WANDER * random()) || (random() < 0.03 && next.miss < Infinity))
          present = next;
      }
      return { advice: best.advice };
    },
  }),
});
