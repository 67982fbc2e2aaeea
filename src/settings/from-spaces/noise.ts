import { maxOf, minOf } from "../../core/plain.js";
import { normal, type Random } from "../../core/random.js";
import type { FeasibleSet } from "../../core/spaces/feasible-set.js";
import { type CompiledSpace, isBounded, widthOf } from "../../core/spaces/space.js";
import type { Roles } from "./roles.js";

/** At a noise of 1, an error's deviation is this share of its range: the mean distance of uniform draws from their middle. */
const DEVIATION = 0.25;

/**
 * The types as a predictor with this much noise sees them. An amount, which has a least value and no greatest, is off by
 * a log-normal factor. Other numbers are shifted, and half of that variance is shared, so that it does not average out.
 */
function addNoiseIn<T>(space: CompiledSpace<T>, types: readonly T[], noise: number, random: Random): T[] {
  const shared = space.ranges.map(() => normal(random));
  const numbers = types.map(space.numbers);
  // Data may lie anywhere in an unbounded range, so its own spread says how large an error is.
  const widths = space.ranges.map((range, at) => {
    const column = numbers.map((own) => own[at]);
    return (!isBounded(range) && maxOf(column) - minOf(column)) || widthOf(range);
  });
  const perturb = (number: number, at: number): number => {
    const range = space.ranges[at];
    if (range.low >= 0 && range.high === Infinity) return number * Math.exp(noise * normal(random));
    return number + (noise * DEVIATION * widths[at] * (shared[at] + normal(random))) / Math.SQRT2;
  };
  const chance = 1 - Math.exp(-noise / 2);
  return types.map((type, agent) =>
    space.withNumbers(space.reshuffle(type, chance, random), numbers[agent].map(perturb)),
  );
}

/** Each role has errors of its own. */
export function addNoise(
  { typeSpace, hasRoles }: Roles,
  types: readonly unknown[],
  noise: number,
  random: Random,
): unknown[] {
  if (!hasRoles) return addNoiseIn(typeSpace(0).space, types, noise, random);
  const byRole = new Map<FeasibleSet, number[]>();
  for (const agent of types.keys()) byRole.get(typeSpace(agent))?.push(agent) ?? byRole.set(typeSpace(agent), [agent]);
  const noisy = [...types];
  for (const [{ space }, agents] of byRole) {
    const own = addNoiseIn(
      space,
      agents.map((agent) => types[agent]),
      noise,
      random,
    );
    for (const [at, agent] of agents.entries()) noisy[agent] = own[at];
  }
  return noisy;
}
