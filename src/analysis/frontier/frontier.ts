/** The best that any truthful mechanism can do on a finite domain: with advice, without it, or with a prior. */

import { InputError, messageOf } from "../../core/errors.js";
import { listOf, maxOf } from "../../core/plain.js";
import { closePlan } from "../../engine/plan.js";
import { checkDestination, type Destination } from "../../results/folder.js";
import { filesReadBy } from "../../results/inputs.js";
import { type Loaded, type LoadOptions, openScenario, type ScenarioSource } from "../../scenario/load.js";
import { prepare } from "../../scenario/prepare.js";
import type { InlineScenario } from "../../scenario/shape.js";
import { type ThreadOptions, workersOf } from "../../threads/workers.js";
import { allOutcomesOf, onlySettingOf, sizeOfDomain } from "../domain/domain.js";
import { BUDGETS_LEFT_OUT } from "../search/each-lane.js";
import { CertifiedCurve, type CertifiedPoint } from "./certified-curve.js";
import { conditionsOf } from "./conditions.js";
import { measureLane } from "./lanes.js";
import { openProblems, type Problem } from "./problem.js";
import { sizeNote, withProgress } from "./progress.js";
import {
  type FrontierExpectation,
  type FrontierLane,
  type FrontierPoint,
  type FrontierResult,
  rounded,
} from "./result.js";
import { expectationOf, type FoundFrontier, pointOf, saveFrontier } from "./results-of.js";
import { openSolvers } from "./solvers.js";

/** The options of `frontier`. */
export interface FrontierOptions extends LoadOptions, Destination, ThreadOptions {
  readonly progress?: ((message: string) => void) | undefined;
}

/** What the command adds to them. */
interface Watching extends FrontierOptions {
  onPoint?(point: FrontierPoint | FrontierExpectation): void;
  /** Called once the lanes are measured. When its promise settles, the points that are finished are the result. */
  untilStopped?(): Promise<void>;
}

/** The same problem, asked for its best worst ratio. */
const withoutPrior = (problem: Problem): Problem => ({
  ...problem,
  conditions: { ...problem.conditions, optimize: "robustness", isBayesian: false },
});

/** Points are taken up in order, as many at once as there are workers, so that the first are known early. */
async function findCurve(problems: Problem[], lanes: FrontierLane[], workers: number, options: Watching) {
  const [{ conditions, payoffs }] = problems;
  const opened = await openSolvers(maxOf(problems.map(({ size }) => size)), workers);
  const solvers = options.progress ? withProgress(opened, options.progress) : opened;
  const curve = new CertifiedCurve(problems, solvers, lanes);
  const strategyproof = lanes.filter((lane) => lane.bayesian === undefined);
  const ratios = payoffs.prior ? new CertifiedCurve(problems.map(withoutPrior), solvers, strategyproof) : curve;
  const points: CertifiedPoint[] = [];
  let withoutAdvice: number | null = null;
  const findAll = async (): Promise<"complete"> => {
    withoutAdvice = await ratios.leastLoss();
    const waiting = (conditions.limits ?? (await curve.usualConsistencies())).entries();
    const work = async (): Promise<void> => {
      for (const [at, limit] of waiting) {
        points[at] = await curve.pointAt(limit);
        options.onPoint?.((payoffs.prior ? expectationOf : pointOf)(points[at]));
      }
    };
    // A point that fails does not stop those that are under way.
    for (const end of await Promise.allSettled(listOf(workers, work))) if (end.status === "rejected") throw end.reason;
    return "complete";
  };
  const stopped = options.untilStopped?.() ?? new Promise<void>(() => undefined);
  const end = await Promise.race([findAll(), stopped]).catch((failure: unknown) => ({ failure }));
  const finished = points.filter(Boolean);
  await solvers.close();
  return { points: finished, withoutAdvice, end };
}

