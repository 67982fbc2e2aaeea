/** A case with its ratio, and whether that breaks the mechanism's guarantee. */

import type { Assessment } from "../../core/assess.js";
import { type Decision, expectedScore } from "../../core/decision.js";
import { sampleMean } from "../../core/sampling.js";
import { exceedsRatio, scoreTolerance } from "../../core/tolerance.js";
import type { Case } from "./case.js";
import type { DrawnExcess } from "./fresh-draws.js";
import type { LaneSearch } from "./lane-search.js";

export interface Scored {
  readonly on: Case;
  readonly figures: Assessment & { readonly decision: Decision };
  /** The ratio, or 1 where the score differs from the optimum by rounding alone, which a climb would exploit. */
  readonly trueRatio: number;
}

const exceeds = ({ on, figures }: Omit<Scored, "trueRatio">, factor: number): boolean =>
  exceedsRatio(on.setting, on.types, figures.decision, figures, factor);

export const scoredWith = (on: Case, figures: Scored["figures"]): Scored => ({
  on,
  figures,
  trueRatio: exceeds({ on, figures }, 1) ? figures.ratio : 1,
});

/** For a sampled case this is only a suspicion, until fresh draws confirm it. */
export const breaksGuarantee = (scored: Scored): boolean => exceeds(scored, scored.figures.guarantee ?? Infinity);

/** Whether its figures are means over several draws. */
export const isSampled = ({ figures }: Scored): boolean => (figures.decision.draws?.length ?? 1) > 1;

const scoresOf = ({ on, figures: { decision } }: Scored): number[] =>
  (decision.draws ?? [decision]).map((draw) => expectedScore(on.setting, on.types, draw));

export function excessOverGuarantee(scored: Scored): DrawnExcess {
  const { setting, types } = scored.on;
  const { guarantee, optimum, decision } = scored.figures;
  if (guarantee === null || guarantee === Infinity) return { series: [[0]], stakes: 0 };
  const tolerance = scoreTolerance(setting, types, decision);
  const excess = (score: number): number =>
    (setting.sense === "cost" ? score - guarantee * optimum : optimum / guarantee - score) - tolerance;
  return { series: [scoresOf(scored).map(excess)], stakes: optimum };
}

/** The ratio has the same relative error as the mean score. */
export function errorOfRatio(scored: Scored): number {
  const { mean, standardError } = sampleMean(scoresOf(scored));
  return standardError === 0 ? 0 : (scored.figures.ratio * standardError) / Math.abs(mean);
}

export async function scoreCase(search: LaneSearch, on: Case): Promise<Scored | undefined> {
  const figures = await search.assess(on);
  return figures && scoredWith(on, figures);
}
