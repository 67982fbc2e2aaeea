/** Random and worst outcomes or advice, for the types at hand. */

import { listOf, maxOf } from "../../core/plain.js";
import type { Random } from "../../core/random.js";
import { between, stream } from "../../core/random.js";
import type { FeasibleSet } from "../../core/spaces/feasible-set.js";
import type { CompiledSpace } from "../../core/spaces/space.js";
import { along, isBounded } from "../../core/spaces/space.js";

type Types = readonly unknown[];

/** Random values among which the worst is sought, where there are too many to go through. */
const WORST_OF = 64;

/** With no bound to go to, the worst value is this many times the width of the draws away. */
const FAR = 1000;

/** The span of the types' numbers, if some lie outside the range from which types are drawn, as data may. */
function spanOfData(type: CompiledSpace, types: Types): { from: number; to: number } | undefined {
  if (type.ranges.every(isBounded)) return undefined;
  let [least, most, isOutside] = [Infinity, -Infinity, false];
  for (const own of types) {
    for (const [at, number] of type.numbers(own).entries()) {
      [least, most] = [Math.min(least, number), Math.max(most, number)];
      isOutside ||= number < type.ranges[at].from || number > type.ranges[at].to;
    }
  }
  const margin = (most - least || Math.abs(most)) / 4;
  return isOutside ? { from: least - margin, to: most + margin } : undefined;
}

function drawerNear(set: FeasibleSet, type: CompiledSpace, types: Types | undefined): (random: Random) => unknown {
  const { space } = set;
  const span = types && !space.ranges.every(isBounded) ? spanOfData(type, types) : undefined;
  if (!span) return set.draw;
  return (random) => {
    const drawn = set.draw(random);
    const numbers = space
      .numbers(drawn)
      .map((number, at) => (isBounded(space.ranges[at]) ? number : between(random, span.from, span.to)));
    const moved = space.withNumbers(drawn, numbers);
    return set.has(moved) ? moved : drawn;
  };
}

export const drawNear = (set: FeasibleSet, type: CompiledSpace, random: Random, types?: Types): unknown =>
  drawerNear(set, type, types)(random);

export function worstIn(
  set: FeasibleSet,
  type: CompiledSpace,
  types: Types,
  badness: (value: unknown) => number,
): unknown {
  const { space } = set;
  const [random, draw] = [stream("worst"), drawerNear(set, type, types)];
  const far = (share: number): unknown =>
    space.withNumbers(
      draw(random),
      space.ranges.map((range) => along(range, share)),
    );
  const candidates = set.all() ?? [
    ...set.corners(),
    ...[FAR, -FAR].map(far).filter(set.has),
    ...listOf(WORST_OF, () => draw(random)),
  ];
  const figures = candidates.map(badness);
  return candidates[Math.max(0, figures.indexOf(maxOf(figures)))];
}
