import { Immer } from "immer";
import type { PastRound } from "../core/advisor.js";
import type { BidderResult } from "../core/bidder.js";
import { sum } from "../core/plain.js";
import { ratioOf, ratioTo } from "../core/ratio.js";
import type { Setting } from "../core/setting.js";
import { HISTORY_LENGTH } from "./advice.js";
import type { StrategicAgent } from "./bidding.js";
import type { BidderSummary, LaneRound, LaneSummary } from "./events.js";
import type { LanePlan } from "./plan.js";

// Freezing would walk every type of every round, and would slow later reads of them.
const { produce } = new Immer({ autoFreeze: false });

const NO_TOTALS = {
  rounds: 0,
  ratio: 0,
  worstRatio: 0,
  quality: 0,
  score: 0,
  optimum: 0,
  sampled: 0,
  lotteries: 0,
  welfare: 0,
  revenue: 0,
  utility: 0,
  deviators: 0,
  maxGain: 0,
  trust: 0,
  violations: 0,
  checked: 0,
  gainful: 0,
  inexact: 0,
  unsettled: 0,
};

type Totals = Readonly<typeof NO_TOTALS>;

interface StrategicState {
  readonly memory: readonly BidderResult[];
  /** The rounds in which the agent was there. */
  readonly rounds: number;
  readonly utility: number;
  readonly gain: number;
  readonly lies: number;
  readonly regret: number;
}

/** All that a lane carries from round to round. Its size does not grow, and an old state stays valid. */
export interface LaneState {
  readonly history: readonly PastRound[];
  readonly trustWeights: readonly number[];
  readonly totals: Totals;
  readonly strategic: readonly StrategicState[];
}

export function initialState(strategic: readonly StrategicAgent[], trustWeights: readonly number[]): LaneState {
  const fresh = { memory: [], rounds: 0, utility: 0, gain: 0, lies: 0, regret: 0 };
  return { history: [], trustWeights, totals: NO_TOTALS, strategic: strategic.map(() => fresh) };
}

export function remembered<V>(history: readonly V[], latest: V, length = HISTORY_LENGTH): readonly V[] {
  const kept = history.slice(history.length < length ? 0 : 1);
  if (length > 0) kept.push(latest);
  return kept;
}

/** Once a sum is infinite it stays so, whatever the sign of a later infinity. */
const plus = (total: number, more: number): number => (Number.isFinite(total) ? total + more : total);

function addedUp(totals: Totals, { measures, settled, sampled, lottery }: LaneRound): Totals {
  return {
    rounds: totals.rounds + 1,
    ratio: totals.ratio + measures.ratio,
    worstRatio: Math.max(totals.worstRatio, measures.ratio),
    quality: totals.quality + measures.quality,
    score: totals.score + measures.score,
    optimum: totals.optimum + measures.optimum,
    sampled: totals.sampled + Number(sampled === true),
    lotteries: totals.lotteries + Number(lottery !== undefined),
    welfare: plus(totals.welfare, measures.welfare),
    revenue: plus(totals.revenue, measures.revenue),
    utility: plus(totals.utility, measures.utility),
    deviators: totals.deviators + measures.deviators,
    maxGain: Math.max(totals.maxGain, measures.maxGain),
    trust: totals.trust + (measures.trust ?? 0),
    violations: totals.violations + Number(measures.withinGuarantee === false),
    checked: totals.checked + Number(measures.withinGuarantee !== null),
    gainful: totals.gainful + Number(measures.maxGain > 0),
    inexact: totals.inexact + Number(!measures.exact),
    unsettled: totals.unsettled + Number(!settled),
  };
}

export interface RoundUpdate {
  readonly played: LaneRound;
  readonly history: readonly PastRound[];
  readonly trustWeights: readonly number[];
  readonly strategic: readonly StrategicAgent[];
  /** One for each of the first strategic: those whose agents are in this round. */
  readonly results: readonly BidderResult[];
  /** The total regret of each of those, so far. */
  readonly regrets: readonly number[];
}

/** The state after a round, in a lane where nobody remembers or learns anything. */
export const withTotalsOf = (state: LaneState, played: LaneRound): LaneState => ({
  ...state,
  totals: addedUp(state.totals, played),
});

export function afterRound(
  state: LaneState,
  { played, history, trustWeights, strategic, results, regrets }: RoundUpdate,
): LaneState {
  // Immer does not search a frozen value for drafts, so freezing the top of each spares it the walk.
  return produce(state, (draft: { -readonly [K in keyof LaneState]: LaneState[K] }) => {
    draft.totals = Object.freeze(addedUp(state.totals, played));
    if (history !== state.history) draft.history = Object.freeze(history);
    if (trustWeights !== state.trustWeights) draft.trustWeights = trustWeights;
    if (strategic.length === 0) return;
    const gains = new Map(played.lies.map(({ agent, gain }) => [agent, gain]));
    draft.strategic = Object.freeze(
      state.strategic.map((before, index) =>
        index >= results.length
          ? before
          : {
              memory: remembered(before.memory, results[index]),
              rounds: before.rounds + 1,
              utility: plus(before.utility, results[index].utility),
              gain: plus(before.gain, gains.get(strategic[index].agent) ?? 0),
              lies: before.lies + Number(gains.has(strategic[index].agent)),
              regret: regrets[index],
            },
      ),
    );
  });
}

function summarizeBidders(state: LaneState, strategic: readonly StrategicAgent[]): BidderSummary[] {
  if (state.totals.rounds === 0) return [];
  return [...new Set(strategic.map(({ model }) => model.name))].map((model) => {
    const own = state.strategic.filter((_, index) => strategic[index].model.name === model);
    const mean = (key: "utility" | "gain" | "lies" | "regret"): number =>
      own.reduce((total, agent) => plus(total, agent[key]), 0) / Math.max(1, sum(own.map(({ rounds }) => rounds)));
    const learns = strategic.some((player) => player.model.name === model && player.bidder.regret);
    return {
      model,
      agents: own.length,
      meanUtility: mean("utility"),
      meanGain: mean("gain"),
      lieRate: mean("lies"),
      ...(learns && { regret: mean("regret") }),
    };
  });
}

export function summarize(
  { label, mechanism, trustGrid }: LanePlan,
  state: LaneState,
  strategic: readonly StrategicAgent[],
  { sense, hasBenchmark }: Setting,
): LaneSummary {
  const { totals } = state;
  const mean = (total: number): number | null => (totals.rounds === 0 ? null : total / totals.rounds);
  return {
    label,
    meanRatio: mean(totals.ratio),
    worstRatio: totals.rounds === 0 ? null : totals.worstRatio,
    totalRatio: totals.rounds === 0 ? null : (hasBenchmark ? ratioTo : ratioOf)(sense, totals.score, totals.optimum),
    meanQuality: mean(totals.quality),
    violations: totals.violations,
    checkedRounds: totals.checked,
    sampledRounds: totals.sampled,
    ...(totals.lotteries > 0 && { lotteryRounds: totals.lotteries }),
    meanScore: mean(totals.score),
    meanWelfare: mean(totals.welfare),
    meanRevenue: mean(totals.revenue),
    meanUtility: mean(totals.utility),
    meanDeviators: mean(totals.deviators),
    maxGain: totals.maxGain,
    gainfulRounds: totals.gainful,
    inexactRounds: totals.inexact,
    unsettledRounds: totals.unsettled,
    meanTrust: mechanism.trust ? mean(totals.trust) : null,
    use: mechanism.name,
    adaptive: trustGrid !== undefined,
    claims: mechanism.claims,
    bidders: summarizeBidders(state, strategic),
  };
}
