/** A sweep's cells.csv: a row for each lane of each cell. */

import type { LaneSummary } from "../../engine/events.js";
import { csvNumber, csvText } from "../../results/csv.js";
import type { Cell, Manifest } from "../../results/sweep-store.js";
import { cellsAt, writtenValue } from "./aggregate.js";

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
const LATER_FIGURES = ["checkedRounds", "totalRatio"] as const;

/** Each is a column only where some lane has it. */
const LIQUID_FIGURES = ["liquidWelfare", "liquidOptimum", "liquidRatio"] as const;

/** Under budgets, lies are not weighed. */
const isUnknown = (lane: LaneSummary, key: string): boolean =>
  lane.liquidWelfare !== undefined && (key === "maxGain" || key === "gainfulRounds");

export function cellsCsv(manifest: Manifest, cells: ReadonlyMap<number, Cell>): string {
  const { keys, points } = manifest;
  const all = [...cells.values()].flatMap(({ mechanisms }) => mechanisms);
  const later = [...LATER_FIGURES, ...LIQUID_FIGURES.filter((key) => all.some((lane) => key in lane))];
  const rows = points.flatMap((values, point) => {
    const varied = keys.map((key) =>
      typeof values[key] === "number" ? csvNumber(values[key]) : csvText(writtenValue(values[key])),
    );
    return cellsAt(manifest, cells, point).flatMap(({ cell, seed, mechanisms }) =>
      mechanisms.map((lane) => [
        ...varied,
        Math.floor(cell / points.length),
        csvText(lane.label),
        ...FIGURES.map((key) => csvNumber(isUnknown(lane, key) ? null : lane[key])),
        seed,
        ...later.map((key) => csvNumber(lane[key] ?? null)),
      ]),
    );
  });
  return [[...keys.map(csvText), "replication", "mechanism", ...FIGURES, "runSeed", ...later], ...rows]
    .map((row) => `${row.join(",")}\n`)
    .join("");
}
