import { type Advisor, adviseAtRandom, adviseOptimumOf, defineAdvisor } from "../../src/core/advisor.js";
import { fraction, z } from "../../src/core/params.js";
import { isSame } from "../../src/core/plain.js";

export const learned = defineAdvisor({
  name: "learned",
  about: "Advises the optimum of an exponential average of its lane's past reports. Never sees a true type.",
  params: z.strictObject({
    rate: fraction().default(0.3).describe("the weight of the latest report"),
  }),
  learns: true,
  create({ params, setting }) {
    const { moves } = setting;
    // The average takes the structure of the latest report, such as the bundles that it bids on.
    const blend = (old: unknown, report: unknown): unknown => {
      const before = moves.numbersLike?.(old, report) ?? moves.numbers(old);
      return moves.withNumbers(
        report,
        moves
          .numbers(report)
          .map((now, at) => (now === before[at] ? now : before[at] + params.rate * (now - before[at]))),
      );
    };
    const believing = (start: readonly unknown[] | undefined): Advisor => {
      let belief = start;
      return {
        advise: ({ random }) => (belief ? adviseOptimumOf(setting, belief) : adviseAtRandom(setting, random)),
        observe({ reports }) {
          if (belief && (params.rate === 0 || isSame(belief, reports))) return;
          belief = belief?.map((old, agent) => blend(old, reports[agent])) ?? reports;
        },
        fork: () => believing(belief),
      };
    };
    return believing(undefined);
  },
});
