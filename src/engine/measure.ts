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
  readonly index: number;
  readonly liars: readonly number[];
  readonly round: Round;
  readonly types: readonly unknown[];
  readonly reports: readonly unknown[];
  readonly decision: Decision;
}

/** Replays the round once for each liar, with that one telling the truth. */
export async function weighLies({ lane, round, types, reports, liars, decision }: PlayedRound): Promise<Lie[]> {
  const { setting } = round;
  const lies: Lie[] = [];
  for (const agent of liars) {
    const type = types[agent];
    const honest = replaced(reports, agent, type);
    const decided = decide(lane.mechanism, honest, round);
    const truthful = { reports: honest, decision: decided instanceof Promise ? await decided : decided };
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
  const { lane, round, decision } = played;
  const figures = assess(lane.mechanism, round, played.types, decision, best);
  const { ratio, guarantee } = figures;
  const welfare = sum(values);
  const revenue = sum(decision.payments);
  const { trust, boundsEveryDraw } = lane.mechanism;
  // The guarantee of a mechanism that tosses coins speaks of their mean, which one round's draws do not give.
  const isChecked = guarantee !== null && played.reports === played.types && (!decision.draws || boundsEveryDraw);
  return {
    round: played.index,
    mechanism: lane.label,
    score: figures.score,
    optimum: figures.optimum,
    optimumBound: figures.optimumBound,
    exact: figures.exact,
    adviceScore: figures.adviceScore,
    quality: figures.quality,
    ratio,
    guarantee,
    withinGuarantee: isChecked ? !exceedsRatio(round.setting, played.types, decision, figures, guarantee) : null,
    predictionError: figures.predictionError,
    welfare,
    revenue,
    utility: difference(welfare, revenue),
    deviators: played.liars.length,
    maxGain: lies.reduce((most, { gain }) => Math.max(most, gain), 0),
    trust: trust ? Number(round.params[trust.key]) : null,
  };
}
