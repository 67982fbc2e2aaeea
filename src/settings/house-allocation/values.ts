import { indices, maxOf, memoize, minOf, sum } from "../../core/plain.js";

/** An agent's value for each house. */
export type Values = readonly number[];

/** Each agent's house. */
export type Matching = readonly (number | null)[];

export const valueOfHouse = (values: Values, house: number | null): number => (house === null ? 0 : values[house]);

/** Each leaves a row that is already normal as it is, so that a saved row reads back the same. */
export const NORMALIZATIONS: Record<string, (values: Values) => Values> = {
  none: (values) => values,
  "unit-range"(values) {
    const [least, greatest] = [minOf(values), maxOf(values)];
    if (least === 0 && greatest === 1) return values;
    return values.map((value) => (least === greatest ? 1 : (value - least) / (greatest - least)));
  },
  "unit-sum"(values) {
    const total = sum(values);
    if (Math.abs(total - 1) <= values.length * Number.EPSILON) return values;
    return values.map((value) => (total === 0 ? 1 / values.length : value / total));
  },
};

/** The houses from best to worst; among equals, the lowest index first. */
export const rankingOf = (values: Values): readonly number[] =>
  indices(values.length).sort((a, b) => values[b] - values[a] || a - b);

/** Each agent's ranking, sorted when it is first asked for. */
export const rankingsOf = memoize((reports: readonly Values[]): ((agent: number) => readonly number[]) => {
  const rankings = new Array<readonly number[] | undefined>(reports.length);
  return (agent) => {
    rankings[agent] ??= rankingOf(reports[agent]);
    return rankings[agent];
  };
});

/** The best house that is not taken, the lowest index among equals; -1 if all are. */
export function bestFreeHouse(values: Values, isTaken: Uint8Array): number {
  let best = -1;
  let most = -1;
  for (let house = 0; house < values.length; house++) {
    if (values[house] > most && !isTaken[house]) {
      most = values[house];
      best = house;
    }
  }
  return best;
}