/** The lanes come first, so that a plug-in that fails does so before the long part. */
async function openWithLanes(loaded: Loaded, { progress }: FrontierOptions) {
  const plan = await prepare(loaded);
  try {
    const setting = onlySettingOf(plan.instances);
    const { domain, frontier: asked = {} } = loaded.scenario;
    if (!domain && !setting.typeSpace(0).all?.())
      throw new InputError("the frontier needs a finite `domain`, such as domain: {numbers: [0, 1, 2]}");
    if (loaded.budgets) loaded.warn(BUDGETS_LEFT_OUT);
    const problems = await openProblems(setting, domain ?? {}, conditionsOf(setting, domain ?? {}, asked), loaded.warn);
    loaded.note(sizeNote(problems));
    const mechanisms: FrontierLane[] = [];
    for (const lane of loaded.lanes) {
      progress?.(`Measuring ${lane.label}`);
      mechanisms.push(await measureLane(problems, lane));
    }
    return { problems, mechanisms };
  } catch (error) {
    throw loaded.locate(error);
  } finally {
    await closePlan(plan);
  }
}

/** Nothing if it was stopped before any point was finished. */
export async function findFrontier(loaded: Loaded, options: Watching): Promise<FoundFrontier | undefined> {
  const workers = workersOf(options);
  const { problems, mechanisms } = await openWithLanes(loaded, options);
  const { points, withoutAdvice, end } = await findCurve(problems, mechanisms, workers, options);
  const failure = typeof end === "object" ? loaded.locate(end.failure) : undefined;
  if (points.length === 0 && failure) throw failure;
  if (points.length === 0) return undefined;
  const [{ conditions, payoffs }] = problems;
  const { isDeterministic, isBayesian, required, hasAdvice } = conditions;
  const ignoredProperties = (loaded.entry.definition.ownProperties ?? []).filter((name) => !required.includes(name));
  const result: FrontierResult = {
    points: payoffs.prior ? [] : points.map(pointOf),
    ...(payoffs.prior && { expected: points.map(expectationOf), truthful: isBayesian ? "bayesian" : "dominant" }),
    withoutAdvice: rounded(hasAdvice || payoffs.prior ? withoutAdvice : points[0].loss),
    mechanisms,
    deterministic: isDeterministic,
    ...(required.length > 0 && { required }),
    domain: {
      ...sizeOfDomain(...problems),
      ...(!hasAdvice && { advice: 0, hasAllAdvice: true }),
      outcomes: maxOf(problems.map(({ outcomes }) => outcomes.length)),
      hasAllOutcomes: problems.every(({ setting, outcomes }) => allOutcomesOf(setting)?.length === outcomes.length),
      payments: conditions.paymentRule,
    },
    exact: problems.every(({ optima }) => optima.every(({ exact }) => exact)),
    ...(ignoredProperties.length > 0 && { ignoredProperties }),
    ...(end === undefined && { interrupted: true }),
    ...(failure !== undefined && { failure: messageOf(failure) }),
  };
  return { result, points, failure };
}

/**
 * Finds the best robustness that a truthful mechanism can have at each consistency, on the scenario's `domain`, and
 * measures the scenario's mechanisms there. With a prior it finds the best expected score. Writes a result folder, with
 * mechanisms and certificates, only if given `out`.
 *
 * @example
 * const { points } = await frontier("best-on-the-line", { set: { "frontier.consistency": [1, 1.25] } });
 */
export async function frontier(
  scenario: ScenarioSource | InlineScenario,
  options: FrontierOptions = {},
): Promise<FrontierResult> {
  const loaded = await openScenario(scenario, options);
  checkDestination(options, { command: "frontier", inputs: filesReadBy(loaded, scenario) });
  const found = await findFrontier(loaded, options);
  if (!found) throw new Error("the frontier was stopped before its first point");
  const { result } = options.out === undefined ? found : saveFrontier(found, loaded, options);
  if (found.failure) throw found.failure;
  return result;
}
