import { adviceRulesOf, isAdviceIn } from "../../src/core/advice.js";
import { type Advisor, adviseAtRandom, adviseOn, type Conditions, defineAdvisor } from "../../src/core/advisor.js";
import { unlessRefused } from "../../src/core/errors.js";
import { fraction, z } from "../../src/core/params.js";
import { andThen, isSame, type MaybePromise, mapNumbersIn, numbersIn } from "../../src/core/plain.js";
import type { Recommendation, Setting } from "../../src/core/setting.js";
import { mapNumbers, type ValueSpace } from "../../src/core/value-space.js";

type Params = { rate: number };
type Types = readonly unknown[];

const blend = (before: number, now: number, rate: number): number =>
  now === before ? now : before + rate * (now - before);

/** The average takes the structure of the latest report, such as the bundles that it bids on. */
function blendTypes(space: ValueSpace, old: unknown, report: unknown, rate: number): unknown {
  const before = space.numbersLike?.(old, report) ?? space.numbers(old);
  return mapNumbers(space, report, (now, at) => blend(before[at], now, rate));
}

/** What is averaged: how a belief becomes advice, and how a round's reports change it. */
interface Averaging<Belief> {
  advise(belief: Belief, setting: Setting): MaybePromise<Recommendation> | undefined;
  update(belief: Belief | undefined, reports: Types, now: Conditions<Params>): MaybePromise<Belief>;
}

const OF_TYPES: Averaging<Types> = {
  advise: (belief, setting) => adviseOn(setting, belief),
  update(belief, reports, { params: { rate }, setting }) {
    if (belief && (rate === 0 || isSame(belief, reports))) return belief;
    return belief?.map((old, agent) => blendTypes(setting.typeSpace(agent), old, reports[agent], rate)) ?? reports;
  },
};

/** Where the agents change, no agent has a past. So it averages the advice that would have been perfect. */
const OF_ADVICE: Averaging<unknown> = {
  advise: (advice, setting) => (isAdviceIn(setting, advice) ? { advice } : undefined),
  async update(belief, reports, { params: { rate }, setting }) {
    const rules = adviceRulesOf(setting);
    const latest = await rules.perfect(reports);
    const before = numbersIn(belief ?? latest).values();
    const average = mapNumbersIn(latest, (now) => blend(before.next().value ?? now, now, rate));
    // An average of choices or of whole numbers may be no advice at all.
    return unlessRefused(() => rules.read(average)) ?? latest;
  },
};

/** `first` are the conditions of the round that it was last asked about, which is the next that it is shown. */
function averaging<Belief>(kind: Averaging<Belief>, first: Conditions<Params>, start?: Belief): Advisor<Params> {
  let [now, belief] = [first, start];
  return {
    advise({ params, setting, random }) {
      now = { params, setting };
      return (belief !== undefined && kind.advise(belief, setting)) || adviseAtRandom(setting, random);
    },
    observe: ({ reports }) =>
      andThen(kind.update(belief, reports, now), (updated) => {
        belief = updated;
      }),
    fork: () => averaging(kind, now, belief),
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
  create: (setup) => (setup.agentsChange ? averaging(OF_ADVICE, setup) : averaging(OF_TYPES, setup)),
});
