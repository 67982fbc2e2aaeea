import { listOf, sum, zeros } from "../../../core/plain.js";
import type { Prices } from "../prices.js";
import type { Problem } from "../problem.js";
import type { Budget, Knapsack } from "./knapsack.js";

/**
 * Lagrange multipliers for "each job runs once". Give each job a value, and let each machine take the most valuable
 * jobs that it can finish. A schedule collects every value, so none exists if the machines collect less in all.
 */
export interface Valuation {
  /** By job, a positive whole number, so that every sum is exact. */
  readonly values: readonly number[];
  /** By machine, the most that it can collect. */
  readonly most: readonly number[];
  /** What the machines collect beyond the total of the values. */
  readonly surplus: number;
}

/** The values add up to about this: fine enough to lose nothing, and far from where sums would be rounded. */
const TOTAL_VALUE = 2 ** 36;

/** The subgradient method's schedule, tuned on uniform times from 5 × 50 to 20 × 200. */
const ITERATIONS = 200;
const FIRST_RATE = 0.015;
const LAST_RATE = 0.0005;
const MOMENTUM = 0.5;

function normalized(values: readonly number[]): number[] {
  const scale = TOTAL_VALUE / (sum(values) || 1);
  return values.map((value) => Math.max(1, Math.round(value * scale)));
}

/** Halfway between each job's two lowest prices, where one machine wants it and the next does not. */
export function firstValues({ machines, jobs, times }: Problem, { weights }: Prices, limit: number): number[] {
  return normalized(
    listOf(jobs, (job) => {
      const priceOn = (machine: number): number => Math.min(limit, weights[machine] * times[job * machines + machine]);
      const [lowest, second = lowest] = listOf(machines, priceOn).sort((a, b) => a - b);
      return (lowest + second) / 2;
    }),
  );
}

/** The most valuable set of jobs. `known` is one that fits, which cuts the search short. */
function bestSet(knapsack: Knapsack, values: readonly number[], known: readonly number[]): readonly number[] {
  let best = known;
  knapsack.visitSets(values, valueOfSet(known, values) + 1, (jobs, value) => {
    best = [...jobs];
    return value + 1;
  });
  return best;
}

const valueOfSet = (jobs: readonly number[], values: readonly number[]): number =>
  jobs.reduce((total, job) => total + values[job], 0);

/**
 * Looks for the least surplus, by raising the values of jobs that no machine takes and lowering those that several
 * take. Undefined if the budget runs out.
 */
export function findValuation(
  knapsacks: readonly Knapsack[],
  start: readonly number[],
  budget: Budget,
): Valuation | undefined {
  const direction = zeros(start.length);
  let values = start;
  let taken: (readonly number[])[] = knapsacks.map(() => []);
  let best: Valuation = { values, most: [], surplus: Infinity };
  for (let iteration = 0; iteration < ITERATIONS && best.surplus >= 0; iteration++) {
    taken = knapsacks.map((knapsack, machine) => bestSet(knapsack, values, taken[machine]));
    if (budget.steps < 0) return undefined;
    const most = taken.map((jobs) => valueOfSet(jobs, values));
    const surplus = sum(most) - sum(values);
    if (surplus < best.surplus) best = { values, most, surplus };

    for (let job = 0; job < direction.length; job++) direction[job] = MOMENTUM * direction[job] + 1;
    for (const jobs of taken) for (const job of jobs) direction[job]--;
    const rate = FIRST_RATE * (LAST_RATE / FIRST_RATE) ** (iteration / ITERATIONS);
    values = normalized(values.map((value, job) => value * Math.exp(rate * direction[job])));
  }
  return best;
}
