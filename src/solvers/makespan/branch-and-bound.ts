import { indices, maxOf, zeros } from "../../core/plain.js";
import { affordable } from "./prices.js";
import type { Problem, Schedule } from "./problem.js";

/** For each machine, the nearest earlier one with the same times, or -1. */
function findTwins({ machines, jobs, times }: Problem): number[] {
  const twins: number[] = [];
  for (let machine = 0; machine < machines; machine++) {
    let twin = machine - 1;
    for (; twin >= 0; twin--) {
      let job = 0;
      while (job < jobs && times[job * machines + twin] === times[job * machines + machine]) job++;
      if (job === jobs) break;
    }
    twins.push(twin);
  }
  return twins;
}

/**
 * A depth-first search for ever shorter schedules. A branch ends when its jobs, each priced on the cheapest machine that
 * still has room for it, cost more than the machines' time is worth.
 */
export class BranchAndBound {
  best: Schedule;
  private nodesLeft = 0;
  private limit: number;
  private readonly machines: number;
  private readonly jobs: number;
  /** By job, its machines from cheapest to dearest, with its time and price on each. */
  private readonly choice: number[];
  private readonly time: number[];
  private readonly price: number[];
  private readonly loads: number[];
  private readonly order: number[];
  private readonly machineOf: number[];
  private readonly twins: number[];

  constructor(
    problem: Problem,
    weights: readonly number[],
    start: Schedule,
    private readonly floor: number,
  ) {
    const { machines, jobs, times } = problem;
    const choice = new Array<number>(times.length);
    const time = times.slice();
    const price = times.slice();
    this.choice = choice;
    this.time = time;
    this.price = price;
    this.loads = zeros(machines);
    this.order = indices(jobs);
    this.machineOf = zeros(jobs);
    this.machines = machines;
    this.jobs = jobs;
    this.best = start;
    this.limit = start.makespan - 1;
    this.twins = findTwins(problem);
    for (let job = 0; job < jobs; job++) {
      for (let machine = 0; machine < machines; machine++) {
        const own = times[job * machines + machine];
        const cost = own * weights[machine];
        let place = job * machines + machine;
        for (; place > job * machines && price[place - 1] > cost; place--) {
          choice[place] = choice[place - 1];
          time[place] = time[place - 1];
          price[place] = price[place - 1];
        }
        choice[place] = machine;
        time[place] = own;
        price[place] = cost;
      }
    }
  }

  /** Tells whether `best` is proven optimal within this many nodes. */
  run(nodes: number): boolean {
    this.nodesLeft = nodes;
    if (this.limit >= this.floor) this.search(0, 0);
    return this.nodesLeft >= 0 || this.limit < this.floor;
  }

  private search(depth: number, spent: number): void {
    const { machines, jobs, choice, time, price, loads, order, limit } = this;
    if (depth === jobs) {
      this.best = {
        machineOf: this.machineOf.slice(),
        makespan: maxOf(loads),
      };
      this.limit = this.best.makespan - 1;
      return;
    }
    if (--this.nodesLeft < 0) return;

    // Branch on the job that is dearest to move from its cheapest machine, large jobs first.
    const budget = affordable(limit);
    let cost = spent;
    let urgent = depth;
    let urgency = -1;
    let urgentCell = 0;
    for (let place = depth; place < jobs; place++) {
      let cell = order[place] * machines;
      const end = cell + machines;
      while (cell < end && loads[choice[cell]] + time[cell] > limit) cell++;
      if (cell === end) return;
      cost += price[cell];
      if (cost > budget) return;
      let next = cell + 1;
      while (next < end && loads[choice[next]] + time[next] > limit) next++;
      const second = next < end ? price[next] : Infinity;
      if (second > urgency) {
        urgency = second;
        urgent = place;
        urgentCell = cell;
      }
    }

    const job = order[urgent];
    order[urgent] = order[depth];
    order[depth] = job;
    const others = cost - price[urgentCell];
    for (let cell = urgentCell; cell < (job + 1) * machines && others + price[cell] <= affordable(this.limit); cell++) {
      const machine = choice[cell];
      if (loads[machine] + time[cell] > this.limit || this.hasEqualTwin(machine)) continue;
      const load = loads[machine];
      loads[machine] += time[cell];
      this.machineOf[job] = machine;
      const before = this.limit;
      this.search(depth + 1, spent + price[cell]);
      loads[machine] = load;
      if (this.nodesLeft < 0 || this.limit < this.floor) return;
      if (this.limit < before && loads.some((load) => load > this.limit)) return;
    }
  }

  /** Of identical machines with equal loads, only the first needs trying. */
  private hasEqualTwin(machine: number): boolean {
    for (let twin = this.twins[machine]; twin >= 0; twin = this.twins[twin]) {
      if (this.loads[twin] === this.loads[machine]) return true;
    }
    return false;
  }
}
