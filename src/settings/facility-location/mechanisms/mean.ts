import { NO_PARAMS } from "../../../core/params.js";
import { centroid, cloudOf } from "../cloud.js";
import { facilityMechanism } from "../setting.js";

/** The mean of the reports. It is a control: an agent pulls it nearer by exaggerating. No parameters. */
export const mean = facilityMechanism({
  name: "mean",
  about: "The centroid of the reports.",
  params: NO_PARAMS,
  claims: [],
  needsAdvice: false,
  isControl: true,
  run: ({ reports }) => ({ outcome: centroid(cloudOf(reports)) }),
});
