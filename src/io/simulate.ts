import type { Observable } from "rxjs";
import type { SimulationEvent } from "../engine/events.js";
import { type Controls, playPlan } from "../engine/simulation.js";
import { type LoadOptions, openScenario, type ScenarioSource } from "./scenario/load.js";
import { prepare } from "./scenario/prepare.js";

export interface SimulateOptions extends LoadOptions, Controls {
  /** Told of doubts about the input, such as rows that were dropped. */
  readonly warn?: ((message: string) => void) | undefined;
}

/** The events of a scenario. Each subscription is a run of its own, and unsubscribing stops it. Writes no file. */
export function simulate(scenario: ScenarioSource, options: SimulateOptions = {}): Observable<SimulationEvent> {
  return playPlan(async () => {
    const plan = await prepare(await openScenario(scenario, options));
    for (const warning of plan.warnings) options.warn?.(warning);
    return plan;
  }, options);
}
