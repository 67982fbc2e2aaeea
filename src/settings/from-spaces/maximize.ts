/** The best member of a feasible set: by going through them all where they are few, and otherwise by a seeded search. */
import { firstOf } from "../../core/iterables.js";
import { clamp, listOf } from "../../core/plain.js";
import { normal, type Random, stream } from "../../core/random.js";
import type { FeasibleSet } from "../../core/spaces/feasible-set.js";
import { widthOf } from "../../core/spaces/space.js";

/** The evaluations that a search may make for each part of a value, and the limits on their total. */
const TRIES_PER_CELL = 300;
const [LEAST_TRIES, MOST_TRIES] = [400, 30_000];

/** Steps start at a quarter of a range, and are halved down to this share of it. */
const FINEST_STEP = 1e-11;
const MOST_HINTS = 24;

const triesFor = ({ space }: FeasibleSet): number =>
  clamp(TRIES_PER_CELL * space.cells.length, LEAST_TRIES, MOST_TRIES);

/** About how many times `maximize` evaluates its function. */
export const workOf = (set: FeasibleSet): number => set.all()?.length ?? 2 * triesFor(set);

class LocalSearch<V> {
  best: { value: V; height: number };
  private readonly random: Random = stream("optimum");
  private tries = 0;

  constructor(
    private readonly set: FeasibleSet<V>,
    private readonly heightOf: (value: V) => number,
    private readonly hints: readonly number[],
  ) {
    const value = set.draw(this.random);
    this.best = { value, height: heightOf(value) };
  }

  /** Climbs by large moves from many starts, and then refines the numbers of the best value met. */
  run(budget: number): V {
    const { set, random } = this;
    const starts = [...set.corners()];
    let overall = this.best;
    while (this.tries < budget) {
      const value = starts.length > 0 ? starts.splice(0, 1)[0] : set.draw(random);
      this.best = { value, height: this.heightOf(value) };
      for (let before: unknown; before !== this.best && ++this.tries < budget; ) {
        before = this.best;
        this.tryLargeMoves(budget);
      }
      if (this.best.height > overall.height) overall = this.best;
    }
    this.best = overall;
    if (set.space.size === Infinity) this.refine(this.tries + 4 * budget);
    return this.best.value;
  }

  /** Keeps the value if it is the best so far. */
  private attempt(value: V): void {
    this.tries++;
    const height = this.set.has(value) ? this.heightOf(value) : -Infinity;
    if (height > this.best.height) this.best = { value, height };
  }

  private withNumber(at: number, number: number): V {
    const { space } = this.set;
    return space.withNumbers(this.best.value, space.numbers(this.best.value).with(at, number));
  }

  /** Optima tend to lie at a bound or at one of the agents' own numbers, so each number is tried at those. */
  private tryLargeMoves(budget: number): void {
    const { set, random } = this;
    const before = this.best;
    for (const [at, { from, to }] of set.space.ranges.entries())
      if (this.tries < budget)
        for (const number of [from, to, ...this.hints]) this.attempt(this.withNumber(at, number));
    for (const value of firstOf(set.space.neighbours(before.value), budget - this.tries)) this.attempt(value);
    for (let count = 0; count < 4; count++) this.attempt(set.near(this.best.value, random(), random));
  }

  /** A pattern search. Its random directions get it along the ridges that a largest cost has. */
  private refine(budget: number): void {
    const { space } = this.set;
    const { length } = space.ranges;
    const axes = listOf(length, (axis) => (at: number) => Number(at === axis));
    for (let step = 0.25; step > FINEST_STEP && this.tries < budget; ) {
      const before = this.best;
      const slants = listOf(length > 1 ? 2 * length : 0, () => listOf(length, () => normal(this.random)));
      for (const direction of [...axes, ...slants.map((slant) => (at: number) => slant[at])]) {
        const moved = (by: number): V =>
          space.withNumbers(
            this.best.value,
            space.numbers(this.best.value).map((number, at) => number + by * direction(at) * widthOf(space.ranges[at])),
          );
        const start = this.best;
        for (const by of [step, -step]) if (this.tries < budget && this.best === start) this.attempt(moved(by));
      }
      // A constraint may bar all of those directions, and a nudge stays within it.
      if (this.best === before)
        for (let count = 0; count < length; count++) this.attempt(this.set.near(this.best.value, step, this.random));
      step *= this.best === before ? 0.5 : 1.5;
    }
  }
}

/** `hints` are numbers that the best value may well contain. Among equals, enumeration gives the first. */
export function maximize<V>(set: FeasibleSet<V>, heightOf: (value: V) => number, hints: readonly number[]): V {
  const members = set.all();
  if (members) {
    const heights = members.map(heightOf);
    return members[heights.reduce((best, height, at) => (height > heights[best] ? at : best), 0)];
  }
  const sorted = [...new Set(hints)].sort((a, b) => a - b);
  const count = Math.min(sorted.length, MOST_HINTS);
  const spread = listOf(count, (at) => sorted[Math.floor(((at + 0.5) * sorted.length) / count)]);
  return new LocalSearch(set, heightOf, spread).run(triesFor(set));
}
