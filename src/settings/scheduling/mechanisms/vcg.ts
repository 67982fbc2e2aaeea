import { NO_PARAMS } from "../../../core/params.js";
import { auctionJobs } from "../job-auctions.js";
import { schedulingMechanism } from "../setting.js";

export const schedulingVcg = schedulingMechanism({
  name: "vcg",
  about: "Each job goes to its fastest machine, which is paid the second time. Ignores the advice.",
  params: NO_PARAMS,
  claims: ["strategyproof", "individually-rational"],
  needsAdvice: false,
  run: ({ reports }) => auctionJobs(reports, () => 1),
  guarantee: ({ agents }) => agents,
});
