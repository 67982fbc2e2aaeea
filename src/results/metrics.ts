/** The figures by which lanes are ranked, in a sweep and in a comparison. */
import type { Measures } from "../engine/events.js";
import type { SweepMetric } from "../scenario/shape.js";

type NumberColumn = { [K in keyof Measures]-?: NonNullable<Measures[K]> extends number ? K : never }[keyof Measures];

export interface Metric {
  readonly title: string;
  /** A lower ratio is better, and a higher value of any other metric. */
  readonly isRatio: boolean;
  /** The column of rounds.csv that it is the mean of, if it is a mean. */
  readonly meanOf?: NumberColumn;
}

export const METRICS: Readonly<Record<SweepMetric, Metric>> = {
  meanRatio: { title: "mean ratio", isRatio: true, meanOf: "ratio" },
  totalRatio: { title: "total ratio", isRatio: true },
  worstRatio: { title: "worst ratio of a run", isRatio: true },
  meanRevenue: { title: "mean revenue", isRatio: false, meanOf: "revenue" },
  meanWelfare: { title: "mean welfare", isRatio: false, meanOf: "welfare" },
  meanUtility: { title: "mean utility", isRatio: false, meanOf: "utility" },
};

/** One round with a score of 0 makes a mean ratio infinite, so totals are compared wherever that is likely or has happened. */
export const defaultMetric = (
  scoresPayments: boolean | undefined,
  lanes: readonly { readonly meanRatio: number | null }[],
): "meanRatio" | "totalRatio" =>
  scoresPayments || lanes.some(({ meanRatio }) => meanRatio === Infinity) ? "totalRatio" : "meanRatio";
