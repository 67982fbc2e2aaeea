/** Means and intervals over replications. Rounds of one run are correlated, so they are never taken for samples. */
import { toJson } from "../../core/json.js";
import { type Fields, indices, maxOf, sum } from "../../core/plain.js";
import { difference, ROUNDING } from "../../core/ratio.js";
import type { LaneSummary } from "../../engine/events.js";
import { csvNumber, csvText } from "../../results/csv.js";
import { brokeAClaim } from "../../results/summary.js";
import { type Estimate, estimateMean } from "../../solvers/statistics.js";
import type { Cell, Manifest } from "./store.js";

export interface LaneEstimates {
  readonly label: string;
  readonly use: string;
  /** The β or λ, where it is fixed. */
  readonly trust: number | null;
  readonly meanRatio: Estimate;
  readonly meanQuality: Estimate;
  readonly meanWelfare: Estimate;
  readonly meanRevenue: Estimate;
  readonly worstRatio: number;
  readonly violations: number;
  /** Null if some cells were stored by a version that did not count them. */
  readonly checkedRounds: number | null;
  readonly inexactRounds: number;
  readonly brokeAClaim: boolean;
}

/** The mean ratio of `mechanism` less that of `against`, paired by replication. */
export interface Difference extends Estimate {
  readonly mechanism: string;
  readonly against: string;
}

export interface SweepPoint {
  readonly values: Readonly<Fields>;
  /** How many have finished. */
  readonly replications: number;
  readonly mechanisms: readonly LaneEstimates[];
  readonly differences: readonly Difference[];
  /** The lane with the least mean ratio; null if two share it. */
  readonly winner: string | null;
  /** Whether its lead over each other lane has an interval that leaves out 0. */
  readonly isClear: boolean;
}

export interface SweepSummary {
  readonly kind: "sweep";
  readonly setting: string;
  readonly keys: readonly string[];
  readonly replications: number;
  readonly rounds: number;
  readonly cells: number;
  readonly plannedCells: number;
  readonly complete: boolean;
  /** The points of which at least one replication has finished. */
  readonly points: readonly SweepPoint[];
}

function estimatesOf(runs: readonly LaneSummary[]): LaneEstimates {
  const over = (key: "meanRatio" | "meanQuality" | "meanWelfare" | "meanRevenue"): Estimate =>
    estimateMean(runs.map((run) => run[key] ?? 0));
  const [{ label, use, adaptive, meanTrust }] = runs;
  return {
    label,
    use,
    trust: adaptive || meanTrust === null ? null : Number(meanTrust.toPrecision(10)),
    meanRatio: over("meanRatio"),
    meanQuality: over("meanQuality"),
    meanWelfare: over("meanWelfare"),
    meanRevenue: over("meanRevenue"),
    worstRatio: maxOf(runs.map(({ worstRatio }) => worstRatio ?? 1)),
    violations: sum(runs.map(({ violations }) => violations)),
    checkedRounds: runs.every((run) => "checkedRounds" in run) ? sum(runs.map((run) => run.checkedRounds ?? 0)) : null,
    inexactRounds: sum(runs.map(({ inexactRounds }) => inexactRounds)),
    brokeAClaim: runs.some(brokeAClaim),
  };
}

function pointOf(values: Readonly<Fields>, cells: readonly Cell[]): SweepPoint {
  const lanes = cells[0].mechanisms.map((_, lane) => cells.map(({ mechanisms }) => mechanisms[lane]));
  const mechanisms = lanes.map(estimatesOf);
  const paired = (one: number, other: number): Difference => ({
    mechanism: mechanisms[one].label,
    against: mechanisms[other].label,
    ...estimateMean(lanes[one].map((run, at) => difference(run.meanRatio ?? 0, lanes[other][at].meanRatio ?? 0))),
  });
  const means = mechanisms.map(({ meanRatio }) => meanRatio.mean);
  const best = indices(means.length).filter((lane) => means[lane] <= Math.min(...means) * (1 + ROUNDING));
  const leads = (other: number): boolean =>
    other === best[0] || (means[other] === Infinity ? cells.length > 1 : (paired(best[0], other).high ?? 0) < 0);
  return {
    values,
    replications: cells.length,
    mechanisms,
    differences: indices(lanes.length).flatMap((one) =>
      indices(lanes.length)
        .slice(one + 1)
        .map((other) => paired(one, other)),
    ),
    winner: best.length === 1 ? mechanisms[best[0]].label : null,
    isClear: best.length === 1 && indices(means.length).every(leads),
  };
}

/** A point's finished cells, in the order of their replications, whatever order they were done in. */
function cellsAt({ points, replications }: Manifest, cells: ReadonlyMap<number, Cell>, point: number): Cell[] {
  return indices(replications).flatMap((replication) => cells.get(replication * points.length + point) ?? []);
}

export function summarizeSweep(manifest: Manifest, cells: ReadonlyMap<number, Cell>): SweepSummary {
  const { setting, keys, replications, rounds } = manifest;
  const points = manifest.points.flatMap((values, point) => {
    const own = cellsAt(manifest, cells, point);
    return own.length > 0 ? [pointOf(values, own)] : [];
  });
  const plannedCells = manifest.points.length * replications;
  return {
    kind: "sweep",
    setting,
    keys,
    replications,
    rounds,
    cells: cells.size,
    plannedCells,
    complete: cells.size === plannedCells,
    points,
  };
}

const FIGURES = [
  "meanRatio",
  "worstRatio",
  "meanQuality",
  "violations",
  "meanScore",
  "meanWelfare",
  "meanRevenue",
  "meanUtility",
  "meanDeviators",
  "maxGain",
  "gainfulRounds",
  "inexactRounds",
  "unsettledRounds",
  "meanTrust",
] as const;

/** These follow `runSeed`, since new columns go last. Cells that were stored before they existed leave them empty. */
const LATER_FIGURES = ["checkedRounds"] as const;

export const valueText = (value: unknown): string => (typeof value === "string" ? value : toJson(value));

export function cellsCsv(manifest: Manifest, cells: ReadonlyMap<number, Cell>): string {
  const { keys, points } = manifest;
  const rows = points.flatMap((values, point) => {
    const varied = keys.map((key) =>
      typeof values[key] === "number" ? csvNumber(values[key]) : csvText(valueText(values[key])),
    );
    return cellsAt(manifest, cells, point).flatMap(({ cell, seed, mechanisms }) =>
      mechanisms.map((lane) => [
        ...varied,
        Math.floor(cell / points.length),
        csvText(lane.label),
        ...FIGURES.map((key) => csvNumber(lane[key])),
        seed,
        ...LATER_FIGURES.map((key) => csvNumber(lane[key] ?? null)),
      ]),
    );
  });
  return [[...keys.map(csvText), "replication", "mechanism", ...FIGURES, "runSeed", ...LATER_FIGURES], ...rows]
    .map((row) => `${row.join(",")}\n`)
    .join("");
}
