import { Immer } from "immer";
import type { PastRound } from "../core/advisor.js";
import type { BidderResult } from "../core/bidder.js";
import { maxOf } from "../core/plain.js";
import type { Player } from "./bidding.js";
import type { BidderSummary, LaneRound, LaneSummary } from "./events.js";
import type { LanePlan } from "./plan.js";

/** How many past rounds an advisor or bidder is shown. */
const HISTORY_LENGTH = 16;

// Freezing would walk every type of every round, and would slow later reads of them.
const { produce } = new Immer({ autoFreeze: false });

const NO_TOTALS = {
  rounds: 0,
  ratio: 0,
  worstRatio: 1,
  quality: 0,
  score: 0,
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

interface PlayerState {
  readonly memory: readonly BidderResult[];
  readonly utility: number;
  readonly gain: number;
  readonly lies: number;
}

/** All that a lane carries from round to round. Its size does not grow, and an old state stays valid. */
export interface LaneState {
  readonly history: readonly PastRound[];
  readonly trustWeights: readonly number[];
  readonly totals: Totals;
  readonly players: readonly PlayerState[];
}

export function initialState(players: readonly Player[], trustWeights: readonly number[]): LaneState {
  const fresh = { memory: [], utility: 0, gain: 0, lies: 0 };
  return { history: [], trustWeights, totals: NO_TOTALS, players: players.map(() => fresh) };
}

export function remembered<V>(history: readonly V[], latest: V): readonly V[] {
  const kept = history.slice(history.length < HISTORY_LENGTH ? 0 : 1);
  kept.push(latest);
  return kept;
}

/** Once a sum is infinite it stays so, whatever the sign of a later infinity. */
const plus = (total: number, more: number): number => (Number.isFinite(total) ? total + more : total);

function addedUp(totals: Totals, { measures, settled }: LaneRound): Totals {
  return {
    rounds: totals.rounds + 1,
    ratio: totals.ratio + measures.ratio,
    worstRatio: Math.max(totals.worstRatio, measures.ratio),
    quality: totals.quality + measures.quality,
    score: totals.score + measures.score,
    welfare: plus(totals.welfare, measures.welfare),
    revenue: plus(totals.revenue, measures.revenue),
    utility: plus(totals.utility, measures.utility),
    deviators: totals.deviators + measures.deviators,
    maxGain: maxOf([totals.maxGain, measures.maxGain]),
    trust: totals.trust + (measures.trust ?? 0),
    violations: totals.violations + Number(measures.withinGuarantee === false),
    checked: totals.checked + Number(measures.withinGuarantee !== null),
    gainful: totals.gainful + Number(measures.maxGain > 0),
    inexact: totals.inexact + Number(!measures.exact),
    unsettled: totals.unsettled + Number(!settled),
  };
}

export interface Lesson {
  readonly played: LaneRound;
  /** Left out where no advisor will look back, so that large instances are not held on to. */
  readonly past: PastRound | undefined;
  readonly trustWeights: readonly number[];
  readonly players: readonly Player[];
  readonly results: readonly BidderResult[];
}

export function afterRound(state: LaneState, { played, past, trustWeights, players, results }: Lesson): LaneState {
  const gains = new Map(played.lies.map(({ agent, gain }) => [agent, gain]));
  // Immer does not search a frozen value for drafts, so freezing the top of each spares it the walk.
  return produce(state, (draft: { -readonly [K in keyof LaneState]: LaneState[K] }) => {
    draft.totals = Object.freeze(addedUp(state.totals, played));
    if (past) draft.history = Object.freeze(remembered(state.history, past));
    if (trustWeights !== state.trustWeights) draft.trustWeights = trustWeights;
    if (players.length === 0) return;
    draft.players = Object.freeze(
      state.players.map(({ memory, utility, gain, lies }, seat) => ({
        memory: remembered(memory, results[seat]),
        utility: plus(utility, results[seat].utility),
        gain: plus(gain, gains.get(players[seat].agent) ?? 0),
        lies: lies + Number(gains.has(players[seat].agent)),
      })),
    );
  });
}

function summarizeBidders(state: LaneState, players: readonly Player[]): BidderSummary[] {
  if (state.totals.rounds === 0) return [];
  return [...new Set(players.map(({ model }) => model.name))].map((model) => {
    const own = state.players.filter((_, seat) => players[seat].model.name === model);
    const mean = (key: "utility" | "gain" | "lies"): number =>
      own.reduce((total, player) => plus(total, player[key]), 0) / (own.length * state.totals.rounds);
    return { model, agents: own.length, meanUtility: mean("utility"), meanGain: mean("gain"), lieRate: mean("lies") };
  });
}

export function summarize(
  { label, mechanism, trustGrid }: LanePlan,
  state: LaneState,
  players: readonly Player[],
): LaneSummary {
  const { totals } = state;
  const mean = (total: number): number | null => (totals.rounds === 0 ? null : total / totals.rounds);
  return {
    label,
    meanRatio: mean(totals.ratio),
    worstRatio: totals.rounds === 0 ? null : totals.worstRatio,
    meanQuality: mean(totals.quality),
    violations: totals.violations,
    checkedRounds: totals.checked,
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
    bidders: summarizeBidders(state, players),
  };
}
