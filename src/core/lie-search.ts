import { type Decision, utilityOf } from "./decision.js";
import { firstOf } from "./iterables.js";
import { lieNear, liesOf } from "./lies.js";
import { mixedStep, type Situation } from "./moves.js";
import { listOf, replaced } from "./plain.js";
import { pick, type Random } from "./random.js";
import type { Setting } from "./setting.js";

export interface LieSearch<T = unknown, O = unknown> extends Situation<T, O> {
  readonly setting: Setting<T, O>;
  readonly random: Random;
  /** How many profiles may be evaluated. */
  readonly budget: number;
  evaluate(profiles: readonly (readonly T[])[]): Promise<Decision<O>[]>;
}

export interface Trial<T = unknown> {
  readonly report: T;
  readonly utility: number;
  readonly decision: Decision;
}

/** The share of the budget that goes to the setting's own lies. The rest goes to steps from the best of them. */
const PROMISING_SHARE = 0.7;

/** Steps are evaluated this many at a time, which saves exchanges with a process. */
const BATCH = 6;

/** The smallest step, as a share of the scale. */
const FINEST_STEP = 1e-3;

/**
 * An agent's best report against the others', found by trying: the setting's promising lies first, then steps of mixed
 * sizes from the best so far. Also gives what the truth and its present report earn.
 */
export async function searchLies<T, O>(
  search: LieSearch<T, O>,
): Promise<{ truth: Trial<T>; present: Trial<T>; best: Trial<T> }> {
  const { setting, agent, type, reports, random, budget } = search;
  const tryOut = async (candidates: readonly T[]): Promise<Trial<T>[]> => {
    const decisions = await search.evaluate(candidates.map((report) => replaced(reports, agent, report)));
    return candidates.map((report, at) => ({
      report,
      utility: utilityOf(setting, type, agent, decisions[at]),
      decision: decisions[at],
    }));
  };
  const better = (best: Trial<T>, trial: Trial<T>): Trial<T> => (trial.utility > best.utility ? trial : best);

  const opening = await tryOut([
    type,
    reports[agent],
    ...firstOf(liesOf(setting, search), (budget - 2) * PROMISING_SHARE),
  ]);
  const [truth, present] = opening;
  const scale = setting.moves.scale(replaced(reports, agent, type));
  let best = opening.reduce(better);
  for (let left = budget - opening.length; left > 0; left -= BATCH) {
    // While nothing beats the truth there is no slope to climb, so steps start from the other lies too.
    const start = (): T => (best === truth && random() < 0.5 ? pick(random, opening) : best).report;
    const steps = listOf(Math.min(left, BATCH), () =>
      lieNear(setting, search, start(), { step: mixedStep(random, FINEST_STEP), scale, random }),
    );
    best = (await tryOut(steps)).reduce(better, best);
  }
  return { truth, present, best };
}
