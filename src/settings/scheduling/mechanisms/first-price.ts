import { NO_PARAMS } from "../../../core/params.js";
import { auctionJobs } from "../job-auctions.js";
import { schedulingMechanism } from "../setting.js";

/**
 * Each job goes to the fastest report, and its machine is paid that reported time. It is a control: a winner gains by
 * overstating its time. No parameters.
 */
export const schedulingFirstPrice = schedulingMechanism({
  name: "first-price",
  about: "As vcg, but the winner is paid its own report.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  isControl: true,
  run({ reports, market }) {
    const { outcome } = auctionJobs(reports, () => 1);
    return { outcome, payments: market.values(reports, outcome) };
  },
});
