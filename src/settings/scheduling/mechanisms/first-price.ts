import { NO_PARAMS } from "../../../core/params.js";
import { auctionJobs } from "../job-auctions.js";
import { schedulingMechanism } from "../setting.js";

export const schedulingFirstPrice = schedulingMechanism({
  name: "first-price",
  about: "As vcg, but the winner is paid its own report.",
  params: NO_PARAMS,
  claims: [],
  isControl: true,
  run(reports, { setting }) {
    const { outcome } = auctionJobs(reports, () => 1);
    return { outcome, payments: setting.values(reports, outcome) };
  },
});
