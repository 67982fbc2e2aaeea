/** The lanes' figures by one metric. With several advisors they make a table of mechanisms by advisors. */

import { groupBy } from "../../core/groups.js";
import { maxOf, minOf } from "../../core/plain.js";
import { quotient } from "../../core/ratio.js";
import { brief } from "../../core/text.js";
import type { LaneSummary } from "../../engine/events.js";
import { METRICS } from "../../results/metrics.js";
import type { SweepMetric } from "../../scenario/shape.js";
import { advisorsIn, mechanismLabel } from "./labels.js";
import { markedRatio } from "./value-text.js";

export function figureText(lane: LaneSummary, metric: SweepMetric): string {
  const { isRatio, isLiquid } = METRICS[metric];
  return isRatio ? markedRatio(lane[metric] ?? null, !isLiquid && lane.inexactRounds > 0) : brief(lane[metric] ?? null);
}

export interface Scorecard {
  /** The first is the header, whose first cell names the metric. */
  readonly rows: string[][];
  /** For each cell below the header and right of the names: 0 for the best, and 1 for the worst. */
  readonly shades: number[][];
}

/** The worst cell is shaded in full only if it loses at least this share, so that a hair's difference does not look large. */
const LEAST_FULL_LOSS = 0.1;

/** There is none with fewer than two advisors. */
export function scorecardOf(lanes: readonly LaneSummary[], metric: SweepMetric): Scorecard | undefined {
  const advisors = advisorsIn(lanes);
  if (advisors.length < 2) return undefined;
  const { title, isRatio } = METRICS[metric];
  const figures = lanes.map((lane) => lane[metric] ?? 0);
  const best = (isRatio ? minOf : maxOf)(figures);
  // The share of the best that is lost stays below 1, so one wild ratio cannot wash out the rest.
  const lossOf = (figure: number): number => 1 - (isRatio ? quotient(best, figure) : quotient(figure, best));
  const worst = maxOf([LEAST_FULL_LOSS, ...figures.map(lossOf)]);
  const groups = groupBy(lanes, mechanismLabel);
  return {
    rows: [
      [title, ...advisors],
      ...groups.map(([mechanism, own]) => [mechanism, ...own.map((lane) => figureText(lane, metric))]),
    ],
    shades: groups.map(([, own]) => own.map((lane) => lossOf(lane[metric] ?? 0) / worst)),
  };
}
