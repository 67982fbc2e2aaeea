/** Instances and advice of the kinds on which mechanisms go wrong: small, tied, zero and extreme. */

import { adviceRulesOf } from "../../core/advice.js";
import { adviseOn } from "../../core/advisor.js";
import { unlessRefused } from "../../core/errors.js";
import { randomTypes, readRecommendation } from "../../core/instance.js";
import { mixedStep } from "../../core/moves.js";
import { type Random, randomIndex } from "../../core/random.js";
import type { Setting } from "../../core/setting.js";
import type { Types } from "../../engine/instances.js";
import type { Case } from "./case.js";
import type { LaneSearch } from "./lane-search.js";
import type { Instance } from "./parts.js";
import { inventPrediction, isValidPrediction } from "./predictions.js";
import { twisted } from "./twists.js";

/** Sizes above this are left to the scenario's own instances. */
const SMALL = 12;

/** Most invented cases have at most this many agents and parts, since faults are easiest to find there. */
const TINY = 4;
const TINY_CHANCE = 0.75;

/** The chance that a case keeps the scenario's own size, where that is cheap. */
const OWN_SIZE_CHANCE = 0.2;

/** The chance that a case has more agents than the scenario, where the setting says that it may. */
const LARGER_CHANCE = 0.3;

/** The chance that a case for a mechanism with a state is one that a reached state fits. */
const REACHED_STATE_CHANCE = 0.75;

/** The cumulative chances of each kind of advice. The rest of the time it is nearly perfect. */
const ADVICE_KINDS = { random: 0.5, worst: 0.56, nudgedRandom: 0.7, perfect: 0.85 };

export async function inventAdvice(setting: Setting, types: Types, random: Random): Promise<unknown> {
  const rules = adviceRulesOf(setting);
  const choice = random();
  if (choice < ADVICE_KINDS.random) return rules.random(random, types);
  if (choice < ADVICE_KINDS.worst) return rules.worst(types);
  if (choice < ADVICE_KINDS.nudgedRandom)
    return rules.nudge(rules.random(random, types), mixedStep(random, 0.1), random, types);
  const perfect = await rules.perfect(types);
  return choice < ADVICE_KINDS.perfect ? perfect : rules.nudge(perfect, mixedStep(random, 0.01), random, types);
}

/** A draw of types and public facts. */
export const randomInstance = (search: LaneSearch, setting: Setting): Instance => ({
  ...search.somewhereIn(setting),
  types: randomTypes(setting, search.random),
});

/** A case on this instance, with invented advice, and with a prediction if the lane gets one. */
export async function caseOn(search: LaneSearch, { setting, context, types }: Instance): Promise<Case> {
  const { random } = search;
  // Perfect and worst advice each take a search, in a setting that has no quicker way to its optimum.
  search.spent += (setting.optimumCost ?? 0) / 3;
  const prediction = search.predicts ? inventPrediction(setting, types, random) : undefined;
  const said =
    prediction && search.lane.mechanism.needsPrediction
      ? await adviseOn(search.unconfined({ setting }).setting, prediction)
      : { prediction, advice: await inventAdvice(setting, types, random) };
  return search.caseOf({ setting, context, types, ...said });
}

/** The case with perfect advice, which comes with a correct prediction. Nothing if its types cannot be predicted. */
export async function withPerfectAdvice(search: LaneSearch, on: Case): Promise<Case | undefined> {
  const { setting, types } = on;
  const isPredictable = on.prediction && isValidPrediction(setting, types);
  if (search.lane.mechanism.needsPrediction)
    return isPredictable ? { ...on, ...(await adviseOn(search.unconfined(on).setting, types)) } : undefined;
  return { ...on, advice: await adviceRulesOf(setting).perfect(types), ...(isPredictable && { prediction: types }) };
}

const caseInDomain = (search: LaneSearch): Promise<Case> =>
  caseOn(search, randomInstance(search, search.typical.setting));

/** One of the scenario's rounds, as it was or with a twist. */
export async function ownCase(search: LaneSearch, turn: number): Promise<Case> {
  const { samples, random } = search;
  const sample = samples[turn % samples.length];
  const { setting, types } = sample;
  const isRequest = unlessRefused(() => readRecommendation(setting, { ...sample })) !== undefined;
  if (turn < samples.length && isRequest) return search.caseOf(sample);
  if (search.isConfined) return caseInDomain(search);
  // A new instance would need a new optimum, which only a small one can afford.
  const isSmall = setting.agents <= SMALL && setting.typeSpace(0).numbers(types[0]).length <= 2 * SMALL;
  return caseOn(search, isSmall ? twisted(sample, random) : sample);
}

/** A small case, with at least `leastAgents` where the scenario has that many. */
export async function smallCase(search: LaneSearch, leastAgents = 1): Promise<Case> {
  if (search.isConfined) return caseInDomain(search);
  const { random } = search;
  const own = search.typical.setting;
  const upTo = (least: number, most: number): number => {
    const top = Math.min(most, random() < TINY_CHANCE ? Math.max(TINY, least) : SMALL);
    return Math.min(most, least + Math.floor(Math.sqrt(random()) * (top - least + 1)));
  };
  const meant = search.loaded.entry.definition.agents;
  const least = Math.max(leastAgents, meant.isLeastUnknown ? Math.min(SMALL, own.agents) : meant.least);
  // A size that is only a count, such as a number of units, costs nothing to keep.
  const isCheap =
    own.size <= SMALL || (own.typeSpace(0).numbers(search.typical.types[0]).length <= SMALL && own.size > 8 * SMALL);
  const size = own.size === 0 || (isCheap && random() < OWN_SIZE_CHANCE) ? own.size : upTo(1, own.size);
  const above = Math.min(meant.most ?? 0, Math.max(SMALL, own.agents + 2)) - own.agents;
  const isLarger = above > 0 && random() < LARGER_CHANCE;
  const agents = isLarger ? own.agents + 1 + Math.floor(random() ** 2 * above) : upTo(least, own.agents);
  // The states that were reached fit the scenario's own number of agents.
  const needsOwnSize = search.reached !== undefined && random() < REACHED_STATE_CHANCE;
  const sized = search.sized(needsOwnSize ? own.agents : agents, size) ?? search.sized(own.agents, size);
  if (!sized) return ownCase(search, Number.MAX_SAFE_INTEGER - randomIndex(random, 1000));
  return caseOn(search, twisted(randomInstance(search, sized.setting), random));
}
