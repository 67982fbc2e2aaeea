import { assess } from "../core/assess.js";
import { decide, type MechanismContext, utilityOf } from "../core/mechanism.js";
import { toleranceOf } from "../core/moves.js";
import { sum } from "../core/plain.js";
import { difference, isWithin } from "../core/ratio.js";
import type { Decision, Optimum } from "../core/setting.js";
import type { Lie, Measures } from "./events.js";
import type { LanePlan } from "./plan.js";

export interface Played {
  readonly lane: LanePlan;
  readonly round: number;
  readonly occasion: MechanismContext;
  readonly types: readonly unknown[];
  readonly reports: readonly unknown[];
  readonly decision: Decision;
}

/** Replays the round once for each liar, with that one telling the truth. */
export async function weighLies({ lane, occasion, types, reports, decision }: Played): Promise<Lie[]> {
  const { setting } = occasion;
  const tolerance = toleranceOf(setting.moves, types);
  const lies: Lie[] = [];
  for (const [agent, type] of types.entries()) {
    if (reports[agent] === type) continue;
    const truthfulUtility = utilityOf(
      setting,
      type,
      agent,
      await decide(lane.mechanism, reports.with(agent, type), occasion),
    );
    const gain = difference(utilityOf(setting, type, agent, decision), truthfulUtility);
    lies.push({ agent, truthfulUtility, gain: Math.abs(gain) > tolerance ? gain : 0 });
  }
  return lies;
}

export function measure(
  played: Played,
  best: Optimum<unknown>,
  values: readonly number[],
  lies: readonly Lie[],
): Measures {
  const { lane, occasion, decision } = played;
  const figures = assess(lane.mechanism, occasion, played.types, decision.outcome, best);
  const { ratio, guarantee } = figures;
  const welfare = sum(values);
  const revenue = sum(decision.payments);
  const { trust } = lane.mechanism;
  return {
    round: played.round,
    mechanism: lane.label,
    score: figures.score,
    optimum: figures.optimum,
    optimumBound: figures.optimumBound,
    exact: figures.exact,
    adviceScore: figures.adviceScore,
    quality: figures.quality,
    ratio,
    guarantee,
    withinGuarantee: guarantee === null || lies.length > 0 ? null : isWithin(ratio, guarantee),
    predictionError: figures.predictionError,
    welfare,
    revenue,
    utility: difference(welfare, revenue),
    deviators: lies.length,
    maxGain: lies.reduce((most, { gain }) => Math.max(most, gain), 0),
    trust: trust ? Number(occasion.params[trust.key]) : null,
  };
}
