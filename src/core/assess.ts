import type { Mechanism, MechanismContext } from "./mechanism.js";
import { bestOf, ratioOf } from "./ratio.js";
import type { Optimum } from "./setting.js";

/** How good an outcome and the advice behind it were, on the true types. */
export interface Assessment {
  readonly score: number;
  readonly optimum: number;
  readonly optimumBound: number;
  readonly exact: boolean;
  readonly adviceScore: number;
  readonly quality: number;
  readonly ratio: number;
  readonly guarantee: number | null;
  readonly predictionError: number | null;
}

export function assess<T, O>(
  mechanism: Mechanism<T, O>,
  occasion: MechanismContext<T, O>,
  types: readonly T[],
  outcome: O,
  best: Optimum<O>,
): Assessment {
  const { setting, params, advice } = occasion;
  const score = setting.score(types, outcome);
  const adviceScore = outcome === advice ? score : setting.score(types, advice);
  // A search that was cut short may have been beaten by the advice or by the mechanism.
  const optimum = best.exact ? best.score : bestOf(setting.sense, best.score, adviceScore, score);
  const quality = ratioOf(setting.sense, adviceScore, optimum);
  return {
    score,
    optimum,
    optimumBound: bestOf(setting.sense, best.bound, optimum),
    exact: best.exact,
    adviceScore,
    quality,
    ratio: ratioOf(setting.sense, score, optimum),
    guarantee: mechanism.guarantee?.({ quality, agents: setting.agents, params, setting, types }) ?? null,
    predictionError: setting.predictionError?.(types, occasion, best) ?? null,
  };
}
