import { assess } from "../core/assess.js";
import { decide } from "../core/decide.js";
import { type Decision, utilityOf } from "../core/decision.js";
import type { MechanismContext } from "../core/mechanism.js";
import { toleranceOf } from "../core/moves.js";
import { sum } from "../core/plain.js";
import { difference, isWithin } from "../core/ratio.js";
import type { Optimum } from "../core/setting.js";
import type { Lie, Measures } from "./events.js";
import type { LanePlan } from "./plan.js";

export interface PlayedRound {
  readonly lane: LanePlan;
  readonly round: number;
  readonly context: MechanismContext;
  readonly types: readonly unknown[];
  readonly reports: readonly unknown[];
  readonly decision: Decision;
}

/** Replays the round once for each liar, with that one telling the truth. */
export async function weighLies({ lane, context, types, reports, decision }: PlayedRound): Promise<Lie[]> {
  const { setting } = context;
  const tolerance = toleranceOf(setting.moves, types);
  const lies: Lie[] = [];
  for (const [agent, type] of types.entries()) {
    if (reports[agent] === type) continue;
    const truthfulUtility = utilityOf(
      setting,
      type,
      agent,
      await decide(lane.mechanism, reports.with(agent, type), context),
    );
    const gain = difference(utilityOf(setting, type, agent, decision), truthfulUtility);
    lies.push({ agent, truthfulUtility, gain: Math.abs(gain) > tolerance ? gain : 0 });
  }
  return lies;
}

export function measure(
  played: PlayedRound,
  best: Optimum<unknown>,
  values: readonly number[],
  lies: readonly Lie[],
): Measures {
  const { lane, context, decision } = played;
  const figures = assess(lane.mechanism, context, played.types, decision, best);
  const { ratio, guarantee } = figures;
  const welfare = sum(values);
  const revenue = sum(decision.payments);
  const { trust, boundsEveryDraw } = lane.mechanism;
  // The guarantee of a mechanism that tosses coins speaks of their mean, which one round's draws do not give.
  const isChecked = guarantee !== null && lies.length === 0 && (!decision.draws || boundsEveryDraw);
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
    withinGuarantee: isChecked ? isWithin(ratio, guarantee) : null,
    predictionError: figures.predictionError,
    welfare,
    revenue,
    utility: difference(welfare, revenue),
    deviators: lies.length,
    maxGain: lies.reduce((most, { gain }) => Math.max(most, gain), 0),
    trust: trust ? Number(context.params[trust.key]) : null,
  };
}
