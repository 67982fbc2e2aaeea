export { InputError, PluginError } from "./core/errors.js";
export type {
  EndEvent,
  LaneRound,
  LaneSummary,
  Measures,
  RoundEvent,
  SimulationEvent,
  StartEvent,
} from "./engine/events.js";
export { type LoadOptions, loadScenario, type ScenarioSource } from "./io/scenario/load.js";
export type { Scenario, ScenarioInput } from "./io/scenario/shape.js";
export { type SimulateOptions, simulate } from "./io/simulate.js";
export { type Solution, type SolveOptions, type SolveRequest, solve } from "./io/solve.js";
