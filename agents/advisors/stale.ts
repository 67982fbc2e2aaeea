import { isAdviceIn } from "../../src/core/advice.js";
import { type Advisor, adviseAtRandom, adviseOn, defineAdvisor } from "../../src/core/advisor.js";
import { z } from "../../src/core/params.js";
import { andThen } from "../../src/core/plain.js";
import type { Setting } from "../../src/core/setting.js";

const KNOB_LAGS = [0, 1, 2, 3, 5, 8, 13, 20, 30, 50, 100];

/** Past rounds are kept for the lags that the knob can reach, as far as they hold this many agents and parts in all. */
const KEPT_FOR_KNOB = 100_000;

const knobLags = ({ agents, size }: Setting): number[] =>
  KNOB_LAGS.filter((lag) => lag * agents * Math.min(1 + size, 1000) <= KEPT_FOR_KNOB);

type Past = Map<number, { readonly setting: Setting; readonly types: readonly unknown[] }>;

export const stale = defineAdvisor({
  name: "stale",
  about: "Gives the advice that was perfect some rounds ago.",
  params: z.strictObject({
    lag: z.int().min(0).max(100_000).default(5).describe("how many rounds behind it is"),
  }),
  sees: ["types"],
  reusesAdvice: true,
  knob: { key: "lag", values: knobLags },
  // Before the run, a lag that follows a schedule is not yet a number.
  blindRounds: ({ lag }) => (Number.isInteger(lag) ? lag : 0),
  learns: false,
  create({ greatest, setting: first, agentsChange }) {
    const kept = Math.max(greatest.lag, ...knobLags(first));
    const remembering = (past: Past): Advisor<{ lag: number }> => ({
      advise({ round, types, context, random, params, setting }) {
        past.set(round, { setting, types });
        past.delete(round - kept - 1);
        const old = past.get(round - params.lag);
        if (!old) return adviseAtRandom(setting, random, types);
        return andThen(adviseOn(old.setting, old.types), (said) => {
          // Today's public facts may rule the old advice out.
          if (context !== undefined && !isAdviceIn(setting, said.advice))
            return agentsChange ? adviseAtRandom(setting, random, types) : adviseOn(setting, old.types);
          return agentsChange ? { advice: said.advice } : said;
        });
      },
      fork: () => remembering(new Map(past)),
    });
    return remembering(new Map());
  },
});
