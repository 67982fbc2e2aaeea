import { zeros } from "../../core/plain.js";
import type { Prices } from "./prices.js";
import { type Problem, type Schedule, scheduleOf } from "./problem.js";

/** Each job in turn goes where it would end soonest, counting its own time twice so that slow machines are avoided. */
export function greedySchedule(problem: Problem): Schedule {
  const { machines, jobs, times } = problem;
  const loads = zeros(machines);
  const machineOf = zeros(jobs);
  let makespan = 0;
  for (let job = 0, cell = 0; job < jobs; job++, cell += machines) {
    let best = 0;
    for (let machine = 1; machine < machines; machine++) {
      if (loads[machine] + 2 * times[cell + machine] < loads[best] + 2 * times[cell + best]) best = machine;
    }
    machineOf[job] = best;
    loads[best] += times[cell + best];
    makespan = Math.max(makespan, loads[best]);
  }
  return { machineOf, makespan };
}

/** How many times its price a machine's time costs beyond the target. */
const OVERTIME = 3;
const PASSES = 4;

/** For each job, the machines on which it could be in a better schedule, cheapest first. */
function candidatesOf({ machines, jobs, times }: Problem, { weights, value }: Prices, makespan: number): number[][] {
  const all = [...weights.keys()];
  return Array.from({ length: jobs }, (_, job) => {
    const price = (machine: number): number => weights[machine] * times[job * machines + machine];
    const able = all
      .filter((machine) => times[job * machines + machine] <= makespan)
      .sort((a, b) => price(a) - price(b));
    return able.filter((machine) => price(machine) - price(able[0]) <= Math.max(0, makespan - value));
  });
}

/** One cooling of simulated annealing over moves and swaps, on the priced loads with overtime beyond a target. */
function cool(problem: Problem, prices: Prices, start: Schedule, floor: number, steps: number, seed: number): Schedule {
  const { machines, jobs, times } = problem;
  const { weights } = prices;
  const candidates = candidatesOf(problem, prices, start.makespan);
  const machineOf = start.machineOf.slice();
  const loads = new Float64Array(machines);
  const members: number[][] = Array.from({ length: machines }, () => []);
  const placeOf = new Int32Array(jobs);
  const add = (job: number, machine: number): void => {
    machineOf[job] = machine;
    placeOf[job] = members[machine].push(job) - 1;
    loads[machine] += times[job * machines + machine];
  };
  const move = (job: number, to: number): void => {
    const from = machineOf[job];
    const last = members[from].pop() ?? job;
    if (last !== job) members[from][placeOf[job]] = last;
    placeOf[last] = placeOf[job];
    loads[from] -= times[job * machines + from];
    add(job, to);
  };
  for (let job = 0; job < jobs; job++) add(job, machineOf[job]);

  // A machine that is nearly free must still not run late.
  const penalties = weights.map((weight) => OVERTIME * Math.max(weight, 0.1 / machines));
  let best = start;
  const targetFor = (makespan: number): number =>
    Math.min(makespan - 1, Math.ceil(makespan - 0.4 * (makespan - floor)));
  let target = targetFor(best.makespan);
  const energy = (machine: number, load: number): number =>
    weights[machine] * load + (load > target ? penalties[machine] * (load - target) : 0);
  let state = seed;
  const random = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };

  let heat = (0.4 * floor) / jobs;
  const cooling = 0.004 ** (1 / steps);
  for (let step = 0; step < steps && best.makespan > floor; step++, heat *= cooling) {
    const job = Math.floor(random() * jobs);
    const from = machineOf[job];
    const to = candidates[job][Math.floor(random() * random() * candidates[job].length)];
    if (to === from) continue;
    const other =
      members[to].length > 0 && random() < 0.7 ? members[to][Math.floor(random() * members[to].length)] : -1;
    const fromLoad = loads[from] - times[job * machines + from] + (other < 0 ? 0 : times[other * machines + from]);
    const toLoad = loads[to] + times[job * machines + to] - (other < 0 ? 0 : times[other * machines + to]);
    const rise = energy(from, fromLoad) + energy(to, toLoad) - energy(from, loads[from]) - energy(to, loads[to]);
    if (rise > 12 * heat || (rise > 0 && random() > Math.exp(-rise / heat))) continue;
    const relieves = Math.max(loads[from], loads[to]) >= best.makespan && Math.max(fromLoad, toLoad) < best.makespan;
    move(job, to);
    if (other >= 0) move(other, from);
    if (relieves && loads.every((load) => load < best.makespan)) {
      best = scheduleOf(problem, machineOf.slice());
      target = targetFor(best.makespan);
    }
  }
  return best;
}

/** The best schedule met in about `steps` steps. Each pass narrows the machines that the next one tries. */
export function anneal(problem: Problem, prices: Prices, start: Schedule, floor: number, steps: number): Schedule {
  let best = start;
  for (let pass = 0; pass < PASSES && best.makespan > floor; pass++) {
    best = cool(problem, prices, best, floor, Math.ceil((steps * 2 ** pass) / (2 ** PASSES - 1)), 0x9e3779b9 + pass);
  }
  return best;
}
