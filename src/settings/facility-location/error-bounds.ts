import { adviceCopies } from "./mechanisms/median-with-advice.js";

/** The bounds of earlier work in the prediction error η, to plot beside those in ρ̂. Null where there is none. */
export function boundInError(
  mechanism: string,
  objective: string,
  agents: number,
  lambda: number,
  error: number,
): number | null {
  if (mechanism === "bounding-box" && objective === "egalitarian") return Math.min(error + 1, 1 + Math.SQRT2);
  if (mechanism !== "median-with-advice" || objective !== "utilitarian") return null;
  const share = adviceCopies(lambda, agents) / agents;
  const root = Math.sqrt(2 * share ** 2 + 2);
  return Math.min(root / (1 + share) + error, root / (1 - share));
}
