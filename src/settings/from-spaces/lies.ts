/** The lies and distortions that follow from a space of types alone. */
import { firstOf, interleaved } from "../../core/iterables.js";
import { around, SCALINGS } from "../../core/moves.js";
import { along, type CompiledSpace, widthOf } from "../../core/spaces/space.js";

/** In a space of up to this many types, such as the rankings of six things, every one is tried. */
const FEW_TYPES = 720;
export const MOST_RIVALS = 8;

/** Factors by which to exaggerate, soften or reverse a type's distance from some point. */
const STRETCHES = [2, 0.5, 1.1, 0.9, 1000, -1];

const stretched = (numbers: readonly number[], centre: readonly number[], factor: number): number[] =>
  numbers.map((number, at) => centre[at] + factor * (number - centre[at]));

/** Promising reports of every kind, taken in turn. `others` are the reports of the first other agents with this role. */
export function liesIn<T>(
  space: CompiledSpace<T>,
  type: T,
  others: readonly T[],
  adviceNumbers: readonly number[],
  contextNumbers: readonly number[],
): Iterable<T> {
  const { ranges } = space;
  const own = space.numbers(type);
  const rivals = others;
  const theirs = rivals.map(space.numbers);
  const withNumbers = (numbers: readonly number[]): T => space.withNumbers(type, numbers);
  const middle = ranges.map((range) => along(range, 0.5));

  function* extremes(): Generator<T> {
    for (const share of [0, 1, 0.5]) yield withNumbers(ranges.map((range) => along(range, share)));
    for (const [at, range] of ranges.entries()) {
      const numbers = [
        range.from,
        range.to,
        ...around(middle[at], widthOf(range)),
        along(range, 1000),
        along(range, -1000),
        0,
      ];
      for (const number of numbers) yield withNumbers(own.with(at, number));
    }
  }

  function* exaggerations(): Generator<T> {
    const centres = [...(adviceNumbers.length === own.length ? [adviceNumbers] : []), middle, ...theirs];
    for (const factor of STRETCHES) for (const centre of centres) yield withNumbers(stretched(own, centre, factor));
  }

  function* scalings(): Generator<T> {
    for (const factor of SCALINGS) yield withNumbers(own.map((number) => number * factor));
  }

  function* thresholds(): Generator<T> {
    const landmarks = [adviceNumbers, contextNumbers].flatMap((numbers) => numbers.slice(0, MOST_RIVALS));
    for (const numbers of [...theirs, ...landmarks.map((number) => own.map(() => number))])
      for (const [at, range] of ranges.entries())
        for (const number of [...around(numbers[at], widthOf(range)), (own[at] + numbers[at]) / 2])
          yield withNumbers(own.with(at, number));
  }

  const numeric = ranges.length > 0 ? [extremes(), exaggerations(), thresholds(), scalings()] : [];
  return interleaved(space.neighbours(type), ...numeric, rivals, space.size <= FEW_TYPES ? space.members() : [], [
    type,
  ]);
}

/** The way that a selfish agent leans: it bids less, charges more, or stands farther from where the outcome may be. */
export function distortedIn<T>(
  space: CompiledSpace<T>,
  type: T,
  greed: number,
  leaning: "less" | "more" | { readonly awayFrom: readonly number[] },
): T {
  const own = space.numbers(type);
  if (own.length === 0) {
    // There is no degree to such a lie, so each greed stands for one of the nearest other types.
    const near = firstOf(space.neighbours(type), 8);
    return greed === 1 || near.length === 0 ? type : near[Math.floor(4 * greed) % near.length];
  }
  if (typeof leaning === "string")
    return space.withNumbers(
      type,
      own.map((number) => (leaning === "less" ? number / greed : number * greed)),
    );
  const centre =
    leaning.awayFrom.length === own.length ? leaning.awayFrom : space.ranges.map((range) => along(range, 0.5));
  return space.withNumbers(type, stretched(own, centre, greed));
}
