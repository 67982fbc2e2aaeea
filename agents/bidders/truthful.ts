import { createTruthful, defineBidder } from "../../src/core/bidder.js";
import { NO_PARAMS } from "../../src/core/params.js";

export const truthful = defineBidder({
  name: "truthful",
  about: "Reports its true type.",
  params: NO_PARAMS,
  create: createTruthful,
});
