export { type AuditFinding, type AuditOptions, audit } from "./analysis/audit/audit.js";
export type { Counterexample } from "./analysis/audit/evidence.js";
export { type CompareOptions, compare } from "./analysis/compare/compare.js";
export type { Anarchy } from "./analysis/domain/equilibria.js";
export { type Environment, type EnvironmentOptions, environment } from "./analysis/environment.js";
export { type FrontierOptions, frontier } from "./analysis/frontier/frontier.js";
export type { FrontierExpectation, FrontierLane, FrontierPoint, FrontierResult } from "./analysis/frontier/result.js";
export type { SearchOptions } from "./analysis/search/each-lane.js";
export type { StressFinding, WorstCase } from "./analysis/search/stress-lane.js";
export { type SimulateOptions, simulate } from "./analysis/simulate.js";
export type { InlineRequest, SolutionWithoutAdvice } from "./analysis/solve.js";
export { type Solution, type SolveOptions, type SolveRequest, solve } from "./analysis/solve.js";
export { stress } from "./analysis/stress.js";
export type { Difference, LaneEstimates, SweepPoint, SweepSummary } from "./analysis/sweep/aggregate.js";
export { type SweepOptions, sweep } from "./analysis/sweep/sweep.js";
export { type Verification, verify } from "./analysis/verify.js";
export { builtIn } from "./built-in.js";
export { InputError, PluginError } from "./core/errors.js";
export type { Property } from "./core/names.js";
export type { SettingName } from "./core/setting.js";
export type { Space } from "./core/spaces/space.js";
export type {
  EndEvent,
  LaneRound,
  LaneSummary,
  Measures,
  RoundEvent,
  SimulationEvent,
  StartEvent,
} from "./engine/events.js";
export type { AdvisorPlugin, BidderPlugin, GeneratorPlugin } from "./plugins/agent-types.js";
export {
  defineAdvisor,
  defineBidder,
  defineMechanism,
  defineSetting,
  type MechanismFor,
  type SettingPlugin,
} from "./plugins/define.js";
export type { MechanismInput, MechanismPlugin } from "./plugins/mechanism-types.js";
export { type RangeAuctionModel, rangeAuction } from "./plugins/range-auction.js";
export type { AdviceIn, Market, OutcomeIn, SettingView, TypeIn } from "./plugins/types.js";
export { type LoadOptions, loadScenario, type ScenarioSource } from "./scenario/load.js";
export type { InlineScenario, Scenario, ScenarioInput, SweepMetric } from "./scenario/shape.js";
export { type Auction, type Range, vcgInRange, withAdvice } from "./settings/auctions/range.js";
export type { Estimate } from "./solvers/statistics.js";
