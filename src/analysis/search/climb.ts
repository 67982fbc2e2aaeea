/** Hill climbing over instances and advice. It knows nothing of any mechanism's worst case. */

import { adviceRulesOf, isAdviceIn } from "../../core/advice.js";
import { adviseOn } from "../../core/advisor.js";
import { mixedStep } from "../../core/moves.js";
import { isSame, type MaybePromise, replaced } from "../../core/plain.js";
import { pick, type Random, randomIndex } from "../../core/random.js";
import type { Setting } from "../../core/setting.js";
import { reachOf } from "../../core/spaces/space.js";
import { mapNumbers, nearValue } from "../../core/value-space.js";
import type { Case } from "./case.js";
import { inventAdvice, withPerfectAdvice } from "./invent.js";
import type { LaneSearch } from "./lane-search.js";
import { largestNumber, type Parts, partsOf, peersAt, withParts } from "./parts.js";
import { inventPrediction, isValidPrediction } from "./predictions.js";
import { type Scored, scoreCase } from "./scored.js";
import { landmarksOf } from "./twists.js";

/** Numbers keep this many digits of the largest, so that a climb cannot wander off into rounding error. */
const DIGITS = 6;

/** The smallest step, as a share of the scale. */
const FINEST_STEP = 1e-3;

/** The cumulative chances of each change to a type. The rest of the time it becomes a copy of another. */
const TYPE_CHANGES = { nudge: 0.72, borrowedNumber: 0.88, specialNumber: 0.94 };

/** A borrowed number is mostly the same one of the other type, and half the time it just misses the tie. */
const SAME_PLACE_CHANCE = 0.6;
const NEAR_TIES = [1, 1, 0.999, 1.001];

/** The cumulative chances of each change to the advice. The rest of the time the types change. */
const ADVICE_CHANGES = { nudge: 0.15, replace: 0.18, prediction: 0.22 };

/** The chance that one more type changes in the same step. */
const FURTHER_CHANGE_CHANCE = 0.25;

/** Worst cases in a declared space tend to be groups of equal agents, so this often a whole group moves as one. */
const GROUP_CHANCE = 0.3;

/** The chance that the part which changes is the context, which may hold as many numbers as all types do. */
const CONTEXT_CHANCE = 0.4;

/** The scale may shrink or grow by these factors from that of the scenario. */
const [LEAST_GROWTH, MOST_GROWTH] = [1e-4, 1e6];

/** A climb makes real progress when its height rises by this factor. */
const PROGRESS = 1.004;

function changedPart(random: Random, parts: Parts, part: number, scale: () => number): unknown {
  const { values, spaceOf } = parts;
  const [value, space] = [values[part], spaceOf(part)];
  const numbers = space.numbers(value);
  const at = randomIndex(random, numbers.length);
  const lender = randomIndex(random, values.length);
  const borrowed = spaceOf(lender).numbers(values[lender]);
  const withNumber = (number: number): unknown =>
    at < numbers.length ? space.withNumbers(value, replaced(numbers, at, number)) : value;
  const choice = random();
  if (choice < TYPE_CHANGES.nudge) return nearValue(space, value, mixedStep(random, FINEST_STEP), scale(), random);
  if (choice < TYPE_CHANGES.borrowedNumber) {
    const isSamePlace = random() < SAME_PLACE_CHANCE && spaceOf(lender) === space;
    return withNumber((isSamePlace ? borrowed[at] : pick(random, borrowed)) * pick(random, NEAR_TIES) || 0);
  }
  if (choice >= TYPE_CHANGES.specialNumber) return pick(random, peersAt(parts, part));
  const range = space.ranges?.[at];
  return withNumber(pick(random, range ? landmarksOf(range) : [0, largestNumber(parts)]));
}

/** Powers of ten up to this one are exact in floating point. */
const LAST_EXACT_POWER = 22;

/** Rounds to multiples of 10 ** `exponent` that print as short decimals. */
function roundingTo(exponent: number): (number: number) => number {
  const unit = 10 ** exponent;
  if (exponent > 0 || exponent < -LAST_EXACT_POWER)
    return (number) => Number((Math.round(number / unit) * unit).toPrecision(12));
  // A quotient of exact numbers is the nearest to its decimal, which spares the slow way through text.
  const parts = 10 ** -exponent;
  return (number) => Math.round(number / unit) / parts || 0;
}

