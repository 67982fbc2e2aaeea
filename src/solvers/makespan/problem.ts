import { wholeDivisor } from "../divisor.js";

/** Scheduling on unrelated machines, in whole numbers: sums are exact, and the unit of time cannot steer the search. */
export interface Problem {
  readonly machines: number;
  readonly jobs: number;
  /** `times[job * machines + machine]`. A typed array would cost a small solve a tenth of its time to allocate. */
  readonly times: readonly number[];
  /** What 1 stands for. */
  readonly unit: number;
  /** How far rounding may have moved a makespan, in units. */
  readonly roundingError: number;
  /** No makespan is less. */
  readonly floor: number;
}

export interface Schedule {
  readonly machineOf: readonly number[];
  readonly makespan: number;
}

/** Where times share no divisor, a lower bound on the makespan is cut into this many units. */
const GRID = 2 ** 38;
const MOST_UNITS_IN_A_TIME = 1e6;

const fractionOf = (value: number): number => value - Math.floor(value);

/** The largest number of which all finite times are whole multiples, up to rounding; 0 if it would be tiny. */
function commonDivisor(times: readonly number[], largest: number): number {
  let parts = 1;
  for (const time of times) {
    if (time === Infinity) continue;
    const scaled = (time / largest) * parts;
    // Continued fractions find the least multiplier that makes `scaled` whole.
    let rest = fractionOf(scaled);
    let before = 0;
    let multiplier = 1;
    while (Math.abs(scaled * multiplier - Math.round(scaled * multiplier)) > 4e-15 * scaled * multiplier) {
      const next = Math.floor(1 / rest) * multiplier + before;
      before = multiplier;
      multiplier = next;
      rest = fractionOf(1 / rest);
      if (!(parts * multiplier <= MOST_UNITS_IN_A_TIME)) return 0;
    }
    parts *= multiplier;
  }
  return largest / parts;
}

export function toProblem(rows: readonly (readonly number[])[]): Problem {
  const machines = rows.length;
  const jobs = rows[0].length;
  const times = new Array<number>(machines * jobs);
  let total = 0;
  let longest = 0;
  let largest = 0;
  for (let job = 0; job < jobs; job++) {
    let least = Infinity;
    for (let machine = 0; machine < machines; machine++) {
      const time = rows[machine][job];
      times[job * machines + machine] = time;
      if (time < least) least = time;
      if (time > largest && time < Infinity) largest = time;
    }
    total += least;
    if (least > longest) longest = least;
  }
  const floor = Math.max(longest, total / machines);
  // Every job on its fastest machine takes no longer than `total`, so a longer time is of no use.
  const useful = total * (1 + 1e-9);
  // Whole numbers are never rounded, as long as a makespan can be counted without error.
  const whole = floor <= Number.MAX_SAFE_INTEGER ? wholeDivisor(times) : 0;
  const divisor = whole || (largest > 0 ? commonDivisor(times, largest) : 1);
  const unit = divisor || floor / GRID || Number.MIN_VALUE;
  for (let cell = 0; cell < times.length; cell++)
    times[cell] = times[cell] > useful ? Infinity : Math.round(times[cell] / unit);
  const roundingError = divisor ? 0 : jobs / 2;
  return {
    machines,
    jobs,
    times,
    unit,
    roundingError,
    floor: Math.max(0, Math.ceil((floor / unit) * (1 - 1e-12) - roundingError)),
  };
}

export function scheduleOf({ machines, jobs, times }: Problem, machineOf: readonly number[]): Schedule {
  const loads = new Float64Array(machines);
  for (let job = 0; job < jobs; job++) loads[machineOf[job]] += times[job * machines + machineOf[job]];
  return { machineOf, makespan: loads.reduce((most, load) => Math.max(most, load), 0) };
}
