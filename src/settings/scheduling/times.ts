import { zeros } from "../../core/plain.js";

/** A machine's time for each job; infinite where it cannot run it. */
export type Times = readonly number[];

/** Each job's machine. */
export type Allocation = readonly number[];

export function loadsOf(types: readonly Times[], allocation: Allocation): number[] {
  const loads = zeros(types.length);
  for (let job = 0; job < allocation.length; job++) loads[allocation[job]] += types[allocation[job]][job];
  return loads;
}

export function loadOf(times: Times, allocation: Allocation, machine: number): number {
  let load = 0;
  for (let job = 0; job < allocation.length; job++) if (allocation[job] === machine) load += times[job];
  return load;
}
