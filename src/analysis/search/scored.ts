/** A case with its ratio, and whether that breaks the mechanism's guarantee. */

import type { Assessment } from "../../core/assess.js";
import type { Decision } from "../../core/decision.js";
import { expectedScore } from "../../core/decision.js";
import { toleranceOf } from "../../core/moves.js";
import { sampleMean } from "../../core/sampling.js";
import type { DrawnExcess } from "./fresh-draws.js";
import type { Case, LaneSearch } from "./lane-search.js";

export interface Scored {
  readonly on: Case;
  readonly figures: Assessment & { readonly decision: Decision };
}

/** A score is off by rounding alone within this many tolerances of the types, plus this share of the optimum. */
const TOLERANCES = 10;
const OPTIMUM_SHARE = 1e-8;

/** By how much a score is worse than `factor` times the optimum, beyond what rounding could explain. */
function excess({ on: { setting, types }, figures: { optimum } }: Scored, factor: number): (score: number) => number {
  if (factor === Infinity) return () => 0;
  const rounding = factor * TOLERANCES * toleranceOf(setting.moves, types) + OPTIMUM_SHARE * optimum;
  return (score) => (setting.sense === "cost" ? score - factor * optimum : optimum - factor * score) - rounding;
}

/** The ratio, or 1 where the score differs from the optimum by rounding alone, which a climb would exploit. */
export const trueRatio = (scored: Scored): number =>
  excess(scored, 1)(scored.figures.score) > 0 ? scored.figures.ratio : 1;

/** For a sampled case this is only a suspicion, until fresh draws confirm it. */
export const breaksGuarantee = (scored: Scored): boolean =>
  excess(scored, scored.figures.guarantee ?? Infinity)(scored.figures.score) > 0;

/** Whether its figures are means over several draws. */
export const isSampled = ({ figures }: Scored): boolean => (figures.decision.draws?.length ?? 1) > 1;

const scoresOf = ({ on, figures: { decision } }: Scored): number[] =>
  (decision.draws ?? [decision]).map((draw) => expectedScore(on.setting, on.types, draw));

export function excessOverGuarantee(scored: Scored): DrawnExcess {
  const { guarantee, optimum } = scored.figures;
  const stakes = scored.on.setting.sense === "cost" ? optimum : optimum * (guarantee ?? 1);
  return { series: [scoresOf(scored).map(excess(scored, guarantee ?? Infinity))], stakes };
}

/** The ratio has the same relative error as the mean score. */
export function errorOfRatio(scored: Scored): number {
  const { mean, standardError } = sampleMean(scoresOf(scored));
  return standardError === 0 ? 0 : (scored.figures.ratio * standardError) / Math.abs(mean);
}

export async function scoreCase(search: LaneSearch, on: Case): Promise<Scored | undefined> {
  const figures = await search.assess(on);
  return figures && { on, figures };
}
