/** A mechanism's exact figures and truthfulness on the domain. It uses the setting, and no program. */

import { evaluate } from "../../core/decide.js";
import { branchesOf, type Decision, expectedScore } from "../../core/decision.js";
import { keyOf } from "../../core/json.js";
import type { Mechanism, WatchedInput } from "../../core/mechanism.js";
import { type Fields, maxOf, minOf, sum } from "../../core/plain.js";
import { ratioOf, ratioTo } from "../../core/ratio.js";
import { exceedsRatio } from "../../core/tolerance.js";
import { type DecisionTable, rechecksFor, tabulate } from "../domain/decision-table.js";
import { profileAt } from "../domain/profiles.js";
import { findLieIn } from "../domain/table-lies.js";
import { checkUseOfPrediction, UndeclaredPrediction } from "../search/undeclared-inputs.js";
import { profileChancesOf } from "./prior.js";
import type { Problem } from "./problem.js";
import { faultIn, interimFaults } from "./table-faults.js";

export interface Measured {
  /** Null if no advice is perfect on any profile. */
  readonly consistency: number | null;
  readonly robustness: number;
  /** With a prior: that of the worst advice. */
  readonly expectedScore: number | undefined;
  readonly strategyproof: boolean;
  /** In the sense that the conditions ask for, which may be Bayesian. */
  readonly isTruthful: boolean;
  /** The first way in which it breaks the frontier's other conditions. */
  readonly broken: string | undefined;
  /** Whether it ever leaves the outcome to chance, and whether it ever chooses one that the domain lacks. */
  readonly usesChance: boolean;
  readonly leavesDomain: boolean;
  /** Whether it ever answers with a state for the next round. */
  readonly keepsState: boolean;
}

interface Lane {
  readonly mechanism: Mechanism;
  readonly params: Fields;
}

/** The table for one advice, or the input that keeps the mechanism from having one. */
async function tableFor(
  problem: Problem,
  lane: Lane,
  advice: unknown,
  rechecks: number,
): Promise<DecisionTable | WatchedInput> {
  const { mechanism, params } = lane;
  const read = new Set<WatchedInput>();
  const round = {
    setting: problem.setting,
    context: problem.context,
    advice,
    params,
    seed: 0,
    onRead: (input: WatchedInput) => void read.add(input),
  };
  try {
    const table = await tabulate(problem, rechecks, (profiles, seed) =>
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

function ratioOfDecision(
  { setting }: Problem,
  types: readonly unknown[],
  decision: Decision,
  score: number,
  optimum: number,
): number {
  const ratio = (setting.hasBenchmark ? ratioTo : ratioOf)(setting.sense, score, optimum);
  return ratio > 1 && !exceedsRatio(setting, types, decision, { score, optimum, ratio }, 1) ? 1 : ratio;
}

async function measureTable(problem: Problem, table: DecisionTable, at: number): Promise<Measured> {
  const { setting, optima, views, payoffs, conditions } = problem;
  const decisions = Array.from(table.positions, (position) => table.decisions[position]);
  const profiles = decisions.map((_, profile) => profileAt(problem, profile));
  const scores = decisions.map((decision, profile) => expectedScore(setting, profiles[profile], decision));
  const ratios = scores.map((score, profile) =>
    ratioOfDecision(problem, profiles[profile], decisions[profile], score, optima[profile].score),
  );
  const onPerfect = ratios.filter((_, profile) => views[at]?.perfect[profile]);
  const strategyproof = !findLieIn(problem, table, 1).lie;
  const interim = conditions.isBayesian ? interimFaults(problem, decisions) : undefined;
  const listed = new Set(problem.outcomes.map((outcome) => keyOf(outcome)));
  const chosen = table.decisions.map((decision) => branchesOf(decision).map(({ outcome }) => keyOf(outcome)));
  return {
    consistency: onPerfect.length > 0 ? maxOf(onPerfect) : null,
    robustness: maxOf(ratios),
    expectedScore:
      payoffs.prior && sum(profileChancesOf(payoffs).map((chance, profile) => chance && chance * scores[profile])),
    strategyproof,
    isTruthful: interim ? !interim.gains : strategyproof,
    broken: interim?.loses
      ? "leaves a truthful agent with an expected loss"
      : await faultIn(problem, decisions, problem.advice[at]),
    usesChance: chosen.some((keys) => new Set(keys).size > 1),
    leavesDomain: chosen.some((keys) => keys.some((key) => !listed.has(key))),
    keepsState: table.decisions.some(({ state }) => state !== undefined),
  };
}

/**
 * The worst over all contexts and advice. A mechanism that tosses coins of its own or reads a prediction has no exact
 * figures, and that input is then the answer.
 */
export async function measure(problems: readonly Problem[], lane: Lane): Promise<Measured | WatchedInput> {
  const [{ setting, conditions, payoffs }] = problems;
  const all: Measured[] = [];
  const isOneEnough = !conditions.hasAdvice && lane.mechanism.needsAdvice === false;
  const rechecks = rechecksFor(lane.mechanism, sum(problems.map(({ advice }) => advice.length)));
  for (const problem of problems) {
    for (const [at, advice] of problem.advice.slice(0, isOneEnough ? 1 : undefined).entries()) {
      const table = await tableFor(problem, lane, advice, rechecks);
      if (typeof table === "string") return table;
      all.push(await measureTable(problem, table, at));
    }
  }
  const consistencies = all.flatMap(({ consistency }) => consistency ?? []);
  return {
    consistency: consistencies.length > 0 ? maxOf(consistencies) : null,
    robustness: maxOf(all.map(({ robustness }) => robustness)),
    expectedScore:
      payoffs.prior && (setting.sense === "cost" ? maxOf : minOf)(all.flatMap((one) => one.expectedScore ?? [])),
    strategyproof: all.every(({ strategyproof }) => strategyproof),
    isTruthful: all.every(({ isTruthful }) => isTruthful),
    broken: all.find(({ broken }) => broken)?.broken,
    usesChance: all.some(({ usesChance }) => usesChance),
    leavesDomain: all.some(({ leavesDomain }) => leavesDomain),
    keepsState: all.some(({ keepsState }) => keepsState),
  };
}
