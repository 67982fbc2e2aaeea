import { highs } from "../mip.js";
import { BranchAndBound } from "./branch-and-bound.js";
import { searchConfigurations } from "./configurations/search.js";
import { improveByMip } from "./integer-program.js";
import { anneal, greedySchedule } from "./local-search.js";
import { MachineFilling } from "./machine-filling.js";
import { findPrices, type Prices, priceError, usablePairs } from "./prices.js";
import { type Problem, type Schedule, toProblem } from "./problem.js";
import { TwoMachines } from "./two-machines.js";

export interface Makespan {
  readonly machineOf: readonly number[];
  readonly isProven: boolean;
  /** No schedule is shorter. */
  readonly bound: number;
}

/** Up to this many jobs, branch and bound is tried before any local search; up to the next, after it. */
const FEW_JOBS = 26;
const SOME_JOBS = 200;
const QUICK_NODES = 30_000;

/** How many steps of the other searches take about as long as one node of branch and bound. */
const STEPS_PER_NODE = 20;
const CONFIGURATION_STEPS_PER_NODE = 100;

/** Past this many variables HiGHS spends minutes before its first node, where no budget can stop it. */
const MOST_PAIRS = 2500;

function result({ unit, roundingError }: Problem, best: Schedule, bound: number): Makespan {
  return {
    machineOf: best.machineOf,
    isProven: bound >= best.makespan,
    bound: Math.max(0, bound - roundingError) * unit,
  };
}

/** Prices found for makespans below `makespan` bound those alone. */
const boundFrom = ({ machines, jobs, floor }: Problem, { value }: Prices, makespan: number): number =>
  Math.max(floor, Math.min(makespan, Math.ceil(value * (1 - priceError(machines + jobs)))));

async function searchHard(problem: Problem, start: Schedule, nodeBudget: number): Promise<Makespan> {
  const { machines, jobs } = problem;
  const cells = machines * jobs;
  const priceSteps = Math.max(20, Math.min(2000, 20 * jobs, 1e8 / cells));
  let prices = findPrices(problem, start.makespan, priceSteps);
  let bound = boundFrom(problem, prices, start.makespan);
  let best = anneal(problem, prices, start, bound, Math.min(20 * nodeBudget, 100 * jobs * jobs + 200 * cells));
  if (best.makespan > bound) {
    prices = findPrices(problem, best.makespan - 1, priceSteps, prices.weights);
    bound = Math.max(bound, boundFrom(problem, prices, best.makespan));
  }
  const attempt = (
    Search: typeof BranchAndBound | typeof MachineFilling | typeof TwoMachines,
    budget: number,
  ): void => {
    if (best.makespan <= bound) return;
    const search = new Search(problem, prices.weights, best, bound);
    if (search.run(budget)) bound = search.best.makespan;
    best = search.best;
  };
  const attemptConfigurations = (): void => {
    if (best.makespan <= bound) return;
    const pairs = usablePairs(problem, prices, best.makespan);
    if (new Set(pairs.map(([job]) => job)).size < jobs) bound = best.makespan;
    else if (pairs.length <= MOST_PAIRS)
      ({ best, bound } = searchConfigurations(problem, prices, best, bound, CONFIGURATION_STEPS_PER_NODE * nodeBudget));
  };
  // Branch and bound seldom finishes on a large instance, so there it waits for the search that usually does.
  const isLarge = jobs > 2 * FEW_JOBS && machines > 2;
  if (isLarge) attemptConfigurations();
  if (jobs <= 2 * FEW_JOBS && machines <= jobs) {
    if (jobs > FEW_JOBS) attempt(BranchAndBound, Math.min(nodeBudget, QUICK_NODES));
    attempt(MachineFilling, STEPS_PER_NODE * nodeBudget);
  }
  if (jobs <= SOME_JOBS) attempt(BranchAndBound, nodeBudget);
  if (machines === 2) attempt(TwoMachines, STEPS_PER_NODE * nodeBudget);
  if (!isLarge) attemptConfigurations();
  if (best.makespan <= bound) return result(problem, best, bound);

  const pairs = usablePairs(problem, prices, best.makespan);
  if (new Set(pairs.map(([job]) => job)).size < jobs) return result(problem, best, best.makespan);
  if (pairs.length > MOST_PAIRS) return result(problem, best, bound);
  // A node of HiGHS solves a linear program, and counts for as many of ours as that takes.
  const nodes = Math.floor(nodeBudget / (500 + 4 * pairs.length));
  if (nodes < 1) return result(problem, best, bound);
  const improved = improveByMip(await highs(), problem, pairs, best, nodes);
  return result(problem, improved.best, Math.max(bound, improved.bound));
}

/** The shortest schedule for `rows[machine][job]`. Small instances are answered at once, without a promise. */
export function minimizeMakespan(
  rows: readonly (readonly number[])[],
  nodeBudget: number,
): Makespan | Promise<Makespan> {
  const problem = toProblem(rows);
  const greedy = greedySchedule(problem);
  if (greedy.makespan <= problem.floor) return result(problem, greedy, greedy.makespan);
  if (problem.jobs > FEW_JOBS) return searchHard(problem, greedy, nodeBudget);
  const prices = findPrices(problem, greedy.makespan - 1, problem.jobs <= 9 ? 0 : 2 * problem.jobs);
  const search = new BranchAndBound(problem, prices.weights, greedy, boundFrom(problem, prices, greedy.makespan));
  if (search.run(Math.min(nodeBudget, QUICK_NODES))) return result(problem, search.best, search.best.makespan);
  return searchHard(problem, search.best, nodeBudget);
}
