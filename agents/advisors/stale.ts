import { type Advisor, adviseAtRandom, adviseOptimumOf, defineAdvisor } from "../../src/core/advisor.js";
import { z } from "../../src/core/params.js";

export const stale = defineAdvisor({
  name: "stale",
  about: "Advises the optimum of the instance some rounds ago.",
  params: z.strictObject({
    lag: z.int().min(0).max(100_000).default(5).describe("how many rounds behind it is"),
  }),
  sees: ["types"],
  create({ params, greatest, setting }) {
    const remembering = (past: Map<number, readonly unknown[]>): Advisor => ({
      advise({ round, types, random }) {
        past.set(round, types);
        past.delete(round - greatest.lag - 1);
        const old = past.get(round - params.lag);
        return old ? adviseOptimumOf(setting, old) : adviseAtRandom(setting, random, types);
      },
      fork: () => remembering(new Map(past)),
    });
    return remembering(new Map());
  },
});
