import { z } from "../../core/params.js";
import { indices, listOf, maxOf, minOf } from "../../core/plain.js";
import { bestAssignment } from "../../solvers/assignment.js";
import { weightKey } from "../common.js";
import { demand, epsilonKey, paperInstance, qualityKey } from "../paper-instance.js";

const matrix = (machines: number, jobs: number, time: (machine: number, job: number) => number): number[][] =>
  listOf(machines, (machine) => listOf(jobs, (job) => time(machine, job)));

export const lemma8 = paperInstance({
  name: "lemma-8",
  about: "The last machine is predicted to be slightly slower than the rest, but is slightly faster.",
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
    quality: qualityKey,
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

/** For each of a machine's n advised jobs, a different machine that is disfavoured by at least `factor` on it, or -1. */
function partnersOf(weights: readonly (readonly number[])[], machine: number, factor: number): number[] {
  const n = weights.length;
  const fits = matrix(n, n, (own, other) =>
    Number(other !== machine && weights[other][machine * n + own] >= factor * weights[machine][machine * n + own]),
  );
  return Array.from(bestAssignment(fits), (other, own) => (fits[own][other] ? other : -1));
}

export const theorem5 = paperInstance({
  name: "theorem-5",
  about: "The instances of Theorem 5, which show that a weighted VCG with good consistency must have bad robustness.",
  params: z.strictObject({
    consistency: z.number().min(2).default(2).describe("the consistency that the mechanism claims"),
    beta: z.number().min(1).default(1).describe("takes the weights of allocation-scaled-greedy with this β"),
    weights: z.array(z.array(weightKey)).optional().describe("a matrix of other weights, with n rows and n² columns"),
    probe: z.int().min(0).optional().describe("gives instead the instance that tests the consistency on this machine"),
    epsilon: epsilonKey,
  }),
  leastAgents: 2,
  width: (n) => n * n,
  build(n, { consistency, beta, weights: given, probe, epsilon }) {
    demand(consistency <= n, "consistency", `a consistency of at most ${n}`);
    demand((probe ?? 0) < n, "probe", `a machine from 0 to ${n - 1}`);
    demand(
      !given || (given.length === n && given.every(({ length }) => length === n * n)),
      "weights",
      `${n} rows of ${n * n} weights`,
    );
    const advice = listOf(n * n, (job) => Math.floor(job / n));
    const weights = given ?? matrix(n, n * n, (machine, job) => (machine === advice[job] ? 1 : n / beta));
    const large = (1000 * n * n * consistency * maxOf(weights.flat())) / minOf(weights.flat());
    if (probe !== undefined) {
      return {
        advice,
        types: matrix(n, n * n, (machine, job) =>
          machine === advice[job] ? n : machine === probe ? 2 * consistency : large,
        ),
      };
    }
    const factor = n / (2 * consistency);
    const matchings = indices(n).map((machine) => partnersOf(weights, machine, factor));
    const sizes = matchings.map((partners) => partners.filter((partner) => partner >= 0).length);
    const victim = sizes.indexOf(maxOf(sizes));
    const time = (machine: number, job: number): number => {
      const partner = advice[job] === victim ? matchings[victim][job % n] : -1;
      if (partner < 0) return 0;
      return machine === partner ? 1 : machine === victim ? factor - epsilon : large;
    };
    return { advice, types: matrix(n, n * n, time) };
  },
});
