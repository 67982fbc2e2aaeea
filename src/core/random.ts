import seedrandom from "seedrandom";
import { indices, sum } from "./plain.js";

/** Uniform on [0, 1). */
export type Random = () => number;

type Name = readonly (string | number)[];

function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return second ^ (second >>> 15);
}

/** A 53-bit hash of a name. Hashing first keeps streams with similar names apart. */
export function seedFor(...name: Name): number {
  let low = 0x243f6a88;
  let high = 0x13198a2e;
  const absorb = (word: number): void => {
    low = scramble(low ^ word) + high;
    high = scramble(high + low);
  };
  for (const part of name) {
    if (typeof part === "string") {
      for (let index = 0; index < part.length; index++) absorb(part.charCodeAt(index));
      absorb(~part.length);
    } else {
      absorb(part | 0);
      absorb(Math.floor(part / 2 ** 32) | 0);
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** As `seed.toString(32)`, which is several times slower on a large number than on its two halves. */
function inBase32(seed: number): string {
  const high = Math.floor(seed / 32 ** 5) | 0;
  const low = ((seed - high * 32 ** 5) | 0).toString(32);
  return high === 0 ? low : high.toString(32) + low.padStart(5, "0");
}

/**
 * The stream called `name`, by convention (seed, purpose, round, agent). Streams are named rather than shared so that
 * no part of a run can disturb another's draws. Most are never drawn from, so each starts on first use.
 */
export function stream(...name: Name): Random {
  let next: Random | undefined;
  return () => {
    next ??= seedrandom.tychei(inBase32(seedFor(...name)));
    return next();
  };
}

export const between = (random: Random, low: number, high: number): number => low + (high - low) * random();

export const randomIndex = (random: Random, count: number): number => Math.floor(random() * count);

export const pick = <V>(random: Random, choices: readonly V[]): V => choices[randomIndex(random, choices.length)];

/** An index, with a chance in proportion to its weight. */
export function weightedIndex(random: Random, weights: readonly number[]): number {
  let left = random() * sum(weights);
  for (const [index, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return index;
  }
  return weights.length - 1;
}

/** A standard normal draw, by the Box–Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** `count` distinct numbers below `size`, in random order. Takes time in `count` alone when `size` is far larger. */
export function sampleIndices(random: Random, size: number, count: number): number[] {
  if (count * 8 < size) {
    const chosen = new Set<number>();
    while (chosen.size < count) chosen.add(randomIndex(random, size));
    return [...chosen];
  }
  const order = indices(size);
  for (let place = 0; place < count; place++) {
    const other = place + randomIndex(random, size - place);
    [order[place], order[other]] = [order[other], order[place]];
  }
  return order.slice(0, count);
}

export const permutation = (random: Random, size: number): number[] => sampleIndices(random, size, size);
