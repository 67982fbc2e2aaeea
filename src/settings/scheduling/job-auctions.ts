import type { Settlement } from "../../core/decision.js";
import { zeros } from "../../core/plain.js";
import type { Allocation, Times } from "./times.js";

export type Weights = (machine: number, job: number) => number;

/**
 * Weighted times within a few last bits of each other are a tie. Perfect predictions make them equal by design, yet
 * (a/b)·b need not be a in floating point; and a change of unit must not break a tie either.
 */
export const TIE = 1 + 2 ** -50;

/**
 * Gives each job to the least weighted time, and pays the winner the most that it could have reported and still won.
 * Ties go to the job's machine in each of `preferences` in turn, and then to the lowest index.
 */
export function auctionJobs(
  reports: readonly Times[],
  weight: Weights,
  preferences: readonly Allocation[] = [],
): Settlement<Allocation> {
  const outcome: number[] = [];
  const payments = zeros(reports.length);
  for (let job = 0; job < reports[0].length; job++) {
    let winner = 0;
    let least = Infinity;
    let second = Infinity;
    for (let machine = 0; machine < reports.length; machine++) {
      const cost = weight(machine, job) * reports[machine][job];
      if (cost < least) {
        second = least;
        least = cost;
        winner = machine;
      } else if (cost < second) second = cost;
    }
    const isTie = second <= least * TIE;
    if (isTie) {
      const ties = (machine: number): boolean =>
        machine >= 0 && weight(machine, job) * reports[machine][job] <= least * TIE;
      winner =
        preferences.map((preferred) => preferred[job]).find(ties) ?? reports.findIndex((_, machine) => ties(machine));
    }
    outcome.push(winner);
    payments[winner] -= isTie ? reports[winner][job] : second / weight(winner, job);
  }
  return { outcome, payments };
}
