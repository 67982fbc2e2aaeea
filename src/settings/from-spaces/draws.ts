/** Random and worst outcomes or advice, for the types at hand. */

import { listOf, maxOf } from "../../core/plain.js";
import { between, type Random, stream } from "../../core/random.js";
import type { FeasibleSet } from "../../core/spaces/feasible-set.js";
import { along, isBounded } from "../../core/spaces/space.js";
import type { Roles } from "./roles.js";

type Types = readonly unknown[];

/** Random values among which the worst is sought, where there are too many to go through. */
const WORST_OF = 64;

/** With no bound to go to, the worst value is this many times the width of the draws away. */
const FAR = 1000;

/** The span of the types' numbers, if some lie outside the range from which types are drawn, as data may. */
function spanOfData({ typeSpace, hasRoles }: Roles, types: Types): { from: number; to: number } | undefined {
  if (!hasRoles && typeSpace(0).ranges.every(isBounded)) return undefined;
  let [least, most, isOutside] = [Infinity, -Infinity, false];
  for (const [agent, type] of types.entries()) {
    const { numbers, ranges } = typeSpace(agent);
    for (const [at, number] of numbers(type).entries()) {
      [least, most] = [Math.min(least, number), Math.max(most, number)];
      isOutside ||= number < ranges[at].from || number > ranges[at].to;
    }
  }
  const margin = (most - least || Math.abs(most)) / 4;
  return isOutside ? { from: least - margin, to: most + margin } : undefined;
}

function drawerNear(set: FeasibleSet, roles: Roles, types: Types | undefined): (random: Random) => unknown {
  const { space } = set;
  const span = types && !space.ranges.every(isBounded) ? spanOfData(roles, types) : undefined;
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

export const drawNear = (set: FeasibleSet, roles: Roles, random: Random, types?: Types): unknown =>
  drawerNear(set, roles, types)(random);

export function worstIn(set: FeasibleSet, roles: Roles, types: Types, badness: (value: unknown) => number): unknown {
  const { space } = set;
  const [random, draw] = [stream("worst"), drawerNear(set, roles, types)];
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
