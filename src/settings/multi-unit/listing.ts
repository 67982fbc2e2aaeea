/** The types and outcomes of a finite domain. */
import { InputError } from "../../core/errors.js";
import { sequences } from "../../core/iterables.js";
import { LIMITS } from "../../core/limits.js";
import { sum } from "../../core/plain.js";
import type { Quantities, Step, Steps } from "./steps.js";

function* upTo(last: number): Generator<number> {
  for (let count = 0; count <= last; count++) yield count;
}

export const allQuantities = (bidders: number, units: number): Iterable<Quantities> =>
  sequences<number>(bidders, (given) => upTo(units - sum(given)));

/** Every bid in which each quantity is worth one of the numbers, and more units are worth no less. */
export function* stepsFrom(numbers: readonly number[], units: number): Generator<Steps> {
  if (units > LIMITS.domainList) throw new InputError("there are too many units to give each a number", ["numbers"]);
  for (const worths of sequences<number>(units, (before) => numbers.filter((worth) => worth >= (before.at(-1) ?? 0))))
    yield worths.flatMap((worth, at): Step[] => (worth > (worths[at - 1] ?? 0) ? [[at + 1, worth]] : []));
}
