import { zeros } from "../../core/plain.js";
import { affordable } from "./prices.js";
import type { Problem, Schedule } from "./problem.js";

/** The loads after some jobs, the machine that took the last of them, and the state before it. */
interface State {
  readonly first: number;
  readonly second: number;
  readonly machine: number;
  readonly before?: State;
}

/** No more states are made than this, whatever the budget, so that they fit in a few hundred megabytes. */
const MOST_STATES = 2e6;

/**
 * Dynamic programming for two machines: after each job, it keeps the pairs of loads that no other pair beats on both.
 * Near ties, which defeat every bound, make for few distinct loads, and so are its easiest case.
 */
export class TwoMachines {
  constructor(
    private readonly problem: Problem,
    private readonly weights: readonly number[],
    public best: Schedule,
  ) {}

  /** Tells whether `best` is proven optimal within this many steps. */
  run(steps: number): boolean {
    const { jobs, times } = this.problem;
    const [firstWeight, secondWeight] = this.weights;
    const limit = this.best.makespan - 1;
    const budget = affordable(limit, jobs);
    const priceFrom = new Float64Array(jobs + 1);
    for (let job = jobs - 1; job >= 0; job--)
      priceFrom[job] = priceFrom[job + 1] + Math.min(firstWeight * times[2 * job], secondWeight * times[2 * job + 1]);

    let states: State[] = [{ first: 0, second: 0, machine: 0 }];
    let stepsLeft = Math.min(steps, MOST_STATES);
    for (let job = 0; job < jobs; job++) {
      stepsLeft -= states.length;
      if (stepsLeft < 0) return false;
      const next = [
        ...states.map((before) => ({
          first: before.first + times[2 * job],
          second: before.second,
          machine: 0,
          before,
        })),
        ...states.map((before) => ({
          first: before.first,
          second: before.second + times[2 * job + 1],
          machine: 1,
          before,
        })),
      ].sort((a, b) => a.first - b.first || a.second - b.second);
      states = [];
      for (const state of next) {
        const { first, second } = state;
        if (first > limit || second > limit || second >= (states.at(-1)?.second ?? Infinity)) continue;
        if (firstWeight * first + secondWeight * second + priceFrom[job + 1] <= budget) states.push(state);
      }
    }
    for (const last of states) {
      const makespan = Math.max(last.first, last.second);
      if (makespan >= this.best.makespan) continue;
      const machineOf = zeros(jobs);
      for (let job = jobs - 1, state = last; state.before; job--, state = state.before) machineOf[job] = state.machine;
      this.best = { machineOf, makespan };
    }
    return true;
  }
}
