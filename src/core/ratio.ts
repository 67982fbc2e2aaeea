/** Whether the score is a cost to minimise or welfare to maximise. */
export type Sense = "cost" | "welfare";

/** Differences below this share of a quantity are taken for rounding error. */
export const ROUNDING = 1e-9;

/** Division in which 0 ÷ 0 and ∞ ÷ ∞ are 1. */
export const quotient = (top: number, bottom: number): number => (top === bottom ? 1 : top / bottom);

/** Subtraction in which ∞ − ∞ is 0. */
export const difference = (a: number, b: number): number => (a === b ? 0 : a - b);

/** How many times worse than `benchmark` a score is. A score may beat a benchmark, so this can be below 1. */
export function ratioTo(sense: Sense, score: number, benchmark: number): number {
  // The magnitude keeps a score of -0 from flipping the sign of an infinite ratio.
  if (sense === "cost") return quotient(Math.max(0, score), Math.abs(benchmark));
  return score < 0 && score < benchmark ? Infinity : Math.abs(quotient(benchmark, score));
}

/** How many times worse than the optimum a score is; at least 1. */
export const ratioOf = (sense: Sense, score: number, optimum: number): number =>
  Math.max(1, ratioTo(sense, score, optimum));

/** The score whose ratio to `optimum` is `ratio`. */
export function scoreAtRatio(sense: Sense, ratio: number, optimum: number): number {
  if (sense === "welfare") return optimum / ratio;
  return ratio === Infinity ? ratio : optimum * ratio;
}

export const bestOf = (sense: Sense, ...scores: number[]): number => Math[sense === "cost" ? "min" : "max"](...scores);

export const isWithin = (ratio: number, guarantee: number): boolean => ratio <= guarantee * (1 + ROUNDING);
