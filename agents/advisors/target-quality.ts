import { adviceRulesOf } from "../../src/core/advice.js";
import { defineAdvisor } from "../../src/core/advisor.js";
import { mixedStep } from "../../src/core/moves.js";
import { z } from "../../src/core/params.js";

/** A miss is the distance from the target in log ρ̂. The search ends at this one. */
const NEAR_ENOUGH = 1e-6;

/** For this share of its budget the search wanders: it accepts misses up to WANDER, and now and then any finite one. */
const WANDERING_SHARE = 0.75;
const WANDER = 0.4;
const JUMP_CHANCE = 0.03;

export const targetQuality = defineAdvisor({
  name: "target-quality",
  about: "Gives advice whose ρ̂ is as near as it can find to the one asked for.",
  params: z.strictObject({
    quality: z.number().min(1).max(1e12).default(2).describe("the ρ̂ to aim for"),
    budget: z.int().min(1).max(1e7).default(400).describe("how many outcomes it tries in each round"),
  }),
  sees: ["types"],
  predictsTypes: () => false,
  knob: { key: "quality", values: () => [1, 1.1, 1.25, 1.5, 2, 3, 5, 10, 30] },
  learns: false,
  create: () => ({
    async advise({ types, random, params, setting }) {
      const rules = adviceRulesOf(setting);
      const optimum = await setting.optimum(types);
      const judge = (advice: unknown) => {
        const quality = rules.quality(types, advice, optimum);
        return { advice, miss: Math.abs(Math.log(quality / params.quality)) };
      };
      const [top, bottom] = [await rules.perfect(types), rules.worst(types)].map(judge);
      let best = bottom.miss < top.miss ? bottom : top;
      let present = best;
      for (let tried = 0; tried < params.budget && best.miss > NEAR_ENOUGH; tried++) {
        const step = Math.min(1, 5 * present.miss) * mixedStep(random, 0.02);
        const next = judge(rules.nudge(present.advice, step, random, types));
        if (next.miss < best.miss) best = next;
        // It first wanders among outcomes near the target, and then closes in from the best one.
        if (tried > WANDERING_SHARE * params.budget) present = best;
        else if (
          next.miss <= Math.max(present.miss, WANDER * random()) ||
          (random() < JUMP_CHANCE && next.miss < Infinity)
        )
          present = next;
      }
      return { advice: best.advice };
    },
  }),
});
