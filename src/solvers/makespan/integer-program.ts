import { indices, sum } from "../../core/plain.js";
import { type Column, type Highs, minimize, type Program } from "../mip.js";
import { type Problem, type Schedule, scheduleOf } from "./problem.js";

/** Larger makespans are scaled down to this, because HiGHS's tolerances are absolute. */
const SCALE = 1e4;

/** HiGHS takes a fraction within 1e-6 for whole, and can misjudge a makespan by as much. This is ten times that. */
const MARGIN = 1e-5;

/** A few rounds rule out the schedules that lie within the margin by chance. Near ties by design would take thousands. */
const MOST_ROUNDS = 6;

type Pair = readonly [job: number, machine: number];

/** The least makespan up to `limit`. Each of the `overloads` is a set of pairs that must not all be used. */
function programOf(
  { machines, jobs, times }: Problem,
  pairs: readonly Pair[],
  overloads: readonly ReadonlySet<Pair>[],
  limit: number,
  unit: number,
): Program {
  const machineRows = indices(machines).map((machine) => jobs + machine);
  const columns: Column[] = pairs.map((pair) => {
    const [job, machine] = pair;
    const cuts = overloads.flatMap((overload, at) => (overload.has(pair) ? [jobs + machines + at] : []));
    return {
      cost: 0,
      upper: 1,
      isWhole: true,
      rows: [job, jobs + machine, ...cuts],
      coefficients: [1, times[job * machines + machine] / unit, ...cuts.map(() => 1)],
    };
  });
  columns.push({
    cost: 1,
    upper: limit / unit,
    isWhole: unit === 1,
    rows: machineRows,
    coefficients: machineRows.map(() => -1),
  });
  const once = new Array<number>(jobs).fill(1);
  const rooms = [...machineRows.map(() => 0), ...overloads.map(({ size }) => size - 1)];
  return { columns, rowLower: [...once, ...rooms.map(() => -Infinity)], rowUpper: [...once, ...rooms] };
}

/**
 * Looks for a schedule shorter than `start` among the given pairs, and gives a bound that holds for all schedules.
 * HiGHS is believed only up to the margin. Where that leaves a gap, the sets of jobs that are known to take too long
 * are forbidden and it is asked again, until it finds nothing even within the margin.
 */
export function improveByMip(
  solver: Highs,
  problem: Problem,
  pairs: readonly Pair[],
  start: Schedule,
  nodes: number,
): { best: Schedule; bound: number } {
  const { machines, times } = problem;
  const unit = Math.max(1, start.makespan / SCALE);
  const margin = MARGIN * start.makespan;
  const overloads: Set<Pair>[] = [];
  const forbidOverloads = ({ machineOf }: Schedule, makespan: number): void => {
    for (const machine of indices(machines)) {
      const own = pairs.filter((pair) => pair[1] === machine && machineOf[pair[0]] === machine);
      if (sum(own.map(([job]) => times[job * machines + machine])) >= makespan) overloads.push(new Set(own));
    }
  };
  let [best, bound] = [start, 0];
  for (let round = 0; round < MOST_ROUNDS && bound < best.makespan; round++) {
    const limit = best.makespan - 1 + (round === 0 ? 0 : Math.floor(margin));
    const answer = minimize(solver, programOf(problem, pairs, overloads, limit, unit), nodes);
    bound = Math.max(bound, Math.ceil(Math.min(answer.bound * unit, limit + 1) - margin));
    const { values } = answer;
    const machineOf = best.machineOf.slice();
    for (const [column, [job, machine]] of pairs.entries())
      if (values && values[column] > 0.5) machineOf[job] = machine;
    const found = scheduleOf(problem, machineOf);
    if (found.makespan < best.makespan) best = found;
    if (!answer.isProven) break;
    forbidOverloads(found, best.makespan);
  }
  return { best, bound: Math.min(best.makespan, bound) };
}
