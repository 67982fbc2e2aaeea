import { listOf } from "../../../core/plain.js";
import { type Prices, usablePairs } from "../prices.js";
import type { Problem, Schedule } from "../problem.js";
import { findValuation, firstValues } from "./job-values.js";
import { type Budget, Knapsack } from "./knapsack.js";
import { shortestPartition } from "./partition.js";

/** The work grows steeply with a limit's distance above the optimum, so limits are tried in this many even steps. */
const LIMITS_TRIED = 12;

function knapsacksWithin(limit: number, problem: Problem, prices: Prices, budget: Budget): Knapsack[] {
  const { machines, jobs, times } = problem;
  const usable = listOf(machines, (): number[] => []);
  for (const [job, machine] of usablePairs(problem, prices, limit + 1)) usable[machine].push(job);
  return usable.map((own, machine) => {
    const ownTimes = listOf(jobs, (job) => times[job * machines + machine]);
    return new Knapsack(own, ownTimes, limit, budget);
  });
}

/**
 * Asks for a schedule within ever higher limits, from `floor` up to the makespan of `start`. A configuration is a set
 * of jobs that one machine can finish within the limit. A bound over whole configurations is far tighter than one that
 * may split jobs, and leaves so few of them that they can be listed and combined.
 */
export function searchConfigurations(
  problem: Problem,
  prices: Prices,
  start: Schedule,
  floor: number,
  steps: number,
): { best: Schedule; bound: number } {
  const budget = { steps };
  let values: readonly number[] = firstValues(problem, prices, start.makespan);
  let bound = floor;
  for (let stepsUp = LIMITS_TRIED; bound < start.makespan; stepsUp--) {
    const limit = bound + Math.floor((start.makespan - 1 - bound) / stepsUp);
    const knapsacks = knapsacksWithin(limit, problem, prices, budget);
    const valuation = findValuation(knapsacks, values, budget);
    if (!valuation) break;
    const found = shortestPartition(knapsacks, valuation, budget);
    if (budget.steps < 0) return { best: found ?? start, bound };
    if (found) return { best: found, bound: found.makespan };
    bound = limit + 1;
    values = valuation.values;
  }
  return { best: start, bound };
}
