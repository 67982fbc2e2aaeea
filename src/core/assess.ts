import { type Decision, expectedScore } from "./decision.js";
import { guaranteeOf, type Mechanism, type Round } from "./mechanism.js";
import { bestOf, ratioOf, ratioTo, scoreAtRatio } from "./ratio.js";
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

/** Without advice the quality is infinite, so that the guarantee is the one that holds on any advice. */
export function assess<T, O>(
  mechanism: Mechanism<T, O>,
  round: Round<T, O>,
  types: readonly T[],
  decision: Decision<O>,
  best: Optimum<O>,
): Assessment {
  const { setting, advice } = round;
  const { sense, ownAdvice, hasBenchmark } = setting;
  const score = expectedScore(setting, types, decision);
  const hasAdvice = advice !== undefined;
  const isFollowed = !decision.lottery && decision.outcome === advice;
  const advised = ownAdvice || !hasAdvice ? undefined : isFollowed ? score : setting.score(types, advice);
  setting.checkOptimum?.(types, best, decision, advised === undefined ? undefined : advice);
  // A search that was cut short may have been beaten by the advice or by the mechanism.
  const optimum = best.exact ? best.score : bestOf(sense, best.score, advised ?? score, score);
  const quality =
    advised !== undefined
      ? ratioOf(sense, advised, optimum)
      : ownAdvice && hasAdvice
        ? ownAdvice.quality(types, advice, best)
        : Infinity;
  return {
    score,
    optimum,
    optimumBound: bestOf(sense, best.bound, optimum),
    exact: best.exact,
    adviceScore: advised ?? scoreAtRatio(sense, quality, optimum),
    quality,
    ratio: (hasBenchmark ? ratioTo : ratioOf)(sense, score, optimum),
    guarantee: guaranteeOf(mechanism, round, types, quality),
    predictionError: hasAdvice ? (setting.predictionError?.(types, round, best) ?? null) : null,
  };
}
