import type { BoundedLane } from "../../core/picture.js";
import { adviceCopies } from "./mechanisms/median-with-advice.js";

/** The bounds of earlier work in the prediction error η, to plot beside those in ρ̂. Null where there is none. */
export function boundInError({ use, trust, agents, params }: BoundedLane, error: number): number | null {
  if (use === "bounding-box" && params.objective === "egalitarian") return Math.min(error + 1, 1 + Math.SQRT2);
  if (use !== "median-with-advice" || params.objective !== "utilitarian") return null;
  const share = adviceCopies(trust ?? 0, agents) / agents;
  const root = Math.sqrt(2 * share ** 2 + 2);
  return Math.min(root / (1 + share) + error, root / (1 - share));
}
