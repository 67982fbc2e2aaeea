/** The figures by which lanes are ranked, in a sweep and in a comparison. */
import type { LaneSummary, Measures } from "../engine/events.js";
import type { SweepMetric } from "../scenario/shape.js";

type NumberColumn = { [K in keyof Measures]-?: NonNullable<Measures[K]> extends number ? K : never }[keyof Measures];

export interface Metric {
  readonly title: string;
  /** A lower ratio is better, and a higher value of any other metric. */
  readonly isRatio: boolean;
  /** The column of rounds.csv that it is the mean of, if it is a mean. */
  readonly meanOf?: NumberColumn;
  /** It exists only under budgets, and its samples are whole episodes. */
  readonly isLiquid?: true;
}

export const METRICS: Readonly<Record<SweepMetric, Metric>> = {
  meanRatio: { title: "mean ratio", isRatio: true, meanOf: "ratio" },
  totalRatio: { title: "total ratio", isRatio: true },
  worstRatio: { title: "worst ratio of a run", isRatio: true },
  meanRevenue: { title: "mean revenue", isRatio: false, meanOf: "revenue" },
  meanWelfare: { title: "mean welfare", isRatio: false, meanOf: "welfare" },
  meanUtility: { title: "mean utility", isRatio: false, meanOf: "utility" },
  liquidWelfare: { title: "liquid welfare", isRatio: false, isLiquid: true },
  liquidRatio: { title: "liquid ratio", isRatio: true, isLiquid: true },
};

type Lanes = readonly Pick<LaneSummary, "meanRatio" | "totalRatio" | "liquidRatio">[];

/**
 * One round with a score of 0 makes a mean ratio infinite, so totals are compared wherever that is likely or has
 * happened. A stored summary may lack the totals.
 */
export const ratioMetric = (scoresPayments: boolean | undefined, lanes: Lanes): "meanRatio" | "totalRatio" =>
  lanes.every(({ totalRatio }) => totalRatio !== undefined) &&
  (scoresPayments || lanes.some(({ meanRatio }) => meanRatio === Infinity))
    ? "totalRatio"
    : "meanRatio";

/** The figure that ranks lanes unless the user names one. Lanes share a liquid optimum, so its two metrics rank them alike. */
export function defaultMetric(scoresPayments: boolean | undefined, lanes: Lanes): SweepMetric {
  if (lanes.length === 0 || lanes.some(({ liquidRatio }) => liquidRatio === undefined))
    return ratioMetric(scoresPayments, lanes);
  return lanes.some(({ liquidRatio }) => liquidRatio === null) ? "liquidWelfare" : "liquidRatio";
}

/** The sign that turns a metric into a loss, of which less is better. */
export const lossSign = (metric: SweepMetric): number => (METRICS[metric].isRatio ? 1 : -1);
