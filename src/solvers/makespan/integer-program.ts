import { sum } from "../../core/plain.js";
import { type Column, type Highs, minimize } from "../mip.js";
import { affordable, type Prices } from "./prices.js";
import { type Problem, type Schedule, scheduleOf } from "./problem.js";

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
  const gap = affordable(makespan - 1) - sum(cheapest);
  return cheapest.flatMap((least, job) =>
    [...weights.keys()]
      .filter((machine) => price(job, machine) - least <= gap)
      .map((machine): [number, number] => [job, machine]),
  );
}

/** Larger makespans are scaled down to this. HiGHS's tolerances are absolute, and can still hide a relative 1e-7. */
const SCALE = 1e4;

/** Looks for a schedule shorter than `start` among the given pairs, and gives a bound that holds for all schedules. */
export function improveByMip(
  solver: Highs,
  problem: Problem,
  pairs: readonly [number, number][],
  start: Schedule,
  nodes: number,
): { best: Schedule; bound: number } {
  const { machines, jobs, times } = problem;
  const unit = Math.max(1, start.makespan / SCALE);
  const machineRows = Array.from({ length: machines }, (_, machine) => jobs + machine);
  const columns: Column[] = [
    ...pairs.map(([job, machine]) => ({
      cost: 0,
      upper: 1,
      isWhole: true,
      rows: [job, jobs + machine],
      coefficients: [1, times[job * machines + machine] / unit],
    })),
    {
      cost: 1,
      upper: (start.makespan - 1) / unit,
      isWhole: unit === 1,
      rows: machineRows,
      coefficients: machineRows.map(() => -1),
    },
  ];
  const once = new Array<number>(jobs).fill(1);
  const program = {
    columns,
    rowLower: [...once, ...machineRows.map(() => -Infinity)],
    rowUpper: [...once, ...machineRows.map(() => 0)],
  };
  const { values, bound, isProven } = minimize(solver, program, nodes);

  const machineOf = start.machineOf.slice();
  for (const [column, [job, machine]] of pairs.entries()) if (values && values[column] > 0.5) machineOf[job] = machine;
  const found = scheduleOf(problem, machineOf);
  const best = found.makespan < start.makespan ? found : start;
  // HiGHS takes a fraction within 1e-6 for whole, so its proof counts only if its schedule is as short as it says.
  const holds = isProven && best.makespan <= bound * unit * (1 + 1e-9);
  return { best, bound: holds ? best.makespan : Math.min(best.makespan, Math.ceil(bound * unit * (1 - 1e-7))) };
}
