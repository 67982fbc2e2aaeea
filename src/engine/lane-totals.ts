/** What a lane adds up from round to round. Its size does not grow, and an old value stays valid. */

import { zeros } from "../core/plain.js";
import { difference } from "../core/ratio.js";
import { liquidWelfareOf } from "../solvers/budgeted-allocation.js";
import type { Episodes } from "./episodes.js";
import type { LaneRound } from "./events.js";
import type { Seat } from "./seat.js";

const NO_SUMS = {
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

type Sums = Readonly<typeof NO_SUMS>;

/** Each has an entry for each seat. `rounds` are those in which its agent was there. */
export type SeatSums = Readonly<Record<"rounds" | "utility" | "gain" | "lies" | "regret", readonly number[]>>;

export interface LiquidSums {
  /** The liquid welfare of the finished episodes. */
  readonly finished: number;
  /** The value that each agent has won in this episode. It is absent between episodes. */
  readonly won?: readonly number[];
}

export interface LaneTotals {
  readonly sums: Sums;
  readonly seats: SeatSums;
  readonly liquid: LiquidSums | undefined;
}

export function totalsAtStart(seats: number, episodes: Episodes | undefined): LaneTotals {
  const none = zeros(seats);
  return {
    sums: NO_SUMS,
    seats: { rounds: none, utility: none, gain: none, lies: none, regret: none },
    liquid: episodes && { finished: 0 },
  };
}

/** Once a sum is infinite it stays so, whatever the sign of a later infinity. */
export const plus = (total: number, more: number): number => (Number.isFinite(total) ? total + more : total);

function addedUp(totals: Sums, { measures, settled, sampled, lottery }: LaneRound): Sums {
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

interface RoundUpdate {
  readonly played: LaneRound;
  readonly liars: readonly number[];
  /** The first seats: those whose agents are in this round. */
  readonly seats: readonly Seat[];
  readonly regrets: readonly number[] | undefined;
  readonly episodes: Episodes | undefined;
}

function seatsAddedUp(before: SeatSums, { played, liars, seats, regrets }: RoundUpdate): SeatSums {
  const { values, payments, lies: weighed } = played;
  const [rounds, utility, gain, lies] = [
    before.rounds.slice(),
    before.utility.slice(),
    before.gain.slice(),
    before.lies.slice(),
  ];
  // Liars, and the lies that were weighed, are in the order of the seats.
  for (let at = 0, liar = 0; at < seats.length; at++) {
    const { agent } = seats[at];
    rounds[at]++;
    utility[at] = plus(utility[at], difference(values[agent], payments[agent]));
    if (liar === liars.length || liars[liar] !== agent) continue;
    lies[at]++;
    if (liar < weighed.length) gain[at] = plus(gain[at], weighed[liar].gain);
    liar++;
  }
  return {
    rounds,
    utility,
    gain,
    lies,
    regret: regrets ? before.regret.map((old, at) => regrets[at] ?? old) : before.regret,
  };
}

function liquidAddedUp(
  { finished, won: before }: LiquidSums,
  { values, measures }: LaneRound,
  episodes: Episodes,
): LiquidSums {
  const won = values.slice();
  if (before) for (let agent = 0; agent < won.length; agent++) won[agent] += before[agent];
  if (episodes.roundsLeftAt(measures.round) > 1) return { finished, won };
  return { finished: finished + liquidWelfareOf(won, episodes.amounts) };
}

export function afterRound({ sums, seats, liquid }: LaneTotals, update: RoundUpdate): LaneTotals {
  const { played, episodes } = update;
  return {
    sums: addedUp(sums, played),
    seats: update.seats.length === 0 ? seats : seatsAddedUp(seats, update),
    liquid: liquid && episodes && liquidAddedUp(liquid, played, episodes),
  };
}
