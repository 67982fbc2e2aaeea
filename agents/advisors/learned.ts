import { adviceRulesOf, isAdviceIn } from "../../src/core/advice.js";
import { type Advisor, adviseAtRandom, adviseOn, defineAdvisor } from "../../src/core/advisor.js";
import { unlessRefused } from "../../src/core/errors.js";
import { fraction, z } from "../../src/core/params.js";
import { isSame, mapNumbersIn, numbersIn } from "../../src/core/plain.js";
import type { ValueSpace } from "../../src/core/value-space.js";
import { mapNumbers } from "../../src/core/value-space.js";

type Params = { rate: number };

const blend = (before: number, now: number, rate: number): number =>
  now === before ? now : before + rate * (now - before);

/** The average takes the structure of the latest report, such as the bundles that it bids on. */
function blendTypes(space: ValueSpace, old: unknown, report: unknown, rate: number): unknown {
  const before = space.numbersLike?.(old, report) ?? space.numbers(old);
  return mapNumbers(space, report, (now, at) => blend(before[at], now, rate));
}

function averagingTypes(start?: readonly unknown[]): Advisor<Params> {
  let belief = start;
  return {
    advise: ({ random, setting }) => (belief ? adviseOn(setting, belief) : adviseAtRandom(setting, random)),
    observe({ reports }, { params: { rate }, setting }) {
      if (belief && (rate === 0 || isSame(belief, reports))) return;
      belief = belief?.map((old, agent) => blendTypes(setting.typeSpace(agent), old, reports[agent], rate)) ?? reports;
    },
    fork: () => averagingTypes(belief),
  };
}

/** Where the agents change, no agent has a past. So it averages the advice that would have been perfect. */
function averagingAdvice(start?: unknown): Advisor<Params> {
  let belief = start;
  return {
    advise: ({ random, setting }) =>
      belief !== undefined && isAdviceIn(setting, belief) ? { advice: belief } : adviseAtRandom(setting, random),
    async observe({ reports }, { params: { rate }, setting }) {
      const rules = adviceRulesOf(setting);
      const latest = await rules.perfect(reports);
      const before = numbersIn(belief ?? latest).values();
      const average = mapNumbersIn(latest, (now) => blend(before.next().value ?? now, now, rate));
      // An average of choices or of whole numbers may be no advice at all.
      belief = unlessRefused(() => rules.read(average)) ?? latest;
    },
    fork: () => averagingAdvice(belief),
  };
}

export const learned = defineAdvisor({
  name: "learned",
  about: "Gives the perfect advice for an exponential average of its lane's past reports. Never sees a true type.",
  params: z.strictObject({
    rate: fraction().default(0.3).describe("the weight of the latest report"),
  }),
  learns: true,
  reusesAdvice: true,
  create: ({ agentsChange }) => (agentsChange ? averagingAdvice() : averagingTypes()),
});
