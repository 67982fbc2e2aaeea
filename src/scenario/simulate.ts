import type { Observable } from "rxjs";
import type { SimulationEvent } from "../engine/events.js";
import { type Controls, playPlan } from "../engine/simulation.js";
import { type LoadOptions, openScenario, type ScenarioSource } from "./load.js";
import { prepare } from "./prepare.js";
import type { InlineScenario } from "./shape.js";
import { withOptimaOnThreads } from "./slow-optima.js";
import { type ThreadOptions, workersOf } from "./threads.js";

export interface SimulateOptions extends LoadOptions, Controls, ThreadOptions {}

/** The events of a scenario. Each subscription is a run of its own, and unsubscribing stops it. Writes no file. */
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
