/** A lane's totals as the means and ratios that results show. */

import { groupBy } from "../core/groups.js";
import { indices } from "../core/plain.js";
import { ratioOf, ratioTo } from "../core/ratio.js";
import { liquidWelfareOf } from "../solvers/budgeted-allocation.js";
import type { Episodes } from "./episodes.js";
import type { BidderSummary, LaneSummary } from "./events.js";
import { type LaneTotals, type LiquidSums, plus, type SeatSums } from "./lane-totals.js";
import type { AdvisedLane, Plan } from "./plan.js";
import type { Seat } from "./seat.js";

function summarizeBidders(sums: SeatSums, seats: readonly Seat[]): BidderSummary[] {
  const nameOf = (at: number): string => JSON.stringify([seats[at].group.model.name, seats[at].group.label]);
  return groupBy(indices(seats.length), nameOf).map(([, own]) => {
    const { model, label } = seats[own[0]].group;
    const total = (key: keyof SeatSums): number => own.reduce((soFar, at) => plus(soFar, sums[key][at]), 0);
    const mean = (key: keyof SeatSums): number => total(key) / Math.max(1, total("rounds"));
    return {
      model: model.name,
      ...(label !== undefined && { label }),
      agents: own.length,
      meanUtility: mean("utility"),
      meanGain: mean("gain"),
      lieRate: mean("lies"),
      ...(own.some((at) => seats[at].bidder.regret) && { regret: mean("regret") }),
    };
  });
}

/** `optimum` is that of the finished episodes. It is undefined in a setting that has none, and null if it is not known. */
function summarizeLiquid(
  { finished, won }: LiquidSums,
  { amounts }: Episodes,
  optimum: number | null | undefined,
  rounds: number,
) {
  const liquidWelfare = won ? finished + liquidWelfareOf(won, amounts) : finished;
  if (optimum === undefined) return { liquidWelfare };
  const isKnown = optimum !== null && rounds > 0;
  return {
    liquidWelfare,
    liquidOptimum: isKnown && !won ? optimum : null,
    liquidRatio: isKnown && (!won || optimum > 0) ? ratioOf("welfare", finished, optimum) : null,
  };
}

export function summarize(
  { instances, episodes }: Plan,
  { label, advisorLabel, mechanism, trustGrid }: AdvisedLane,
  seats: readonly Seat[],
  { sums: totals, seats: seatSums, liquid }: LaneTotals,
  liquidOptimum: number | null | undefined,
): LaneSummary {
  const { sense, hasBenchmark } = instances.setting;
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
    bidders: totals.rounds === 0 ? [] : summarizeBidders(seatSums, seats),
    ...(advisorLabel !== undefined && { advisor: advisorLabel }),
    ...(liquid && episodes && summarizeLiquid(liquid, episodes, liquidOptimum, totals.rounds)),
  };
}
