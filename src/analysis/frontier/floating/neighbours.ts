import { indices, listOf } from "../../../core/plain.js";
import { ROUNDING } from "../../../core/ratio.js";
import type { Constraint } from "../constraints.js";
import { canReport, type Payoffs, typeAt, valueAt } from "../payoffs.js";

/** For each of an agent's types, the lies that cannot be told in two steps through a type between (the Gabriel graph). */
function neighboursOf(payoffs: Payoffs, agent: number): Set<number>[] {
  const types = indices(payoffs.types[agent]);
  const distances = types.map((type) =>
    Float64Array.from(types, (other) => {
      let squares = 0;
      for (let at = 0; at < payoffs.outcomes; at++)
        squares += (valueAt(payoffs, agent, type, at) - valueAt(payoffs, agent, other, at)) ** 2;
      return canReport(payoffs, agent, type, other) ? squares : Infinity;
    }),
  );
  return distances.map((own) => {
    const isNeighbour = (other: number): boolean =>
      !own.some((toThird, third) => {
        const onward = distances[third][other];
        return toThird > 0 && onward > 0 && toThird + onward <= own[other] * (1 + ROUNDING);
      });
    return new Set(types.filter(isNeighbour));
  });
}

/** Holds back the lies to distant types. A mechanism that rewards no lie to a neighbour rewards few others. */
export function neighboursFirst(payoffs: Payoffs): (constraint: Constraint) => boolean {
  const neighbours = listOf(payoffs.agents, (agent) => neighboursOf(payoffs, agent));
  return (constraint) => {
    if (constraint.kind !== "truthful") return true;
    const { agent, profile, reported } = constraint;
    return neighbours[agent][typeAt(payoffs, profile, agent)].has(typeAt(payoffs, reported, agent));
  };
}
