/** A space of outcomes or advice, narrowed to the values that are feasible. */
import { InputError } from "../errors.js";
import { clamp, lazy, listOf } from "../plain.js";
import { normal, pick, type Random, randomIndex, stream } from "../random.js";
import { along, type CompiledSpace, reachOf } from "./space.js";

/** Up to this many values, a space is searched by going through them all. */
export const MOST_ENUMERATED = 100_000;

/** Draws that are tried before concluding that feasible values are too rare to find by drawing. */
const REJECTIONS = 60;
const FIRST_DRAWS = 20_000;

export interface FeasibleSet<V = unknown> {
  readonly space: CompiledSpace<V>;
  has(value: V): boolean;
  read(raw: unknown): V;
  /** All of them, if the space is small enough to go through. */
  all(): readonly V[] | undefined;
  /** Those whose numbers are all lowest, all highest and all in the middle. */
  corners(): readonly V[];
  draw(random: Random): V;
  /** A value near `value`. At a `step` of 1 it may be anywhere. */
  nudge(value: V, step: number, random: Random): V;
}

export function feasibleSet<V>(space: CompiledSpace<V>, isFeasible?: (value: V) => boolean): FeasibleSet<V> {
  const has = isFeasible ?? (() => true);
  const none = (): InputError => new InputError("no outcome was found that it accepts", ["setting", "feasible"]);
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
    if (corners().length > 0) return corners()[0];
    const random = stream("feasible");
    for (let tried = 0; tried < FIRST_DRAWS; tried++) {
      const value = space.draw(random);
      if (has(value)) return value;
    }
    throw none();
  });

  const change = (value: V, step: number, random: Random): V => {
    const { ranges, size } = space;
    if (ranges.length === 0 || random() < (size < Infinity ? 0.7 : 0.15)) return space.mutate(value, random);
    const only = random() < 0.5 ? randomIndex(random, ranges.length) : undefined;
    const shifted = space
      .numbers(value)
      .map((number, at) =>
        (only ?? at) === at ? number + step * reachOf(ranges[at], number) * normal(random) : number,
      );
    return space.withNumbers(value, shifted);
  };
  const nudge = (value: V, step: number, random: Random): V => {
    for (let tried = 0; tried < REJECTIONS; tried++) {
      // Where one change breaks a constraint, a second may restore it.
      const once = change(value, step, random);
      const next = tried % 2 === 0 ? once : change(once, step, random);
      if (has(next)) return next;
    }
    return value;
  };

  return {
    space,
    has,
    all,
    corners,
    nudge,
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
      const steps = listOf(clamp(2 * space.cells.length, 4, 40), () => random());
      return steps.reduce((value, step) => nudge(value, step, random), anchor());
    },
  };
}
