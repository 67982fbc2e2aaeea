import { boundInError } from "../../settings/facility-location/error-bounds.js";

/** The bound in the prediction error η for the mechanism and objective of §3.4's experiment. */
export const experimentBound = (agents: number, trust: number | null, error: number): number | null =>
  boundInError({ use: "median-with-advice", trust, agents, params: { objective: "utilitarian" } }, error);
