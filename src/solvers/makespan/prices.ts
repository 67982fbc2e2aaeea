import { listOf, sum, zeros } from "../../core/plain.js";
import type { Problem } from "./problem.js";

/**
 * A price for each machine's time, adding up to 1. A makespan is at least the priced mean of the loads, and so at least
 * `value`: the sum of each job's cheapest price. The best prices are the duals of the linear relaxation.
 */
export interface Prices {
  readonly weights: readonly number[];
  readonly value: number;
}

/** Sends each job where it is cheapest, among the machines that can run it within `limit`. */
function cheapestLoads(
  { machines, jobs, times }: Problem,
  weights: readonly number[],
  limit: number,
  loads: number[],
): number {
  for (let machine = 0; machine < machines; machine++) loads[machine] = 0;
  let value = 0;
  for (let job = 0, cell = 0; job < jobs; job++, cell += machines) {
    let least = Infinity;
    let chosen = 0;
    for (let machine = 0; machine < machines; machine++) {
      const time = times[cell + machine];
      const price = weights[machine] * time;
      if (price < least && time <= limit) {
        least = price;
        chosen = machine;
      }
    }
    value += least;
    loads[chosen] += times[cell + chosen];
  }
  return value;
}

/** Raises the price of overloaded machines, by ever smaller steps. The bound holds for makespans up to `limit`. */
export function findPrices(problem: Problem, limit: number, steps: number, start?: readonly number[]): Prices {
  const { machines } = problem;
  const weights = start?.slice() ?? listOf(machines, () => 1 / machines);
  const loads = zeros(machines);
  let best = { weights: weights.slice(), value: cheapestLoads(problem, weights, limit, loads) };
  const decay = (steps > 100 ? 0.001 : 0.05) ** (1 / steps);
  for (let step = 0, rate = 0.4; step < steps && best.value > 0 && best.value < Infinity; step++, rate *= decay) {
    let total = 0;
    for (let machine = 0; machine < machines; machine++) {
      weights[machine] = Math.max(1e-12, weights[machine] * (1 + rate * Math.min(2, loads[machine] / best.value - 1)));
      total += weights[machine];
    }
    for (let machine = 0; machine < machines; machine++) weights[machine] /= total;
    const value = cheapestLoads(problem, weights, limit, loads);
    if (value > best.value) best = { weights: weights.slice(), value };
  }
  return best;
}

/** The share of a sum of prices that may be rounding error. It grows with the terms once they are hundreds. */
export const priceError = (terms = 0): number => Math.max(1e-13, terms * Number.EPSILON);

/** The most that the jobs of a schedule within `limit` can cost together, allowing for rounding in the prices. */
export const affordable = (limit: number, terms = 0): number => limit * (1 + priceError(terms));

/** The pairs of job and machine that a schedule shorter than `makespan` could use: their extra price must fit the gap. */
export function usablePairs(
  { machines, jobs, times }: Problem,
  { weights }: Prices,
  makespan: number,
): [job: number, machine: number][] {
  const price = (job: number, machine: number): number =>
    times[job * machines + machine] < makespan ? weights[machine] * times[job * machines + machine] : Infinity;
  const cheapest = Array.from({ length: jobs }, (_, job) =>
    weights.reduce((least, _, machine) => Math.min(least, price(job, machine)), Infinity),
  );
  const gap = affordable(makespan - 1, machines + jobs) - sum(cheapest);
  return cheapest.flatMap((least, job) =>
    [...weights.keys()]
      .filter((machine) => price(job, machine) - least <= gap)
      .map((machine): [number, number] => [job, machine]),
  );
}
