/** Where the scenario's own mechanisms stand. */
import type { Loaded } from "../../scenario/load.js";
import type { Conditions } from "./conditions.js";
import { type Measured, measure } from "./measure.js";
import type { Problem } from "./problem.js";
import { type FrontierLane, rounded } from "./result.js";

/** Why a truthful mechanism is not one of those over which the frontier ranges, so that it may beat the frontier. */
function whyUncovered({ broken, usesChance, leavesDomain }: Measured, conditions: Conditions): string | undefined {
  if (broken) return `it ${broken}`;
  if (conditions.isDeterministic && usesChance) return "it uses a lottery";
  return leavesDomain ? "it chooses outcomes that the domain lacks" : undefined;
}

export async function measureLane(problems: readonly Problem[], lane: Loaded["lanes"][number]): Promise<FrontierLane> {
  const [{ conditions, payoffs }] = problems;
  const unmeasured = (reason: string): FrontierLane => ({
    mechanism: lane.label,
    consistency: null,
    robustness: null,
    strategyproof: null,
    ...(payoffs.prior && { expectedScore: null }),
    unmeasured: reason,
  });
  if (lane.isAdaptive) return unmeasured("its trust is adaptive; give it a number");
  const measured = lane.mechanism.needsPrediction ? "prediction" : await measure(problems, lane);
  if (measured === "seed") return unmeasured("it tosses coins of its own, so its expectations are not known exactly");
  if (measured === "prediction") return unmeasured("it reads a prediction of every type, which is more than advice");
  const { consistency, robustness, expectedScore, strategyproof, isTruthful } = measured;
  const uncovered = isTruthful && whyUncovered(measured, conditions);
  return {
    mechanism: lane.label,
    consistency: rounded(consistency),
    robustness: rounded(robustness),
    strategyproof,
    ...(conditions.isBayesian && { bayesian: isTruthful }),
    ...(expectedScore !== undefined && { expectedScore: rounded(expectedScore) }),
    ...(uncovered && { uncovered }),
    ...(measured.keepsState && { initialStateOnly: true }),
  };
}
