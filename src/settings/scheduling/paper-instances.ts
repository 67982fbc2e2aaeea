import { z } from "../../core/params.js";
import { indices, listOf } from "../../core/plain.js";
import { demand, epsilonKey, paperInstance } from "../paper-instance.js";

const matrix = (machines: number, jobs: number, time: (machine: number, job: number) => number): number[][] =>
  listOf(machines, (machine) => listOf(jobs, (job) => time(machine, job)));

export const lemma8 = paperInstance({
  name: "lemma-8",
  about: "The last machine is predicted a hair slower than the rest, and is a hair faster.",
  params: z.strictObject({ epsilon: epsilonKey }),
  leastAgents: 3,
  width: (n) => n - 1,
  build(n, { epsilon }) {
    const withLast = (time: number): number[][] => matrix(n, n - 1, (machine) => (machine === n - 1 ? time : 1));
    return { types: withLast(1 - epsilon), prediction: withLast(1 + epsilon), advice: indices(n - 1) };
  },
});

export const lemma10 = paperInstance({
  name: "lemma-10",
  about: "The worst case of allocation-scaled-greedy at a given ρ̂ and β.",
  params: z.strictObject({
    quality: z.number().min(1).max(1e9).default(2).describe("the ρ̂ of the advice"),
    beta: z.number().min(1).default(1).describe("the β that it is built against"),
    epsilon: epsilonKey,
  }),
  leastAgents: 3,
  width: (n) => 2 * n,
  build(n, { quality, beta, epsilon }) {
    demand(beta <= n, "beta", `a β of at most ${n}`);
    const last = n - 1;
    if (quality <= n / beta) {
      const lure = Math.max(0, (beta * quality) / n - epsilon);
      return {
        types: matrix(n, last, (machine, job) => (machine === last ? lure : machine === job ? quality : 1)),
        advice: indices(last),
      };
    }
    const extra = Math.min(last, Math.ceil((beta * quality) / n - 1e-9));
    const time = (machine: number, job: number): number => {
      if (machine === last) return job < last ? 1 - epsilon : n / beta - epsilon;
      return machine === job ? 2 * quality : 1;
    };
    return { types: matrix(n, last + extra, time), advice: listOf(last + extra, (job) => Math.min(job, last)) };
  },
});