/** The parts with one of them changed. */
function changeParts(random: Random, parts: Parts, { agents, moves }: Setting): Parts {
  const { values, spaceOf } = parts;
  const part = values.length > agents && random() < CONTEXT_CHANCE ? agents : randomIndex(random, agents);
  const space = spaceOf(part);
  const changed = changedPart(random, parts, part, () => moves.scale(values.slice(0, agents)));
  const largest = largestNumber(parts);
  // The numbers of a declared space need not be of one kind, so each has its own unit.
  const value = mapNumbers(space, changed, (number, at) => {
    const range = space.ranges?.[at];
    return roundingTo(Math.ceil(Math.log10(range ? reachOf(range, number) : largest)) - DIGITS)(number);
  });
  const movesGroup = space.ranges && random() < GROUP_CHANCE;
  const isInGroup = (other: unknown, at: number): boolean => spaceOf(at) === space && isSame(other, values[part]);
  return {
    spaceOf,
    values: movesGroup
      ? values.map((other, at) => (isInGroup(other, at) ? value : other))
      : replaced(values, part, value),
  };
}

/** Advice must be feasible under the new context, and be what a prediction calls for there. */
async function withAdviceFitted(search: LaneSearch, on: Case): Promise<Case> {
  const { setting, types, advice, prediction } = on;
  if (prediction && search.lane.mechanism.needsPrediction)
    return { ...on, ...(await adviseOn(search.unconfined(on).setting, prediction)) };
  return isAdviceIn(setting, advice) ? on : { ...on, advice: await inventAdvice(setting, types, search.random) };
}

/** A case near `from`. With `keepsAdviceExact` its advice is perfect. */
export async function neighbour(search: LaneSearch, from: Case, keepsAdviceExact = false): Promise<Case> {
  const { random } = search;
  const { setting } = from;
  const rules = adviceRulesOf(setting);
  const choice = keepsAdviceExact ? 1 : random();
  const { needsPrediction } = search.lane.mechanism;
  if (from.prediction && choice < ADVICE_CHANGES.prediction && (needsPrediction || choice >= ADVICE_CHANGES.replace)) {
    const prediction =
      choice < ADVICE_CHANGES.nudge
        ? changeParts(random, { values: from.prediction, spaceOf: setting.typeSpace }, setting).values
        : inventPrediction(setting, from.types, random);
    if (!isValidPrediction(setting, prediction)) return from;
    return {
      ...from,
      ...(needsPrediction ? await adviseOn(search.unconfined(from).setting, prediction) : { prediction }),
    };
  }
  if (choice < ADVICE_CHANGES.nudge)
    return { ...from, advice: rules.nudge(from.advice, mixedStep(random, FINEST_STEP), random, from.types) };
  if (choice < ADVICE_CHANGES.replace)
    return search.caseOf({ ...from, advice: await inventAdvice(setting, from.types, random) });
  let parts = changeParts(random, partsOf(from), setting);
  while (random() < FURTHER_CHANGE_CHANCE) parts = changeParts(random, parts, setting);
  const instance = withParts(from, parts.values);
  if (!instance) return from;
  const growth =
    instance.setting.moves.scale(instance.types) / search.typical.setting.moves.scale(search.typical.types);
  if (!(growth > LEAST_GROWTH && growth < MOST_GROWTH)) return from;
  const moved = { ...from, ...instance };
  const staysCorrect = needsPrediction && from.prediction === from.types && random() < 0.5;
  if (keepsAdviceExact || staysCorrect) return (await withPerfectAdvice(search, moved)) ?? from;
  return moved.context === from.context ? moved : withAdviceFitted(search, moved);
}

export interface Climb {
  /** Up to this much of the search's work. */
  readonly until: number;
  /** Steps without real progress after which a climb is given up. */
  readonly patience: number;
  start(): Promise<Case>;
  height(scored: Scored): number;
  /** Is shown every case. */
  visit(scored: Scored): MaybePromise<void>;
  isDone(scored: Scored): boolean;
}

export async function climb(
  search: LaneSearch,
  { until, patience, start, height, visit, isDone }: Climb,
): Promise<void> {
  let present: { on: Case; height: number } | undefined;
  let [mark, stalled] = [0, 0];
  do {
    const scored = await scoreCase(search, present ? await neighbour(search, present.on) : await start());
    if (scored) {
      await visit(scored);
      if (isDone(scored)) return;
      // Steps that keep the height are taken too, since a ratio is often constant over a wide region.
      const reached = height(scored);
      if (reached >= (present?.height ?? -Infinity)) present = { on: scored.on, height: reached };
    }
    stalled++;
    if (present && present.height > mark * PROGRESS) [mark, stalled] = [present.height, 0];
    if (stalled > patience) [present, mark, stalled] = [undefined, 0, 0];
  } while (search.spent < until);
}
