/** What truthfulness asks of a deterministic mechanism's outcomes, on profiles that differ in one agent's type. */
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
 * The least utilities, of at least 0, with which no type gains by claiming another. They are longest paths (Rochet's
 * cycle monotonicity). Nothing if there are none, or if one would need a subsidy that is forbidden.
 */
export function leastUtilities(payoffs: Payoffs, agent: number, choices: readonly Choice[]): number[] | undefined {
  const value = (type: number, outcome: number): number => valueAt(payoffs, agent, type, outcome);
  const utilities = choices.map(() => 0);
  for (let pass = 0; pass <= choices.length; pass++) {
    let hasRisen = false;
    for (const [at, { type }] of choices.entries()) {
      for (const [lie, claimed] of choices.entries()) {
        if (!canReport(payoffs, agent, type, claimed.type)) continue;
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
