/** A mechanism's exact consistency, robustness and truthfulness on the domain. It uses the setting, and no program. */

import { evaluate } from "../../core/decide.js";
import { branchesOf, expectedScore } from "../../core/decision.js";
import { keyOf } from "../../core/json.js";
import type { Mechanism, WatchedInput } from "../../core/mechanism.js";
import type { Fields } from "../../core/plain.js";
import { ratioOf, ratioTo } from "../../core/ratio.js";
import { exceedsRatio } from "../../core/tolerance.js";
import type { DecisionTable } from "../domain/decision-table.js";
import { rechecksFor, tabulate } from "../domain/decision-table.js";
import { profileAt } from "../domain/profiles.js";
import { findLieIn } from "../domain/table-lies.js";
import { checkUseOfPrediction, UndeclaredPrediction } from "../search/undeclared-inputs.js";
import { paymentFault } from "./conditions.js";
import type { Problem } from "./problem.js";

export interface Measured {
  /** Null if no advice is perfect on any profile. */
  readonly consistency: number | null;
  readonly robustness: number;
  readonly strategyproof: boolean;
  /** The first way in which its payments break the frontier's conditions. */
  readonly broken: string | undefined;
  /** Whether it ever leaves the outcome to chance, and whether it ever chooses one that the domain lacks. */
  readonly usesChance: boolean;
  readonly leavesDomain: boolean;
}

interface Lane {
  readonly mechanism: Mechanism;
  readonly params: Fields;
}

/** The table for one advice, or the input that keeps the mechanism from having one. */
async function tableFor(problem: Problem, lane: Lane, advice: unknown): Promise<DecisionTable | WatchedInput> {
  const { mechanism, params } = lane;
  const read = new Set<WatchedInput>();
  const round = {
    setting: problem.setting,
    advice,
    params,
    seed: 0,
    onRead: (input: WatchedInput) => void read.add(input),
  };
  try {
    const table = await tabulate(problem, rechecksFor(mechanism, problem.advice.length), (profiles, seed) =>
      evaluate(mechanism, profiles, { ...round, seed }),
    );
    if (read.has("prediction")) return "prediction";
    const samples = [0, problem.profiles >> 1].map((at) => ({ ...round, types: profileAt(problem, at) }));
    await checkUseOfPrediction(mechanism, samples[0], samples);
    return table && !read.has("seed") ? table : "seed";
  } catch (error) {
    // Failing for want of the prediction is a sign of reading it.
    if (read.has("prediction") || error instanceof UndeclaredPrediction) return "prediction";
    throw error;
  }
}

/** A mechanism that tosses coins of its own or reads a prediction has no exact figures. That input is then the answer. */
export async function measure(problem: Problem, lane: Lane): Promise<Measured | WatchedInput> {
  const { setting, optima, perfect, payoffs } = problem;
  const listed = new Set(problem.outcomes.map((outcome) => keyOf(outcome)));
  let [usesChance, leavesDomain] = [false, false];
  let [consistency, robustness, strategyproof] = [-Infinity, -Infinity, true];
  let broken: string | undefined;
  for (const [at, advice] of problem.advice.entries()) {
    const table = await tableFor(problem, lane, advice);
    if (typeof table === "string") return table;
    strategyproof &&= !findLieIn(problem, table, 1).lie;
    for (const [profile, position] of table.positions.entries()) {
      const [types, decision] = [profileAt(problem, profile), table.decisions[position]];
      const [score, optimum] = [expectedScore(setting, types, decision), optima[profile].score];
      const found = (setting.hasBenchmark ? ratioTo : ratioOf)(setting.sense, score, optimum);
      const ratio =
        found > 1 && !exceedsRatio(setting, types, decision, { score, optimum, ratio: found }, 1) ? 1 : found;
      robustness = Math.max(robustness, ratio);
      if (perfect[at][profile]) consistency = Math.max(consistency, ratio);
      if (setting.hasMoney) broken ??= paymentFault(setting, payoffs.paymentRule, types, decision);
    }
    for (const decision of table.decisions) {
      const chosen = branchesOf(decision).map(({ outcome }) => keyOf(outcome));
      usesChance ||= new Set(chosen).size > 1;
      leavesDomain ||= chosen.some((key) => !listed.has(key));
    }
  }
  return {
    consistency: consistency === -Infinity ? null : consistency,
    robustness,
    strategyproof,
    broken,
    usesChance,
    leavesDomain,
  };
}
