/** Hill climbing over instances and advice. It knows nothing of any mechanism's worst case. */

import type { Assessment } from "../../core/assess.js";
import { unlessRefused } from "../../core/errors.js";
import { mixedStep, nudgeType, toleranceOf } from "../../core/moves.js";
import { pick, randomIndex } from "../../core/random.js";
import { readTypes } from "../../core/setting.js";
import { inventAdvice, inventPrediction, largestNumber } from "./invent.js";
import type { Case, LaneSearch, Types } from "./lane-search.js";

export interface Scored {
  readonly on: Case;
  readonly figures: Assessment;
}

/** By how much a score is worse than `factor` times the optimum, beyond what rounding could explain. */
function excess({ on: { setting, types }, figures: { score, optimum } }: Scored, factor: number): number {
  if (factor === Infinity) return 0;
  const gap = setting.sense === "cost" ? score - factor * optimum : optimum - factor * score;
  return gap - factor * 10 * toleranceOf(setting.moves, types) - 1e-8 * optimum;
}

/** The ratio, or 1 where the score differs from the optimum by rounding alone: a climb would seize on that. */
export const trueRatio = (scored: Scored): number => (excess(scored, 1) > 0 ? scored.figures.ratio : 1);

export const breaksGuarantee = (scored: Scored): boolean => excess(scored, scored.figures.guarantee ?? Infinity) > 0;

export async function scoreCase(search: LaneSearch, on: Case): Promise<Scored | undefined> {
  const figures = await search.assess(on);
  return figures && { on, figures };
}

/** Numbers keep this many digits of the largest, so that a climb cannot wander off into rounding error. */
const DIGITS = 6;

function changeTypes({ random }: LaneSearch, { setting, types }: Case): Types {
  const { moves } = setting;
  const agent = randomIndex(random, types.length);
  const scale = moves.scale(types);
  const numbers = moves.numbers(types[agent]);
  const at = randomIndex(random, numbers.length);
  const borrowed = moves.numbers(pick(random, types));
  const withNumber = (number = 0): unknown =>
    at < numbers.length ? moves.withNumbers(types[agent], numbers.with(at, number)) : types[agent];
  const choice = random();
  let type: unknown;
  if (choice < 0.72) type = nudgeType(moves, types[agent], mixedStep(random, 1e-3), scale, random);
  else if (choice < 0.88)
    type = withNumber(
      (random() < 0.6 ? borrowed[at] : pick(random, borrowed)) * pick(random, [1, 1, 0.999, 1.001]) || 0,
    );
  else if (choice < 0.94) type = withNumber(pick(random, [0, largestNumber(setting, types)]));
  else type = pick(random, types);
  const unit = 10 ** (Math.ceil(Math.log10(largestNumber(setting, types))) - DIGITS);
  const rounded = moves.numbers(type).map((number) => Number((Math.round(number / unit) * unit).toPrecision(12)));
  return types.with(agent, moves.withNumbers(type, rounded));
}

/** A case near `from`. With `keepsAdviceExact` its advice is its optimum. */
export async function neighbour(search: LaneSearch, from: Case, keepsAdviceExact = false): Promise<Case> {
  const { random } = search;
  const { setting } = from;
  const choice = keepsAdviceExact ? 1 : random();
  if (choice < 0.15)
    return { ...from, advice: setting.moves.nudgeOutcome(from.advice, mixedStep(random, 1e-3), random, from.types) };
  if (choice < 0.18) return search.caseOf({ ...from, advice: await inventAdvice(setting, from.types, random) });
  if (choice < 0.22 && from.prediction)
    return { ...from, prediction: inventPrediction(setting, from.types, from.advice, random) };
  let types = changeTypes(search, from);
  while (random() < 0.25) types = changeTypes(search, { ...from, types });
  const growth = setting.moves.scale(types) / setting.moves.scale(search.samples[0].types);
  const isUsable = growth > 1e-4 && growth < 1e6 && unlessRefused(() => readTypes(setting, types, "types"));
  if (!isUsable) return from;
  return { ...from, types, advice: keepsAdviceExact ? (await setting.optimum(types)).outcome : from.advice };
}

export interface Climb {
  /** Up to this much of the search's work. */
  readonly until: number;
  /** Steps without real progress after which a climb is given up. */
  readonly patience: number;
  start(): Promise<Case>;
  height(scored: Scored): number;
  /** Sees every case. True ends the search. */
  visit(scored: Scored): boolean;
}

export async function climb(search: LaneSearch, { until, patience, start, height, visit }: Climb): Promise<void> {
  let present: { on: Case; height: number } | undefined;
  let [mark, stalled] = [0, 0];
  do {
    const scored = await scoreCase(search, present ? await neighbour(search, present.on) : await start());
    if (scored && visit(scored)) return;
    // Level steps are taken too: ratios are flat over wide plains.
    if (scored && height(scored) >= (present?.height ?? -Infinity)) present = { on: scored.on, height: height(scored) };
    stalled++;
    if (present && present.height > mark * 1.004) [mark, stalled] = [present.height, 0];
    if (stalled > patience) [present, mark, stalled] = [undefined, 0, 0];
  } while (search.spent < until);
}
