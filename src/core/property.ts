import { branchesOf, type Decision } from "./decision.js";
import type { Property } from "./names.js";
import { andThen, type MaybePromise, mapInTurn } from "./plain.js";

export interface Breach {
  readonly agents: readonly number[];
  readonly amount: number;
  readonly description: string;
}

/** A property that a single truthful round can break. */
export interface OutcomeProperty<T = unknown, O = unknown> {
  readonly name: Property;
  /** Who is wronged and how, if the property is broken by more than `tolerance`. */
  breach(types: readonly T[], advice: O, decision: Decision<O>, tolerance: number): MaybePromise<Breach | undefined>;
  /**
   * Marks a property of the expectation, whose `breach` gets a whole lottery. It holds if none of these figures is above
   * 0. They must be linear in the lottery, so that a sample can estimate them.
   */
  shortfalls?(types: readonly T[], advice: O, decision: Decision<O>): number[];
}

/** A property of single outcomes must hold on every branch of a lottery. */
export function breachOf<T, O>(
  property: OutcomeProperty<T, O>,
  types: readonly T[],
  advice: O,
  decision: Decision<O>,
  tolerance: number,
): MaybePromise<Breach | undefined> {
  if (property.shortfalls || !decision.lottery) return property.breach(types, advice, decision, tolerance);
  const branches = branchesOf(decision);
  return andThen(
    mapInTurn(branches, (branch) => property.breach(types, advice, branch, tolerance)),
    (breaches) => {
      const at = breaches.findIndex((breach) => breach !== undefined);
      const breach = breaches[at];
      return breach && { ...breach, description: `on branch ${at} of the lottery, ${breach.description}` };
    },
  );
}

/** A property of the expectation, from its shortfalls and the words for the largest. */
export function expectedProperty<T, O>(
  name: Property,
  shortfalls: (types: readonly T[], advice: O, decision: Decision<O>) => number[],
  describe: (at: number, amount: number, agents: number) => Omit<Breach, "amount">,
): OutcomeProperty<T, O> {
  return {
    name,
    shortfalls,
    breach(types, advice, decision, tolerance) {
      const amounts = shortfalls(types, advice, decision);
      const at = amounts.reduce((worst, amount, index) => (amount > amounts[worst] ? index : worst), 0);
      return amounts[at] > tolerance ? { amount: amounts[at], ...describe(at, amounts[at], types.length) } : undefined;
    },
  };
}
