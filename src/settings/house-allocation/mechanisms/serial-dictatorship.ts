import { NO_PARAMS } from "../../../core/params.js";
import { indices } from "../../../core/plain.js";
import { favouriteBound, houseMechanism } from "../setting.js";
import { bestFreeHouse, type Matching, type Values } from "../values.js";

export function pickInTurn(reports: readonly Values[], order: readonly number[]): Matching {
  const isTaken = new Uint8Array(reports[0].length);
  const outcome = new Array<number | null>(reports.length).fill(null);
  for (const agent of order.slice(0, isTaken.length)) {
    const house = bestFreeHouse(reports[agent], isTaken);
    isTaken[house] = 1;
    outcome[agent] = house;
  }
  return outcome;
}

/**
 * The agents take their best free houses in index order. A report affects only the agent's own pick and later ones, so
 * no lie pays. No parameters.
 */
export const serialDictatorship = houseMechanism({
  name: "serial-dictatorship",
  about: "Agents pick in index order. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof", "pareto-efficient"],
  needsAdvice: false,
  run: ({ reports }) => ({ outcome: pickInTurn(reports, indices(reports.length)) }),
  guarantee: ({ market }) => favouriteBound(market),
});
