import { normal, pick, type Random, randomIndex } from "./random.js";

/** Where one of a value's numbers may lie, and the finite part of that from which it is drawn. */
export interface NumberRange {
  readonly low: number;
  readonly high: number;
  readonly from: number;
  readonly to: number;
}

/** How a type, a context or an outcome is read, drawn, changed and simplified by code that does not know its meaning. */
export interface ValueSpace<V = unknown> {
  /** Refuses whatever is not one of its values. */
  read(raw: unknown): V;
  draw(random: Random): V;
  /** The real numbers in a value: coordinates, times or amounts. */
  numbers(value: V): readonly number[];
  /** The nearest value that has these numbers, and is otherwise like `value`. */
  withNumbers(value: V, numbers: readonly number[]): V;
  /** The numbers that `value` would have in the structure of `model`. Needed only where structures differ. */
  numbersLike?(value: V, model: V): readonly number[];
  /** A value with a slightly different structure, such as one more item in a bid. */
  restructure?(value: V, random: Random): V;
  /** A random value near `value`, in a space that has a scale of its own. At a `step` of 1 it may be anywhere. */
  near?(value: V, step: number, random: Random): V;
  /** Values with one part fewer, such as a bid dropped. */
  simpler?(value: V): V[];
  /** The values whose numbers all come from this list. They are made on demand. */
  madeOf?(numbers: readonly number[]): Iterable<V>;
  /** Every value, if there are few enough to go through. */
  all?(): readonly V[] | undefined;
  /** How many values it holds, where that is known. */
  readonly size?: number;
  /** In a declared space: one for each of a value's numbers. */
  readonly ranges?: readonly NumberRange[] | undefined;
}

/** Most steps change the numbers and not the structure, and most of those change a single number. */
const RESTRUCTURE_CHANCE = 0.25;
const ONE_NUMBER_CHANCE = 0.6;

/** A random value near `value`. `scale` is the size of a step of 1, unless the space has a scale of its own. */
export function nearValue<V>(space: ValueSpace<V>, value: V, step: number, scale: number, random: Random): V {
  if (space.near) return space.near(value, step, random);
  if (space.restructure && random() < RESTRUCTURE_CHANCE) return space.restructure(value, random);
  const numbers = space.numbers(value);
  if (numbers.length === 0) return value;
  const chosen = random() < ONE_NUMBER_CHANCE ? randomIndex(random, numbers.length) : undefined;
  const shared = Math.exp(step * normal(random));
  const change = pick<(number: number) => number>(random, [
    (number) => number + step * scale * normal(random),
    (number) => number + step * scale * normal(random),
    (number) => number * Math.exp(2 * step * normal(random)),
    (number) => number * shared,
  ]);
  return space.withNumbers(
    value,
    numbers.map((number, index) => (chosen === undefined || index === chosen ? change(number) : number)),
  );
}

/** The nearest value whose numbers are those of `value`, each changed. */
export const mapNumbers = <V>(
  space: Pick<ValueSpace<V>, "numbers" | "withNumbers">,
  value: V,
  change: (number: number, at: number) => number,
): V => space.withNumbers(value, space.numbers(value).map(change));
