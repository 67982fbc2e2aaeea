import { NO_PARAMS } from "../../../core/params.js";
import { cloudOf } from "../cloud.js";
import { clampToBox } from "../padded-median.js";
import { facilityMechanism, isEgalitarian } from "../setting.js";

/**
 * Clamps each coordinate of the advice between the least and the greatest report. This is the Minimum Bounding Box of
 * Agrawal et al., which Theorem 1 analyses. No parameters.
 */
export const boundingBox = facilityMechanism({
  name: "bounding-box",
  about: "The advice, clamped to the bounding box of the reports.",
  params: NO_PARAMS,
  claims: ["strategyproof"],
  run: ({ reports, advice }) => ({ outcome: clampToBox(advice, cloudOf(reports)) }),
  // Theorem 1. Clamping moves the advice closer to every agent, so ρ̂ holds for either objective.
  guarantee: ({ quality, market }) => (isEgalitarian(market) ? Math.min(quality, 1 + Math.SQRT2) : quality),
});
