import { LIMITS } from "../../../core/limits.js";
import { z } from "../../../core/params.js";
import { clamp, maxOf, zeros } from "../../../core/plain.js";
import { quotient } from "../../../core/ratio.js";
import { auctionJobs } from "../job-auctions.js";
import { schedulingMechanism } from "../setting.js";
import { type Allocation, loadsOf, type Times } from "../times.js";

/** Sums and quotients that agree to twelve digits count as equal, so that the unit of time changes nothing. */
function settled(value: number): number {
  // Veltkamp's split keeps the leading 40 bits.
  const spread = value * (2 ** 13 + 1);
  return spread < Infinity ? spread - (spread - value) : value;
}

/** The weights, and each job's favourite or -1. They depend on no report. */
function planOf(
  prediction: readonly Times[],
  advice: Allocation,
  gamma: number,
): { weights: number[][]; favourites: number[] } {
  const pairs: { machine: number; job: number; speedUp: number }[] = [];
  const weights = prediction.map((times) => times.slice());
  for (let machine = 0; machine < prediction.length; machine++) {
    for (let job = 0; job < advice.length; job++) {
      const speedUp = quotient(prediction[advice[job]][job], prediction[machine][job]);
      if (speedUp > 1) pairs.push({ machine, job, speedUp: settled(speedUp) });
      weights[machine][job] = clamp(speedUp, 1, LIMITS.magnitude);
    }
  }
  pairs.sort((a, b) => (a.speedUp === b.speedUp ? a.job - b.job || a.machine - b.machine : b.speedUp - a.speedUp));

  const room = gamma * maxOf(loadsOf(prediction, advice));
  const favoured = zeros(prediction.length);
  const favourites = advice.map(() => -1);
  // A machine that closes never opens again, so one pass in order takes the best open pair each time.
  for (const { machine, job } of pairs) {
    if (favourites[job] >= 0 || settled(favoured[machine] / room) >= 1) continue;
    favourites[job] = machine;
    favoured[machine] += prediction[machine][job];
    for (let other = 0; other < prediction.length; other++)
      if (prediction[other][job] >= prediction[machine][job]) weights[other][job] = 1;
  }
  return { weights, favourites };
}

/**
 * ScaledGreedy of Balkanski, Gkatzelis and Tan. A machine's weight on a job is its predicted speed-up over the advised
 * machine, and at least 1. From the largest speed-up down, a machine becomes the job's favourite while its favoured
 * jobs take less than `gamma` times the predicted makespan. The favourite and all slower machines then get weight 1.
 */
export const scaledGreedy = schedulingMechanism({
  name: "scaled-greedy",
  about:
    "Like simple-scaled-greedy without the cap, but a faster machine keeps weight 1 on some jobs (Balkanski, Gkatzelis and Tan).",
  params: z.strictObject({
    gamma: z
      .number()
      .positive()
      .default(1)
      .describe("the work on which a machine may keep weight 1, as a share of the predicted makespan"),
  }),
  claims: ["strategyproof", "individually-rational"],
  needsPrediction: true,
  run({ reports, advice, prediction = [], params }) {
    const { weights, favourites } = planOf(prediction, advice, params.gamma);
    return auctionJobs(reports, (machine, job) => weights[machine][job], [favourites, advice]);
  },
  guarantee: ({ agents, params }) => (1 + 1 / params.gamma) * agents,
});
