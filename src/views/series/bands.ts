/** Rounds grouped by the quality of their advice. */

import type { RoundRow } from "../../results/round-reader.js";
import { merged, type Stretch } from "./stretch.js";

/** The width of a band is a tenth of its distance from a quality of 1, and at least a tenth of `NEAR`. */
const NEAR = 0.02;
const BANDS_PER_E = 10;

/** Better advice has a lower key, and infinitely bad advice has the key Infinity. */
export const bandOf = (quality: number): number => Math.round(BANDS_PER_E * Math.asinh((quality - 1) / NEAR));

const FIGURES = ["quality", "ratio", "score", "optimum"] as const;

export type Band = Readonly<Record<(typeof FIGURES)[number], Stretch>>;

export const mergedBands = (bands: readonly Band[]): Band => ({
  quality: merged(bands.map(({ quality }) => quality)),
  ratio: merged(bands.map(({ ratio }) => ratio)),
  score: merged(bands.map(({ score }) => score)),
  optimum: merged(bands.map(({ optimum }) => optimum)),
});

export function addToBands(bands: Map<number, Band>, row: RoundRow): void {
  const key = bandOf(row.quality);
  const band = bands.get(key) ?? mergedBands([]);
  for (const figure of FIGURES) band[figure].add(row[figure]);
  bands.set(key, band);
}
