/** A space says, as plain data, which values a type, an outcome or an advice may have. */

import type { Fields } from "../plain.js";
import type { Random } from "../random.js";
import type { NumberRange, ValueSpace } from "../value-space.js";

type Bounds = readonly [low: number, high: number];

/** What a space may depend on. */
export interface SpaceContext<P = Fields> {
  readonly agents: number;
  readonly params: P;
}

/** `Given` is what its functions are told beside the size and the parameters. */
export type PlainSpace<P = Fields, Given = unknown> =
  | { readonly number: Bounds; readonly draw?: Bounds }
  | { readonly integer: Bounds; readonly draw?: Bounds }
  | { readonly oneOf: readonly unknown[] }
  | { readonly list: Space<P, Given>; readonly length: number }
  | { readonly permutation: number }
  | { readonly record: { readonly [key: string]: Space<P, Given> } };

/** The values that a type, an outcome or an advice may have, or a function that gives them for a size. */
export type Space<P = Fields, Given = unknown> =
  PlainSpace<P, Given> | ((context: SpaceContext<P> & Given) => PlainSpace<P, Given>);

/** The space of an agent's types, whose functions are also told the agent. */
export type SpaceOfTypes<P = Fields> = Space<P, { readonly agent: number }>;

/** The type of a space's values. */
export type ValueIn<S> = Space extends S
  ? unknown
  : S extends (context: never) => infer Made
    ? ValueIn<Made>
    : S extends { readonly oneOf: readonly (infer Choice)[] }
      ? Choice
      : S extends { readonly list: infer Entry }
        ? readonly ValueIn<Entry>[]
        : S extends { readonly permutation: number }
          ? readonly number[]
          : S extends { readonly record: infer Parts }
            ? { readonly [Key in keyof Parts]: ValueIn<Parts[Key]> }
            : number;

/** A declared space at one size, with the operations that everything else is derived from. None of them leaves it. */
export interface CompiledSpace<V = unknown> extends Pick<ValueSpace<V>, "read" | "draw" | "numbers" | "withNumbers"> {
  /** How many values it holds; infinite for a range of real numbers. */
  readonly size: number;
  /** One for each of a value's numbers. A permutation, or a choice among words, has none. */
  readonly ranges: readonly NumberRange[];
  /** The path to each number, word or place of a permutation, in the order in which a table's row lists them. */
  readonly cells: readonly (readonly (string | number)[])[];
  /** Puts a row's cells together, without checking them. */
  fromCells(cells: readonly unknown[]): unknown;
  /** Every value, or with `numbers` every value whose numbers come from that list. */
  members(numbers?: readonly number[]): Iterable<V>;
  /** The values that are one discrete step away: another choice, the next integer, or a swap. */
  neighbours(value: V): Iterable<V>;
  /** Changes one part at random. */
  mutate(value: V, random: Random): V;
  /** Changes each part that is not a number with this chance. */
  reshuffle(value: V, chance: number, random: Random): V;
}

/** The number that lies this share of the way through the range from which numbers are drawn. */
export const along = ({ from, to }: NumberRange, share: number): number => (1 - share) * from + share * to;

export const widthOf = ({ from, to }: NumberRange): number => to - from || 1;

export const isBounded = ({ low, high }: NumberRange): boolean => Number.isFinite(high - low);

/** How far a step of size 1 goes from `number`. Without bounds, it grows with the distance from where draws fall. */
export const reachOf = (range: NumberRange, number: number): number =>
  widthOf(range) + Math.max(0, range.from - number, number - range.to);
