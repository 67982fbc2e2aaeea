import type { Assessment } from "../core/assess.js";
import type { Branch } from "../core/decision.js";
import type { LogEntry } from "../core/log.js";
import type { Property } from "../core/names.js";
import type { Names } from "../core/picture.js";
import type { Fields } from "../core/plain.js";
import type { Overrides } from "../core/schedule.js";
import type { SettingName } from "../core/setting.js";

/** One lane's figures for one round: a row of rounds.csv. Null where a value does not apply. */
export interface Measures extends Assessment {
  readonly round: number;
  readonly mechanism: string;
  /** Null without a guarantee, where someone lied or a budget capped a report, and where the guarantee is on the mean of a mechanism's own coins. */
  readonly withinGuarantee: boolean | null;
  readonly welfare: number;
  readonly revenue: number;
  readonly utility: number;
  readonly deviators: number;
  readonly maxGain: number;
  readonly trust: number | null;
  /** The label of the lane's advisor, in a run with `advisors`. */
  readonly advisor?: string;
  /** The label of the advisor that `best-of` followed. */
  readonly followed?: string;
}

export interface Lie {
  readonly agent: number;
  /** What the agent would have had by telling the truth, the others' reports unchanged. */
  readonly truthfulUtility: number;
  /** Its utility less that; 0 where the difference is rounding error. */
  readonly gain: number;
}

/** All that happened in one lane in one round. */
export interface LaneRound<T = unknown, O = unknown> {
  readonly mechanism: string;
  readonly advice: O;
  readonly reports: readonly T[];
  /** False if bidders who answer each other were still moving when their turns ran out. */
  readonly settled: boolean;
  /** With a lottery, one seeded draw of it. Every number is then an expectation. */
  readonly outcome: O;
  readonly payments: readonly number[];
  readonly values: readonly number[];
  /** The lottery that the mechanism returned, if it did. */
  readonly lottery?: readonly Branch<O>[] | undefined;
  /** Whether the mechanism tossed coins of its own, so that the numbers are those of the round's draws. */
  readonly sampled?: boolean;
  /** It is empty under budgets, where lies are counted but not weighed. */
  readonly lies: readonly Lie[];
  /** Under budgets: the agents who lied, and what each agent has left after the round. */
  readonly liars?: readonly number[];
  readonly budgetsLeft?: readonly number[] | undefined;
  /** The state in which the mechanism played the round, unless that is null. */
  readonly state?: unknown;
  /** What the mechanism, the advisor and the bidders logged, if anything. */
  readonly logs?: readonly LogEntry[];
  readonly measures: Measures;
}

export interface BidderSummary {
  readonly model: string;
  /** That of its group in `bidders`, if it has one. */
  readonly label?: string;
  readonly agents: number;
  /** Means are per agent and round. */
  readonly meanUtility: number;
  readonly meanGain: number;
  readonly lieRate: number;
  /** For a model that learns: how much more its best fixed strategy would have earned. Near 0 once play has settled. */
  readonly regret?: number;
}

/** One lane's figures over all rounds so far. The means are null until a round has been played. */
export interface LaneSummary {
  readonly label: string;
  readonly meanRatio: number | null;
  readonly worstRatio: number | null;
  /** The ratio of the summed scores to the summed optima. Unlike the mean, it survives a round with a score of 0. */
  readonly totalRatio?: number | null;
  readonly meanQuality: number | null;
  /** Truthful rounds whose ratio exceeded the guarantee. */
  readonly violations: number;
  /** The rounds in which the guarantee was checked: those in which there was one, and nobody lied. */
  readonly checkedRounds?: number;
  /** The rounds in which the mechanism tossed coins of its own. */
  readonly sampledRounds?: number;
  /** The rounds in which it returned a lottery. Absent if there were none. */
  readonly lotteryRounds?: number;
  readonly meanScore: number | null;
  readonly meanWelfare: number | null;
  readonly meanRevenue: number | null;
  readonly meanUtility: number | null;
  readonly meanDeviators: number | null;
  readonly maxGain: number;
  /** Rounds in which a lie paid. */
  readonly gainfulRounds: number;
  /** Rounds whose optimum was cut short, so that their ratios are lower estimates. */
  readonly inexactRounds: number;
  readonly unsettledRounds: number;
  readonly meanTrust: number | null;
  /** The mechanism's own name, whatever the label. */
  readonly use: string;
  readonly adaptive: boolean;
  readonly claims: readonly Property[];
  /** One entry for each model of strategic bidder, and for each label. */
  readonly bidders: readonly BidderSummary[];
  /** The label of the lane's advisor, in a run with `advisors`. */
  readonly advisor?: string;
  /** Under budgets: the sum, over episodes and agents, of the smaller of the budget and the value won. */
  readonly liquidWelfare?: number;
  /** Where one item is sold: the most that this could be. Null in the middle of an episode, and past the limit on its size. */
  readonly liquidOptimum?: number | null;
  /** The optimum divided by the liquid welfare, over the finished episodes. */
  readonly liquidRatio?: number | null;
}

/** The first event of a run, with its sizes and the lanes' labels. */
export interface StartEvent {
  readonly type: "start";
  readonly setting: SettingName;
  readonly agents: number;
  /** The setting's parameters, and a size that the types do not show. */
  readonly context: Readonly<Fields>;
  readonly rounds: number;
  readonly mechanisms: readonly string[];
}

/** Closes a round, and repeats all of it for subscribers that want it in one piece. */
export interface RoundEvent<T = unknown, O = unknown> {
  readonly type: "round";
  readonly round: number;
  readonly types: readonly T[];
  /** The round's public facts, if it has any. */
  readonly context?: unknown;
  /** The best outcome known. */
  readonly optimum: O;
  readonly lanes: readonly LaneRound<T, O>[];
  /** The round's label, where rounds are the periods of a data file. */
  readonly period?: string | undefined;
  readonly names?: Names | undefined;
  /** The numbers that were set anew in this round, by key. */
  readonly changes?: Overrides | undefined;
  /** The summary of all rounds up to this one. */
  summarize(): LaneSummary[];
}

/** The last event of a run, with each lane's summary. `complete` is false if the run was stopped early. */
export interface EndEvent {
  readonly type: "end";
  readonly rounds: number;
  readonly complete: boolean;
  readonly mechanisms: readonly LaneSummary[];
}

interface InLane {
  readonly round: number;
  readonly mechanism: string;
}

/**
 * An event of `simulate`. A run begins with `start` and finishes with `end`. Each round sends `instance`, then
 * `advice`, `reports`, `outcome` and `measures` for each lane, and then `round`.
 */
export type SimulationEvent<T = unknown, O = unknown> =
  | StartEvent
  | { readonly type: "instance"; readonly round: number; readonly types: readonly T[]; readonly context?: unknown }
  | (InLane & { readonly type: "advice"; readonly advice: O; readonly prediction: readonly T[] | undefined })
  | (InLane & { readonly type: "reports"; readonly reports: readonly T[]; readonly settled: boolean })
  | (InLane & { readonly type: "outcome"; readonly outcome: O; readonly payments: readonly number[] })
  | (InLane & { readonly type: "measures"; readonly measures: Measures })
  | (InLane & { readonly type: "progress"; readonly message: string })
  | RoundEvent<T, O>
  | EndEvent;

export type Emit = (event: SimulationEvent) => void;
