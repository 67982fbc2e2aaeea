import { indices, listOf } from "../../core/plain.js";
import { ROUNDING } from "../../core/ratio.js";
import { type Payoffs, valuesAt } from "./payoffs.js";

/**
 * For each agent and type, the types that have no third one between them and it, taking a type as the point of its
 * values (the Gabriel graph). A mechanism that rewards no lie to a neighbour rewards few others.
 */
export function neighboursOf(payoffs: Payoffs): Set<number>[][] {
  const { agents, types, outcomes, values } = payoffs;
  return listOf(agents, (agent) => {
    const distances = listOf(types, (type) =>
      Float64Array.from({ length: types }, (_, other) => {
        const [from, to] = [valuesAt(payoffs, agent, type), valuesAt(payoffs, agent, other)];
        let squares = 0;
        for (let at = 0; at < outcomes; at++) squares += (values[from + at] - values[to + at]) ** 2;
        return squares;
      }),
    );
    return distances.map((own) => {
      const isNeighbour = (other: number): boolean =>
        !own.some((toThird, third) => {
          const onward = distances[other][third];
          return toThird > 0 && onward > 0 && toThird + onward <= own[other] * (1 + ROUNDING);
        });
      return new Set(indices(types).filter(isNeighbour));
    });
  });
}
