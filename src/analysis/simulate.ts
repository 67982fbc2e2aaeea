import type { Observable } from "rxjs";
import type { SimulationEvent } from "../engine/events.js";
import { type Controls, playPlan } from "../engine/simulation.js";
import { type LoadOptions, openScenario, type ScenarioSource } from "../scenario/load.js";
import { prepare } from "../scenario/prepare.js";
import type { InlineScenario } from "../scenario/shape.js";
import { withOptimaOnThreads } from "../threads/slow-optima.js";
import { type ThreadOptions, workersOf } from "../threads/workers.js";

/** The options of `simulate`. */
export interface SimulateOptions extends LoadOptions, Controls, ThreadOptions {}

/**
 * Plays a scenario as a stream of events. Each subscription is a run of its own, and unsubscribing stops it. It writes
 * no file.
 *
 * @example
 * const ratios = [];
 * await simulate("trust-or-doubt", { rounds: 10 }).forEach((event) => {
 *   if (event.type === "measures") ratios.push(event.measures.ratio);
 * });
 */
export function simulate(
  scenario: ScenarioSource | InlineScenario,
  options: SimulateOptions = {},
): Observable<SimulationEvent> {
  return playPlan(async () => {
    const workers = workersOf(options);
    const loaded = await openScenario(scenario, options);
    return withOptimaOnThreads(await prepare(loaded), loaded, workers);
  }, options);
}
