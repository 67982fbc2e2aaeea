import { assess } from "../core/assess.js";
import { decide } from "../core/decide.js";
import { type Decision, utilityOf } from "../core/decision.js";
import type { Round } from "../core/mechanism.js";
import { replaced, sum } from "../core/plain.js";
import { difference } from "../core/ratio.js";
import type { Optimum } from "../core/setting.js";
import { exceedsRatio, gainTolerance } from "../core/tolerance.js";
import type { Lie, Measures } from "./events.js";
import type { LanePlan } from "./plan.js";

export interface PlayedRound {
  readonly lane: LanePlan;
  readonly round: number;
  readonly context: Round;
  readonly types: readonly unknown[];
  readonly reports: readonly unknown[];
  readonly decision: Decision;
}

/** Replays the round once for each liar, with that one telling the truth. */
export async function weighLies({ lane, context, types, reports, decision }: PlayedRound): Promise<Lie[]> {
  const { setting } = context;
  const lies: Lie[] = [];
  for (const [agent, type] of types.entries()) {
    if (reports[agent] === type) continue;
    const honest = replaced(reports, agent, type);
    const truthful = { reports: honest, decision: await decide(lane.mechanism, honest, context) };
    const truthfulUtility = utilityOf(setting, type, agent, truthful.decision);
    const gain = difference(utilityOf(setting, type, agent, decision), truthfulUtility);
    const tolerance = gain === 0 ? 0 : gainTolerance(setting, types, agent, truthful, { reports, decision });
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
    withinGuarantee: isChecked ? !exceedsRatio(context.setting, played.types, decision, figures, guarantee) : null,
    predictionError: figures.predictionError,
    welfare,
    revenue,
    utility: difference(welfare, revenue),
    deviators: lies.length,
    maxGain: lies.reduce((most, { gain }) => Math.max(most, gain), 0),
    trust: trust ? Number(context.params[trust.key]) : null,
  };
}
