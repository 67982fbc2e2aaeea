export { type AuditFinding, type AuditOptions, audit, type Counterexample } from "./analysis/audit/audit.js";
export type { SearchOptions } from "./analysis/search/subject.js";
export { type StressFinding, stress, type WorstCase } from "./analysis/stress.js";
export type { Difference, LaneEstimates, SweepPoint, SweepSummary } from "./analysis/sweep/aggregate.js";
export { type SweepOptions, sweep } from "./analysis/sweep/sweep.js";
export { InputError, PluginError } from "./core/errors.js";
export type { Property } from "./core/mechanism.js";
export type { SettingName } from "./core/setting.js";
export type {
  EndEvent,
  LaneRound,
  LaneSummary,
  Measures,
  RoundEvent,
  SimulationEvent,
  StartEvent,
} from "./engine/events.js";
export { type RangeAuctionModel, rangeAuction } from "./io/plugins/range-auction.js";
export type {
  AdvisorPlugin,
  BidderPlugin,
  GeneratorPlugin,
  Market,
  MechanismInput,
  MechanismPlugin,
  OutcomeIn,
  SettingView,
  TypeIn,
} from "./io/plugins/types.js";
export { type LoadOptions, loadScenario, type ScenarioSource } from "./io/scenario/load.js";
export type { Scenario, ScenarioInput } from "./io/scenario/shape.js";
export { type SimulateOptions, simulate } from "./io/simulate.js";
export { type Solution, type SolveOptions, type SolveRequest, solve } from "./io/solve.js";
export { type Auction, type Range, vcgInRange, withAdvice } from "./settings/auctions/range.js";
export type { Estimate } from "./solvers/statistics.js";
