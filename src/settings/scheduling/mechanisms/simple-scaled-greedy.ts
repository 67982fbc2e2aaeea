import { NO_PARAMS } from "../../../core/params.js";
import { clamp } from "../../../core/plain.js";
import { quotient } from "../../../core/ratio.js";
import { auctionJobs } from "../job-auctions.js";
import { schedulingMechanism } from "../setting.js";

/**
 * SimpleScaledGreedy of Balkanski, Gkatzelis and Tan. Each job goes to the least weighted time, where a machine's
 * weight is its predicted speed-up over the advised machine, kept between 1 and n. No parameters.
 */
export const simpleScaledGreedy = schedulingMechanism({
  name: "simple-scaled-greedy",
  about:
    "Weighted VCG that weights each machine by its predicted speed-up over the advised one, up to n (Balkanski, Gkatzelis and Tan).",
  params: NO_PARAMS,
  claims: ["strategyproof", "individually-rational"],
  needsPrediction: true,
  run({ reports, advice, prediction = [] }) {
    const weight = (machine: number, job: number): number =>
      clamp(quotient(prediction[advice[job]][job], prediction[machine][job]), 1, reports.length);
    return auctionJobs(reports, weight, [advice]);
  },
  guarantee: ({ agents }) => agents * agents,
});
