/** Ranks and costs as values. */

import { maxOf } from "../core/plain.js";
import { unexpected } from "../core/read.js";
import type { FileOptions } from "./file-keys.js";
import { isMissingMark } from "./numerals.js";
import { remedy } from "./remedies.js";

/** What a table's numbers are. */
export type Cells = NonNullable<FileOptions["cells"]>;

/** Of K tiers, tier s is worth (K−1−s)/(K−1), and an only tier is worth 1. */
export const worthOfTier = (tier: number, tiers: number): number =>
  tiers === 1 ? 1 : (tiers - 1 - tier) / (tiers - 1);

/** Equal ranks share a tier, and the unranked, whose rank is infinite, form the last. */
export function valuesOfRanks(ranks: readonly number[]): number[] {
  const tiers = new Map([...new Set(ranks)].sort((a, b) => a - b).map((rank, tier) => [rank, tier]));
  return ranks.map((rank) => worthOfTier(tiers.get(rank) ?? 0, tiers.size));
}

/** What turns an agent's numbers into its values. `all` holds every number of the table. */
export function valuer(cells: Cells, all: () => readonly number[]): (numbers: number[]) => number[] {
  if (cells !== "costs") return cells === "ranks" ? valuesOfRanks : (values) => values;
  const largest = maxOf(all().filter(Number.isFinite));
  return (costs) => costs.map((cost) => Math.max(0, largest - cost));
}

/** What the names of the columns say that their numbers are. */
export function cellsNamedBy(names: readonly string[]): Cells | undefined {
  const most = (pattern: RegExp): boolean =>
    2 * names.filter((name) => pattern.test(name.replaceAll("_", " "))).length > names.length;
  if (most(/\brank(?:s|ing|ed)?(?![a-z])/i)) return "ranks";
  return most(/\b(?:cost|distance|travel time)s?(?![a-z])/i) ? "costs" : undefined;
}

/** A spreadsheet's error, such as #REF!, hides a rank. Other marks for a missing value say that there is none. */
export const meansUnranked = (cell = ""): boolean => isMissingMark(cell) && !cell.startsWith("#");

export const AS_RANKS = remedy("If the numbers are ranks, with 1 the best", { cells: "ranks" });

export const RANKS_NOTHING = "this row ranks nothing, and is read as an agent who likes everything equally";

export function readRank(rank: number): void {
  if (!(rank >= 1 && rank < Infinity)) throw unexpected("a rank of at least 1, or a blank for unranked", rank);
}

/** Whether each row counts from `best` up with no gap, as rankings do. After a tie, they may skip or go on. */
export function looksLikeRanks(rows: readonly (readonly string[])[], best = 1): boolean {
  const isRanking = (cells: readonly string[]): boolean =>
    cells
      .filter((cell) => !meansUnranked(cell))
      .map(Number)
      .sort((a, b) => a - b)
      .every((rank, at, all) => Number.isFinite(rank) && [at + best, all[at - 1], all[at - 1] + 1].includes(rank));
  return rows.length > 1 && rows.every(isRanking) && rows.some((cells) => cells.some((cell) => Number(cell) === 2));
}
