/** What several settings share. */
import { asAmount } from "../core/moves.js";
import { z } from "../core/params.js";
import { normal, type Random } from "../core/random.js";

export const nodeBudgetKey = z
  .int()
  .min(1)
  .default(1_000_000)
  .describe("how many nodes the search for an optimum may visit before it settles for an estimate");

/** Bounded, so that a weighted time or bid can neither overflow nor vanish. */
export const weightKey = z.number().positive().min(1e-50).max(1e50);

/** A time or value as a predictor sees it: off by a log-normal factor. */
export const withNoise = (amount: number, noise: number, random: Random): number =>
  asAmount(amount * Math.exp(noise * normal(random)));

/** The share of an agent that is given no thing. */
export const NOTHING = "nothing";

/** Such as "jobs 0 3 4". Names are all listed. */
export function numbered(noun: string, members: readonly number[], names?: readonly string[]): string {
  if (members.length === 0) return NOTHING;
  if (names) return members.map((member) => names[member]).join(", ");
  return `${noun}${members.length > 1 ? "s" : ""} ${members.slice(0, 40).join(" ")}${members.length > 40 ? " …" : ""}`;
}

/** The largest finite number in any row, or 1 if that is 0. */
export function largestIn(rows: readonly (readonly number[])[]): number {
  let largest = 0;
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) if (row[at] > largest && row[at] < Infinity) largest = row[at];
  }
  return largest || 1;
}
