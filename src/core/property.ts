import { branchesOf, type Decision } from "./decision.js";
import type { Property } from "./names.js";
import { andThen, type MaybePromise, mapInTurn } from "./plain.js";
import { type Excess, largestExcess } from "./tolerance.js";

export interface Breach {
  readonly agents: readonly number[];
  readonly amount: number;
  readonly description: string;
}

/** A property that a single truthful round can break. */
export interface OutcomeProperty<T = unknown, O = unknown> {
  readonly name: Property;
  /** It does no arithmetic, so that no breach of it can be rounding error. */
  readonly isExact?: boolean;
  /** Who is wronged and how, if the property is broken by more than the tolerance of the numbers that it compares. */
  breach(types: readonly T[], advice: O, decision: Decision<O>): MaybePromise<Breach | undefined>;
  /**
   * Marks a property of the expectation, whose `breach` gets a whole lottery. It holds if none of these figures is above
   * 0. They must be linear in the lottery, so that a sample can estimate them.
   */
  shortfalls?(types: readonly T[], advice: O, decision: Decision<O>): Excess[];
}

/** A property of single outcomes must hold on every branch of a lottery. */
export function breachOf<T, O>(
  property: OutcomeProperty<T, O>,
  types: readonly T[],
  advice: O,
  decision: Decision<O>,
): MaybePromise<Breach | undefined> {
  if (property.shortfalls || !decision.lottery) return property.breach(types, advice, decision);
  const branches = branchesOf(decision);
  return andThen(
    mapInTurn(branches, (branch) => property.breach(types, advice, branch)),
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
  shortfalls: (types: readonly T[], advice: O, decision: Decision<O>) => Excess[],
  describe: (at: number, amount: number, agents: number) => Omit<Breach, "amount">,
): OutcomeProperty<T, O> {
  return {
    name,
    shortfalls,
    breach(types, advice, decision) {
      const worst = largestExcess(shortfalls(types, advice, decision));
      return worst && { amount: worst.amount, ...describe(worst.at, worst.amount, types.length) };
    },
  };
}
