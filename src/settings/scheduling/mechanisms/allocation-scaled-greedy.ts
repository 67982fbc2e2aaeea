import { InputError } from "../../../core/errors.js";
import { z } from "../../../core/params.js";
import { listOf } from "../../../core/plain.js";
import { auctionJobs } from "../job-auctions.js";
import { schedulingMechanism } from "../setting.js";

/** Whole numbers for a few machines; for many, six values evenly spaced in ratio. */
const betas = ({ agents: machines }: { agents: number }): number[] =>
  machines <= 6 ? listOf(machines, (at) => at + 1) : listOf(6, (at) => Number((machines ** (at / 5)).toFixed(2)));

/**
 * The paper's AllocationScaledGreedy (Theorems 3 and 4). Each job goes to the least weighted time, where the advised
 * machine has weight 1 and the others n/β. The parameter `beta` is β, from 1 (most trust) to n (no trust).
 */
export const allocationScaledGreedy = schedulingMechanism({
  name: "allocation-scaled-greedy",
  about: "Weighted VCG in which a job's advised machine is favoured by a factor of n/β.",
  params: z.strictObject({
    beta: z.number().min(1).default(1).describe("doubt in the advice, from 1 (most trust) to n (none)"),
  }),
  claims: ["strategyproof", "individually-rational"],
  trust: { key: "beta", values: betas },
  checkAgainstSetting({ beta }, { agents }) {
    if (beta > agents)
      throw new InputError(`expected at most ${agents}, the number of machines, got ${beta}`, ["beta"]);
  },
  // The weights 1 and n/β, both times β so that no division rounds them.
  run: ({ reports, advice, params }) =>
    auctionJobs(reports, (machine, job) => (machine === advice[job] ? params.beta : reports.length), [advice]),
  // Theorems 3 and 4, with the sharper constant of Theorem 3.
  guarantee: ({ quality, agents: n, params: { beta } }) =>
    Math.min((((n - 1) * beta) / n + 1) * quality, n + quality, (n * n) / beta),
});
