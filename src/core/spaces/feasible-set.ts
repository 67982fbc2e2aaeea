/** A declared space as a `ValueSpace`, narrowed to the values that are feasible. */

import { InputError } from "../errors.js";
import { clamp, lazy, listOf } from "../plain.js";
import { normal, pick, type Random, randomIndex, sampleIndices, stream } from "../random.js";
import type { NumberRange, ValueSpace } from "../value-space.js";
import { along, type CompiledSpace, reachOf, widthOf } from "./space.js";

/** Up to this many values, a space is searched by going through them all. */
const MOST_ENUMERATED = 100_000;

/** Draws that are tried before concluding that feasible values are too rare to find by drawing. */
const REJECTIONS = 60;
const FIRST_DRAWS = 20_000;

/** The chance that a change replaces one part, and does not shift the numbers. */
const MUTATION_CHANCES = { finite: 0.7, infinite: 0.15 };

/** A walk from a known feasible value to a random one takes a few steps for each part, within these limits. */
const WALK = { perCell: 4, least: 4, most: 60 };

export interface FeasibleSet<V = unknown> extends ValueSpace<V> {
  readonly space: CompiledSpace<V>;
  readonly ranges: readonly NumberRange[];
  has(value: V): boolean;
  all(): readonly V[] | undefined;
  near(value: V, step: number, random: Random): V;
  /** Those whose numbers are all lowest, all highest and all in the middle. */
  corners(): readonly V[];
}

export function feasibleSet<V>(space: CompiledSpace<V>, isFeasible?: (value: V) => boolean): FeasibleSet<V> {
  const has = isFeasible ?? (() => true);
  const none = (): InputError =>
    new InputError("no outcome was found that it accepts; choose a space in which feasible outcomes are not so rare", [
      "setting",
      "feasible",
    ]);
  const all = lazy(() => {
    const members = space.size <= MOST_ENUMERATED ? [...space.members()].filter(has) : undefined;
    if (members?.length === 0) throw none();
    return members;
  });
  const corners = lazy(() => {
    const model = space.draw(() => 0);
    const at = (share: number): V =>
      space.withNumbers(
        model,
        space.ranges.map((range) => along(range, share)),
      );
    return [0, 1, 0.5].map(at).filter(has);
  });
  const anchor = lazy(() => {
    // Shares that must have a fixed sum are never drawn by chance, but all of it may go to one.
    const lowest = space.ranges.map((range) => along(range, 0));
    const allToOne = space.ranges.slice(0, REJECTIONS).map((range, at) =>
      space.withNumbers(
        space.draw(() => 0),
        lowest.with(at, along(range, 1)),
      ),
    );
    const known = [...corners(), ...allToOne.filter(has)];
    if (known.length > 0) return known[0];
    const random = stream("feasible");
    for (let tried = 0; tried < FIRST_DRAWS; tried++) {
      const value = space.draw(random);
      if (has(value)) return value;
    }
    throw none();
  });

  const change = (value: V, step: number, random: Random): V => {
    const { ranges, size } = space;
    if (ranges.length === 0 || random() < MUTATION_CHANCES[size < Infinity ? "finite" : "infinite"])
      return space.mutate(value, random);
    const only = random() < 0.5 ? randomIndex(random, ranges.length) : undefined;
    const shifted = space
      .numbers(value)
      .map((number, at) =>
        (only ?? at) === at ? number + step * reachOf(ranges[at], number) * normal(random) : number,
      );
    return space.withNumbers(value, shifted);
  };
  /** Moves an amount from one number to another, which keeps their sum. */
  const transfer = (value: V, step: number, random: Random): V => {
    const { ranges } = space;
    const [giver, taker] = sampleIndices(random, ranges.length, 2);
    const numbers = space.numbers(value);
    const wanted = step * widthOf(ranges[giver]) * Math.abs(normal(random));
    const amount = Math.min(wanted, numbers[giver] - ranges[giver].low, ranges[taker].high - numbers[taker]);
    return space.withNumbers(value, numbers.with(giver, numbers[giver] - amount).with(taker, numbers[taker] + amount));
  };
  const near = (value: V, step: number, random: Random): V => {
    for (let tried = 0; tried < REJECTIONS; tried++) {
      const once = change(value, step, random);
      if (has(once)) return once;
      // Where one change breaks a constraint, a second may restore it, or a transfer may keep it.
      const next =
        tried % 2 === 1 && space.ranges.length > 1 ? transfer(value, step, random) : change(once, step, random);
      if (has(next)) return next;
    }
    return value;
  };

  const { size, ranges, numbers, withNumbers, members: madeOf } = space;
  const whole = { space, has, all, corners, near, size, ranges, numbers, withNumbers, madeOf };
  if (!isFeasible) return { ...whole, read: space.read, draw: space.draw };
  return {
    ...whole,
    read(raw) {
      const value = space.read(raw);
      if (has(value)) return value;
      throw new InputError("the setting's `feasible` does not accept it");
    },
    draw(random) {
      for (let tried = 0; tried < REJECTIONS; tried++) {
        const value = space.draw(random);
        if (has(value)) return value;
      }
      const members = all();
      if (members) return pick(random, members);
      const steps = listOf(clamp(WALK.perCell * space.cells.length, WALK.least, WALK.most), () => random());
      return steps.reduce((value, step) => near(value, step, random), anchor());
    },
  };
}
