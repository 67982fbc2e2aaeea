/** What truthfulness asks of a mechanism's outcomes and utilities, on profiles that differ in one agent's type. */
import { indices } from "../../../core/plain.js";
import { canReport, type Payoffs, valueAt } from "../payoffs.js";

/** A type of one agent, and the outcome when it is reported. */
export interface Choice {
  readonly type: number;
  readonly outcome: number;
}

export type Compatibility = (mine: number, theirs: number) => boolean;

/** Values that differ by less than this share of their size are equal but for rounding. */
const TIE = 1e-13;

const exceeds = (a: number, b: number): boolean => a - b > TIE * (Math.abs(a) + Math.abs(b));

/**
 * Tells which outcomes two types of an agent can get together. Without money neither may prefer the other's. With money
 * a swap may not raise the sum of their values, which is weak monotonicity, and needs both lies to be possible.
 */
export function compatibility(payoffs: Payoffs, agent: number, one: number, other: number): Compatibility {
  const [values, first, second] = [payoffs.values[agent], one * payoffs.outcomes, other * payoffs.outcomes];
  const [canClaim, canBeClaimed] = [canReport(payoffs, agent, one, other), canReport(payoffs, agent, other, one)];
  if (payoffs.hasMoney)
    return (mine, theirs) =>
      !(canClaim && canBeClaimed) ||
      !exceeds(values[first + theirs] + values[second + mine], values[first + mine] + values[second + theirs]);
  return (mine, theirs) =>
    !(canClaim && exceeds(values[first + theirs], values[first + mine])) &&
    !(canBeClaimed && exceeds(values[second + mine], values[second + theirs]));
}

/** The same for two profiles that differ by a swap of two agents: each type must see the same shares, swapped. */
export function mirroring(payoffs: Payoffs, one: number, other: number): Compatibility {
  const image = (agent: number): number => (agent === one ? other : agent === other ? one : agent);
  return (mine, theirs) =>
    payoffs.types.every((count, agent) =>
      indices(count).every((type) => {
        const [own, seen] = [valueAt(payoffs, agent, type, mine), valueAt(payoffs, image(agent), type, theirs)];
        return !exceeds(own, seen) && !exceeds(seen, own);
      }),
    );
}

/**
 * Raises the utilities of an agent's `types` until none gains by claiming another. They are longest paths (Rochet's cycle
 * monotonicity). `worth` gives a type's value for what the type at a place gets. A gain within `share` of the amounts
 * compared is left alone. False if they are still rising.
 */
export function raiseUtilities(
  payoffs: Payoffs,
  agent: number,
  types: readonly number[],
  worth: (type: number, place: number) => number,
  utilities: number[],
  share = TIE,
): boolean {
  for (let pass = 0; pass <= types.length; pass++) {
    let hasRisen = false;
    for (const [lie, claimed] of types.entries()) {
      const price = worth(claimed, lie) - utilities[lie];
      for (const [at, type] of types.entries()) {
        if (!canReport(payoffs, agent, type, claimed)) continue;
        const value = worth(type, lie);
        const gain = value - price - utilities[at];
        if (gain <= 0 || gain <= share * Math.max(Math.abs(value), Math.abs(price), Math.abs(worth(type, at))))
          continue;
        utilities[at] = value - price;
        hasRisen = true;
      }
    }
    if (!hasRisen) return true;
  }
  return false;
}

/** The least utilities that make these choices truthful. Nothing if there are none, or only with a forbidden subsidy. */
export function leastUtilities(payoffs: Payoffs, agent: number, choices: readonly Choice[]): number[] | undefined {
  const worth = (type: number, place: number): number => valueAt(payoffs, agent, type, choices[place].outcome);
  const [types, utilities] = [choices.map(({ type }) => type), choices.map(() => 0)];
  if (!raiseUtilities(payoffs, agent, types, worth, utilities)) return undefined;
  const isSubsidised = types.some((type, at) => exceeds(utilities[at], worth(type, at)));
  return payoffs.paymentRule === "at least 0" && isSubsidised ? undefined : utilities;
}
