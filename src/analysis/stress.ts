import { isTruthful } from "../core/bidder.js";
import { InputError } from "../core/errors.js";
import { check, z } from "../core/params.js";
import { type Loaded, openScenario, type ScenarioSource } from "../scenario/load.js";
import type { InlineScenario } from "../scenario/shape.js";
import { workersOf } from "../threads/workers.js";
import { anarchyOf } from "./domain/equilibria.js";
import { gather, searchEachLane, unlessFailed } from "./search/each-lane.js";
import type { LaneSearch } from "./search/lane-search.js";
import { STRESS_BUDGET, type StressFinding, type StressOptions, stressLane } from "./search/stress-lane.js";
import { StressThreads } from "./search/stress-threads.js";

export async function stressLoaded(
  loaded: Loaded,
  options: StressOptions,
): Promise<{ findings: StressFinding[]; failure?: Error }> {
  const { budget } = check(z.object({ budget: z.number().min(1).default(STRESS_BUDGET) }), options);
  if (loaded.bidders.some(({ model, count }) => count > 0 && !isTruthful(model)))
    loaded.warn("stress measures truthful reports, so it leaves `bidders` out; run shows the ratio when they lie");
  if (options.equilibria && !loaded.scenario.domain)
    throw new InputError("equilibria are found on a finite `domain`, such as domain: {numbers: [0, 1, 2]}; add one");
  const threads = new StressThreads(loaded, budget, workersOf(options));
  const examine = async (search: LaneSearch) => {
    const finding = (await threads.findingOf(search)) ?? (await stressLane(search, budget));
    return [options.equilibria ? { ...finding, anarchy: await anarchyOf(search, budget) } : finding];
  };
  return gather(searchEachLane(loaded, { ...options, budget }, examine)).finally(() => threads.close());
}

/**
 * Searches for the instance and the advice on which each of a scenario's mechanisms has its worst ratio. The instances
 * have the scenario's size. It writes no file.
 *
 * @example
 * const { findings } = await stress({ setting: "facility-line", mechanisms: ["clamp"] }, { budget: 2000 });
 * const [{ ratio, request }] = findings;
 */
export async function stress(
  scenario: ScenarioSource | InlineScenario,
  options: StressOptions = {},
): Promise<{ findings: StressFinding[] }> {
  return unlessFailed(await stressLoaded(await openScenario(scenario, options), options));
}
