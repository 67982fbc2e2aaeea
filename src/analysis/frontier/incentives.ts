/** What truthfulness asks of a deterministic mechanism's outcomes, on profiles that differ in one agent's type. */
import { type Payoffs, valuesAt } from "./payoffs.js";

/** A type of one agent, and the outcome when it is reported. */
export interface Choice {
  readonly type: number;
  readonly outcome: number;
}

/** Values that differ by less than this share of their size are equal but for rounding. */
const TIE = 1e-13;

const exceeds = (a: number, b: number): boolean => a - b > TIE * (Math.abs(a) + Math.abs(b));

/**
 * Whether two types, whose values start at `own` and `other`, can get these outcomes. Without money neither may prefer
 * the other's. With money a swap may not raise the sum of their values, which is weak monotonicity.
 */
export function areCompatible(
  { values, hasMoney }: Payoffs,
  own: number,
  mine: number,
  other: number,
  theirs: number,
): boolean {
  if (hasMoney)
    return !exceeds(values[own + theirs] + values[other + mine], values[own + mine] + values[other + theirs]);
  return !exceeds(values[own + theirs], values[own + mine]) && !exceeds(values[other + mine], values[other + theirs]);
}

/**
 * The least utilities, of at least 0, with which no type gains by claiming another. They are longest paths (Rochet's
 * cycle monotonicity). Nothing if there are none, or if one would need a subsidy that is forbidden.
 */
export function leastUtilities(payoffs: Payoffs, agent: number, choices: readonly Choice[]): number[] | undefined {
  const value = (type: number, outcome: number): number => payoffs.values[valuesAt(payoffs, agent, type) + outcome];
  const utilities = choices.map(() => 0);
  for (let pass = 0; pass <= choices.length; pass++) {
    let hasRisen = false;
    for (const [at, { type }] of choices.entries()) {
      for (const [lie, claimed] of choices.entries()) {
        const [worth, price] = [value(type, claimed.outcome), value(claimed.type, claimed.outcome) - utilities[lie]];
        if (worth - price - utilities[at] <= TIE * (Math.abs(worth) + Math.abs(price) + utilities[at])) continue;
        utilities[at] = worth - price;
        hasRisen = true;
      }
    }
    if (hasRisen) continue;
    const isSubsidised = choices.some(({ type, outcome }, at) => exceeds(utilities[at], value(type, outcome)));
    return payoffs.paymentRule === "at least 0" && isSubsidised ? undefined : utilities;
  }
  return undefined;
}
