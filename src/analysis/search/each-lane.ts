import { asError } from "../../core/errors.js";
import { mapInTurn } from "../../core/plain.js";
import { overridesAt } from "../../core/schedule.js";
import { AdviceSource } from "../../engine/advice.js";
import type { SizeRanges } from "../../engine/instances.js";
import { LiveAdvisor, questionFor } from "../../engine/live-advisor.js";
import { closePlan, type Plan } from "../../engine/plan.js";
import type { Loaded, LoadOptions } from "../../scenario/load.js";
import { prepare } from "../../scenario/prepare.js";
import { confine } from "../domain/confined.js";
import { onlySettingOf, openDomains } from "../domain/domain.js";
import { samplesIn } from "../domain/samples.js";
import { type Sample, sizeOf } from "./case.js";
import { LaneSearch } from "./lane-search.js";
import { withPredictions } from "./predictions.js";
import { keepsState, statesReached } from "./states.js";
import { UndeclaredPrediction } from "./undeclared-inputs.js";

/** The options that `audit` and `stress` share. */
export interface SearchOptions extends LoadOptions {
  /** The work for each mechanism, in calls of a quick one on a small instance. */
  readonly budget?: number | undefined;
  /** Told each mechanism's label as its turn comes. */
  readonly progress?: ((message: string) => void) | undefined;
}

/** What the search of one lane took in. Findings that were stored without these keys lack them. */
export interface SearchScope {
  /** The least and the most agents that were tried, and likewise for a size such as `jobs`. */
  readonly sizes?: SizeRanges;
  /** Present if the mechanism is a process and was given no prediction, so that any use of one went unchecked. */
  readonly withoutPrediction?: true;
  /** Present if the mechanism has a state: how many states were used, from how many rounds. A domain has the initial one alone. */
  readonly states?: { readonly count: number; readonly rounds: number };
  /** Present if the scenario has budgets, which no search takes into account. */
  readonly withoutBudgets?: true;
  /** Present if the setting has `canReport`, so that only the lies which it allows were tried. */
  readonly onlyPossibleLies?: true;
}

export const scopeOf = ({ sizes, lane, predicts, reached, loaded, samples }: LaneSearch): SearchScope => ({
  sizes,
  ...(lane.mechanism.isProcess && !predicts && { withoutPrediction: true }),
  ...(reached && { states: { count: Math.max(1, reached.states.length), rounds: reached.rounds } }),
  ...(loaded.budgets && { withoutBudgets: true }),
  ...(samples.some(({ setting }) => setting.canReport) && { onlyPossibleLies: true }),
});

export const BUDGETS_LEFT_OUT = "this command leaves `budgets` out, and judges each round as if money were unlimited";

/** The scenario is played for this many rounds, or until they hold this many numbers. */
const MOST_SAMPLES = 24;
const MOST_SAMPLED_NUMBERS = 2000;

/** The scenario's first rounds, with their advice. */
async function samplesOf(plan: Plan): Promise<Sample[]> {
  const advisors = await mapInTurn(plan.advisors, (advisor) => LiveAdvisor.open(new AdviceSource(advisor, plan)));
  const samples: Sample[] = [];
  for (let round = 0, size = 0; round < Math.min(MOST_SAMPLES, plan.rounds) && size < MOST_SAMPLED_NUMBERS; round++) {
    const overrides = overridesAt(plan.changes, round);
    const instance = await plan.instances.next(round, overrides);
    const { setting, context, types } = instance;
    await setting.challengeOptimum?.(types);
    const question = questionFor(plan, round, instance, overrides);
    // Every advisor is asked, since one may remember its rounds. Their advice is taken in turn.
    const { advice, prediction } = (await mapInTurn(advisors, (advisor) => advisor.ask(question)))[
      round % advisors.length
    ];
    samples.push({ setting, context, types, advice, prediction });
    size += sizeOf(samples[round]);
  }
  return samples;
}

/** Runs `examine` on each lane of a scenario, which first plays a few rounds to show its own instances and advice. */
export async function* searchEachLane<V>(
  loaded: Loaded,
  options: SearchOptions & { readonly budget: number },
  examine: (search: LaneSearch) => Promise<V>,
): AsyncGenerator<V> {
  const plan = await prepare(loaded);
  if (loaded.budgets) loaded.warn(BUDGETS_LEFT_OUT);
  try {
    const { domain, seed } = loaded.scenario;
    const confinements = domain
      ? confine(await openDomains(onlySettingOf(plan.instances), domain, options.budget, loaded.warn))
      : [];
    const rounds = domain ? samplesIn(confinements, seed) : await samplesOf(plan);
    const examineLane = async (lane: Loaded["lanes"][number]): Promise<V> => {
      const samples = lane.mechanism.needsPrediction ? await withPredictions(rounds, confinements) : rounds;
      const hasState = await keepsState(lane, samples);
      const reached = hasState
        ? domain
          ? { states: [], rounds: 0 }
          : await statesReached(loaded, lane, options.budget)
        : undefined;
      return examine(new LaneSearch(loaded, lane, samples, confinements, reached));
    };
    for (const lane of loaded.lanes) {
      options.progress?.(lane.label);
      yield await examineLane(lane).catch((error) => {
        if (!(error instanceof UndeclaredPrediction)) throw error;
        loaded.warn(
          `${lane.label} reads \`prediction\` but does not say \`needsPrediction: true\`; it is treated as if it did`,
        );
        return examineLane({ ...lane, mechanism: { ...lane.mechanism, needsPrediction: true } });
      });
    }
  } catch (error) {
    throw loaded.locate(error);
  } finally {
    await closePlan(plan);
  }
}

/** The findings of the lanes that finished, and the error that stopped the next one, if any. */
export async function gather<F>(lanes: AsyncIterable<readonly F[]>): Promise<{ findings: F[]; failure?: Error }> {
  const findings: F[] = [];
  try {
    for await (const own of lanes) findings.push(...own);
    return { findings };
  } catch (error) {
    if (findings.length === 0) throw error;
    return { findings, failure: asError(error) };
  }
}

/** For the library: a failure rejects, and the error's `findings` holds those of the earlier lanes. */
export function unlessFailed<F>({ findings, failure }: { findings: F[]; failure?: Error }): { findings: F[] } {
  if (failure) throw Object.assign(failure, { findings });
  return { findings };
}
