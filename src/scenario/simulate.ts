import type { Observable } from "rxjs";
import type { SimulationEvent } from "../engine/events.js";
import { type Controls, playPlan } from "../engine/simulation.js";
import { type LoadOptions, openScenario, type ScenarioSource } from "./load.js";
import { prepare } from "./prepare.js";
import type { InlineScenario } from "./shape.js";

export interface SimulateOptions extends LoadOptions, Controls {}

/** The events of a scenario. Each subscription is a run of its own, and unsubscribing stops it. Writes no file. */
export function simulate(
  scenario: ScenarioSource | InlineScenario,
  options: SimulateOptions = {},
): Observable<SimulationEvent> {
  return playPlan(async () => prepare(await openScenario(scenario, options)), options);
}
