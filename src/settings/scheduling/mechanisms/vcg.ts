import { NO_PARAMS } from "../../../core/params.js";
import { auctionJobs } from "../job-auctions.js";
import { schedulingMechanism } from "../setting.js";

/**
 * Nisan and Ronen's MinWork. Each job goes to its fastest machine, which is paid the second-fastest time. This
 * minimises the total work, so the makespan is at most n times the optimum. No parameters.
 */
export const schedulingVcg = schedulingMechanism({
  name: "vcg",
  about: "Each job goes to its fastest machine, which is paid the second-fastest time. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof", "individually-rational"],
  needsAdvice: false,
  run: ({ reports }) => auctionJobs(reports, () => 1),
  guarantee: ({ agents }) => agents,
});
