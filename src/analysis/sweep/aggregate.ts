/** Means and intervals over replications. Rounds of one run are correlated, so they are never taken for samples. */
import { toJson } from "../../core/json.js";
import { type Fields, indices, maxOf, sum } from "../../core/plain.js";
import { brokeAClaim } from "../../results/summary.js";
import type { Cell, Manifest } from "../../results/sweep-store.js";
import type { SweepMetric } from "../../scenario/shape.js";
import type { Estimate } from "../../solvers/statistics.js";
import { estimateOver, metricOf, pairedDifference, type Ranking, type Runs, rank } from "./ranking.js";

/** One lane's figures at one point of a sweep's grid, averaged over the replications. */
export interface LaneEstimates {
  readonly label: string;
  readonly use: string;
  /** The label of its advisor, in a scenario with `advisors`. */
  readonly advisor?: string;
  /** Its trust parameter, where it is fixed. */
  readonly trust: number | null;
  readonly meanRatio: Estimate;
  readonly meanQuality: Estimate;
  readonly meanWelfare: Estimate;
  readonly meanRevenue: Estimate;
  readonly meanUtility?: Estimate;
  /** Absent if some cells were stored by a version that did not measure it. */
  readonly totalRatio?: Estimate;
  /** Present under budgets; the ratio only where every replication has one. */
  readonly liquidWelfare?: Estimate;
  readonly liquidRatio?: Estimate;
  /** The worst ratio of any round of any replication. */
  readonly worstRatio: number;
  /** The mean over replications of each one's worst ratio, which is what the metric `worstRatio` compares. */
  readonly meanWorstRatio?: Estimate;
  readonly violations: number;
  /** Null if some cells were stored by a version that did not count them. */
  readonly checkedRounds: number | null;
  readonly inexactRounds: number;
  readonly brokeAClaim: boolean;
}

/** The sweep's metric for `mechanism` less that of `against`, paired by replication. */
export interface Difference extends Estimate {
  readonly mechanism: string;
  readonly against: string;
}

/** The results for one combination of a sweep's varied values. */
export interface SweepPoint extends Ranking {
  readonly values: Readonly<Fields>;
  /** How many have finished. */
  readonly replications: number;
  readonly mechanisms: readonly LaneEstimates[];
  readonly differences: readonly Difference[];
}

/** What `sweep` returns, and what it saves as summary.json. */
export interface SweepSummary {
  readonly kind: "sweep";
  readonly setting: string;
  readonly keys: readonly string[];
  readonly replications: number;
  readonly rounds: number;
  /** The figure that picks the winners. A summary that was stored without one used `meanRatio`. */
  readonly metric?: SweepMetric;
  /** The score depends on the payments, as revenue does. */
  readonly scoresPayments?: boolean;
  readonly cells: number;
  readonly plannedCells: number;
  readonly complete: boolean;
  /** The points of which at least one replication has finished. */
  readonly points: readonly SweepPoint[];
}

function estimatesOf(runs: Runs, metric: SweepMetric): LaneEstimates {
  const [{ label, use, adaptive, meanTrust, advisor }] = runs;
  const has = (key: SweepMetric): boolean => runs.every((run) => typeof run[key] === "number");
  return {
    label,
    use,
    ...(advisor !== undefined && { advisor }),
    trust: adaptive || meanTrust === null ? null : Number(meanTrust.toPrecision(10)),
    meanRatio: estimateOver(runs, "meanRatio", metric),
    meanQuality: estimateOver(runs, "meanQuality", metric),
    meanWelfare: estimateOver(runs, "meanWelfare", metric),
    meanRevenue: estimateOver(runs, "meanRevenue", metric),
    meanUtility: estimateOver(runs, "meanUtility", metric),
    ...(runs.every((run) => "totalRatio" in run) && { totalRatio: estimateOver(runs, "totalRatio", metric) }),
    ...(has("liquidWelfare") && { liquidWelfare: estimateOver(runs, "liquidWelfare", metric) }),
    ...(has("liquidRatio") && { liquidRatio: estimateOver(runs, "liquidRatio", metric) }),
    worstRatio: maxOf(runs.map(({ worstRatio }) => worstRatio ?? 1)),
    meanWorstRatio: estimateOver(runs, "worstRatio", metric),
    violations: sum(runs.map(({ violations }) => violations)),
    checkedRounds: runs.every((run) => "checkedRounds" in run) ? sum(runs.map((run) => run.checkedRounds ?? 0)) : null,
    inexactRounds: sum(runs.map(({ inexactRounds }) => inexactRounds)),
    brokeAClaim: runs.some(brokeAClaim),
  };
}

function pointOf(values: Readonly<Fields>, cells: readonly Cell[], metric: SweepMetric, isStated: boolean): SweepPoint {
  const lanes = cells[0].mechanisms.map((_, lane) => cells.map(({ mechanisms }) => mechanisms[lane]));
  const mechanisms = lanes.map((runs) => estimatesOf(runs, metric));
  const all = indices(lanes.length);
  const paired = (one: number, other: number): Difference => ({
    mechanism: mechanisms[one].label,
    against: mechanisms[other].label,
    ...pairedDifference(lanes[one], lanes[other], metric),
  });
  return {
    values,
    replications: cells.length,
    mechanisms,
    differences: all.flatMap((one) => all.slice(one + 1).map((other) => paired(one, other))),
    ...rank(lanes, metric, isStated),
  };
}

/** A point's finished cells, in the order of their replications, whatever order they were done in. */
export function cellsAt({ points, replications }: Manifest, cells: ReadonlyMap<number, Cell>, point: number): Cell[] {
  return indices(replications).flatMap((replication) => cells.get(replication * points.length + point) ?? []);
}

export function summarizeSweep(manifest: Manifest, cells: ReadonlyMap<number, Cell>): SweepSummary {
  const { setting, keys, replications, rounds } = manifest;
  const metric = metricOf(
    manifest,
    [...cells.values()].flatMap(({ mechanisms }) => mechanisms),
  );
  const points = manifest.points.flatMap((values, point) => {
    const own = cellsAt(manifest, cells, point);
    return own.length > 0 ? [pointOf(values, own, metric, manifest.metric !== undefined)] : [];
  });
  const plannedCells = manifest.points.length * replications;
  return {
    kind: "sweep",
    setting,
    keys,
    replications,
    rounds,
    metric,
    ...(manifest.scoresPayments && { scoresPayments: true }),
    cells: cells.size,
    plannedCells,
    complete: cells.size === plannedCells,
    points,
  };
}

/** A varied value in full, as cells.csv has it. */
export const writtenValue = (value: unknown): string => (typeof value === "string" ? value : toJson(value));
