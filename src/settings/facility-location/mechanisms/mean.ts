import { NO_PARAMS } from "../../../core/params.js";
import { centroid } from "../points.js";
import { facilityMechanism } from "../setting.js";

export const mean = facilityMechanism({
  name: "mean",
  about: "The centroid of the reports.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  isControl: true,
  run: ({ reports }) => ({ outcome: centroid(reports) }),
});
