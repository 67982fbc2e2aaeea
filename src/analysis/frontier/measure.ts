/** A mechanism's exact consistency, robustness and truthfulness on the domain. It uses the setting, and no program. */
import { evaluate } from "../../core/decide.js";
import { branchesOf, expectedScore } from "../../core/decision.js";
import { keyOf } from "../../core/json.js";
import type { Mechanism } from "../../core/mechanism.js";
import type { Fields } from "../../core/plain.js";
import { ratioOf, ratioTo } from "../../core/ratio.js";
import { alarmLevel } from "../audit/evidence.js";
import { rechecksFor, tabulate } from "../domain/decision-table.js";
import { profileAt } from "../domain/profiles.js";
import { bestLieIn } from "../domain/table-lies.js";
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

/** A score within this share of the scale from the optimum differs by rounding alone, which matters where that is 0. */
const SAME_SCORE = 1e-12;

/** Nothing if the mechanism tosses coins of its own. */
export async function measure(
  problem: Problem,
  { mechanism, params }: { mechanism: Mechanism; params: Fields },
): Promise<Measured | undefined> {
  const { setting, optima, perfect, payoffs } = problem;
  const listed = new Set(problem.outcomes.map((outcome) => keyOf(outcome)));
  let [usesChance, leavesDomain] = [false, false];
  let [consistency, robustness, strategyproof] = [-Infinity, -Infinity, true];
  let broken: string | undefined;
  for (const [at, advice] of problem.advice.entries()) {
    const context = { setting, advice, params, seed: 0 };
    const table = await tabulate(problem, rechecksFor(mechanism, problem.advice.length), (profiles, seed) =>
      evaluate(mechanism, profiles, { ...context, seed }),
    );
    if (!table) return undefined;
    const tolerance = (types: readonly unknown[], reports: readonly unknown[]): number =>
      alarmLevel({ ...context, types }, reports);
    strategyproof &&= bestLieIn(problem, table, 1, tolerance) === undefined;
    for (const [profile, position] of table.positions.entries()) {
      const [types, decision] = [profileAt(problem, profile), table.decisions[position]];
      const [score, optimum] = [expectedScore(setting, types, decision), optima[profile].score];
      const isOptimal = Math.abs(score - optimum) <= SAME_SCORE * setting.moves.scale(types);
      const ratio = isOptimal ? 1 : (setting.hasBenchmark ? ratioTo : ratioOf)(setting.sense, score, optimum);
      robustness = Math.max(robustness, ratio);
      if (perfect[at][profile]) consistency = Math.max(consistency, ratio);
      if (setting.hasMoney)
        broken ??= paymentFault(setting, payoffs.paymentRule, types, decision, tolerance(types, types));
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
