/** What the two auction settings share in how bidders are valued, misled and tempted. */

import { around, SCALINGS } from "../../core/moves.js";
import { andThen, maxOf, memoize, sum } from "../../core/plain.js";
import type { Setting } from "../../core/setting.js";
import { mapNumbers, type ValueSpace } from "../../core/value-space.js";
import { withNoise } from "../common.js";
import { noLosses, noSubsidy } from "../money-properties.js";
import type { Searcher } from "./range-mechanism.js";

type Amounts<T> = Pick<ValueSpace<T>, "numbers" | "withNumbers">;

export const scaledBid = <T>(amounts: Amounts<T>, bid: T, factor: number): T =>
  mapNumbers(amounts, bid, (amount) => amount * factor);

/** Lies about the amounts alone: scalings, zero, and each amount at an extreme or just past a rival's. */
export function* amountLies<T>(amounts: Amounts<T>, bid: T, rivals: readonly T[]): Generator<T> {
  const own = amounts.numbers(bid);
  const theirs = [...new Set(rivals.slice(0, 8).map((rival) => maxOf([0, ...amounts.numbers(rival)])))];
  const top = maxOf([...own, ...theirs]) || 1;
  for (const factor of [...SCALINGS, 0]) yield scaledBid(amounts, bid, factor);
  for (const [at, amount] of own.entries())
    for (const other of [0, amount / 2, amount * 2, 1000 * top]) yield amounts.withNumbers(bid, own.with(at, other));
  for (const threshold of theirs) {
    for (const at of own.keys())
      for (const other of around(threshold, top)) yield amounts.withNumbers(bid, own.with(at, other));
  }
}

type Own<T, O> = Omit<Setting<T, O>, "sense" | "properties" | "values" | "score" | "optimum" | "addNoise"> &
  Partial<Pick<Setting<T, O>, "properties">>;

/** Completes an auction setting from what is its own. */
export function auctionSetting<T, O>(own: Own<T, O>, search: Searcher<T, O>): Setting<T, O> {
  const { value, typeSpace } = own;
  const values = (types: readonly T[], outcome: O): number[] => types.map((type, agent) => value(type, outcome, agent));
  const setting: Setting<T, O> = {
    ...own,
    sense: "welfare",
    hasMoney: true,
    properties: [noLosses(value), noSubsidy(value), ...(own.properties ?? [])],
    values,
    score: (types, outcome) => sum(values(types, outcome)),
    optimum: memoize((types) => {
      const weights = types.map(() => 1);
      return andThen(search(types, weights, setting), ({ outcome, isProven, bound }) => {
        const score = sum(values(types, outcome));
        return { outcome, score, bound: isProven ? score : Math.max(score, bound), exact: isProven };
      });
    }),
    addNoise: (types, noise, random) =>
      types.map((type, agent) => mapNumbers(typeSpace(agent), type, (amount) => withNoise(amount, noise, random))),
  };
  return setting;
}
