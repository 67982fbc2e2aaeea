import { sequences } from "../../core/iterables.js";
import { around, asAmount, type Moves, SCALINGS, type Situation } from "../../core/moves.js";
import { indices, listOf, maxOf, minOf, sum } from "../../core/plain.js";
import { between, pick, randomIndex } from "../../core/random.js";
import { areAmounts, readAmount, readEach, readList } from "../../core/read.js";
import type { ValueSpace } from "../../core/value-space.js";
import { largestIn } from "../common.js";
import type { Allocation, Times } from "./times.js";

/** A machine never lies about which jobs it can run: that could leave a job with one bidder. */
function withTimes(times: Times, numbers: readonly number[]): Times {
  const changed = times.slice();
  for (let job = 0; job < times.length; job++) if (times[job] < Infinity) changed[job] = asAmount(numbers[job]);
  return changed;
}

const mapTimes = (times: Times, change: (time: number, job: number) => number): Times =>
  withTimes(times, times.map(change));

const scaled = (times: Times, factor: number): Times => mapTimes(times, (time) => time * factor);

function* lies({ agent, type, reports }: Situation<Times, Allocation>): Generator<Times> {
  const machines = reports.length;
  const rivals = type.map((_, job) =>
    minOf(reports.map((times, machine) => (machine === agent ? Infinity : times[job]))),
  );
  // Just below the best rival: first only for the jobs that it would win anyway.
  yield mapTimes(type, (time, job) => Math.max(time, rivals[job] * (1 - 1e-6)));
  for (const factor of [...SCALINGS, 0]) yield scaled(type, factor);
  for (const factor of [1 - 1e-6, 1 + 1e-6]) yield mapTimes(type, (_, job) => rivals[job] * factor);
  const guesses = [
    (job: number) => [0, 1000 * maxOf([type[job], rivals[job]]) || 1],
    (job: number) => around(rivals[job], rivals[job]),
    (job: number) => [
      type[job] / 2,
      type[job] * 2,
      ...[machines, 1 / machines].flatMap((weight) => around(weight * rivals[job], rivals[job])),
    ],
  ];
  for (const guess of guesses) {
    for (const job of indices(type.length)) for (const time of guess(job)) yield withTimes(type, type.with(job, time));
  }
}

export const readTime = (raw: unknown): number => (raw === Infinity || raw === "inf" ? Infinity : readAmount(raw));

export const timesSpace = (jobs: number): ValueSpace<Times> => ({
  read(raw) {
    const row = readList(raw, "a time for each job", jobs);
    return areAmounts(row) ? row : readEach(row, readTime);
  },
  draw: (random) => listOf(jobs, () => between(random, 1, 100)),
  numbers: (times) => times,
  withNumbers: withTimes,
  numbersLike: (times, model) => times.map((time, job) => (time === Infinity ? model[job] : time)),
  madeOf: (numbers) => sequences(jobs, () => numbers),
});

export const schedulingMoves: Moves<Times, Allocation> = {
  scale: largestIn,
  lies,
  // A machine that is paid for its time leans to overstating it.
  distort: scaled,
  stake: (_, machine, allocation) => allocation.map((owner) => owner === machine),
  nudgeOutcome(allocation, step, random, types) {
    const nudged = [...allocation];
    for (let moved = 0; moved < Math.max(1, Math.min(1, step) * allocation.length * random()); moved++) {
      const job = randomIndex(random, allocation.length);
      nudged[job] = pick(
        random,
        indices(types.length).filter((machine) => types[machine][job] < Infinity),
      );
    }
    return nudged;
  },
  worstOutcome(types) {
    const totals = types.map(sum);
    const slowest = totals.indexOf(maxOf(totals));
    return types[0].map(() => slowest);
  },
  withoutAgent: (allocation, agent) =>
    allocation.map((machine) => (machine >= agent ? Math.max(0, machine - 1) : machine)),
  withoutPart: {
    type: (times, job) => times.toSpliced(job, 1),
    outcome: (allocation, job) => allocation.toSpliced(job, 1),
  },
};
