/** The best trade-off between consistency and robustness that any truthful mechanism has on a finite domain. */

import { InputError } from "../../core/errors.js";
import { toJson } from "../../core/json.js";
import { listOf } from "../../core/plain.js";
import { counted, withCommas } from "../../core/text.js";
import { closePlan } from "../../engine/plan.js";
import { checkDestination, type Destination, TABLES_FOLDER, writeNew } from "../../results/folder.js";
import { filesReadBy } from "../../results/inputs.js";
import { openFolder, saveSummary } from "../../results/search-writer.js";
import { type Loaded, type LoadOptions, openScenario, type ScenarioSource } from "../../scenario/load.js";
import { prepare } from "../../scenario/prepare.js";
import type { InlineScenario } from "../../scenario/shape.js";
import { type ThreadOptions, workersOf } from "../../threads/workers.js";
import { allOutcomesOf, onlySettingOf, sizeOfDomain } from "../domain/domain.js";
import { profileAt } from "../domain/profiles.js";
import { CertifiedCurve, type CertifiedPoint } from "./certified-curve.js";

import { type Measured, measure } from "./measure.js";
import { openProblem, type Problem } from "./problem.js";
import { timeEstimate, withProgress } from "./progress.js";
import type { FrontierLane, FrontierPoint, FrontierResult, FrontierSummary } from "./result.js";
import { openSolvers } from "./solvers.js";
import { writtenProof } from "./written-proof.js";

/** The options of `frontier`. */
export interface FrontierOptions extends LoadOptions, Destination, ThreadOptions {
  readonly progress?: ((message: string) => void) | undefined;
}

/** What the command adds to them. */
interface Watching extends FrontierOptions {
  onPoint?(point: FrontierPoint): void;
  /** Called once the lanes are measured. When its promise settles, the points that are finished are the result. */
  untilStopped?(): Promise<void>;
}

/** A result, with the mechanism and the certificate of each point. */
export interface FoundFrontier {
  readonly result: FrontierResult;
  readonly points: readonly CertifiedPoint[];
}

const CERTIFICATES_FOLDER = "certificates";

/** The solver is good to about nine digits, and further ones would only make 1.9 read 1.8999999999999997. */
const rounded = (ratio: number | null): number | null => (ratio === null ? null : Number(ratio.toPrecision(12)));

/** Why a mechanism is not one of those over which the frontier ranges, so that it may beat the frontier. */
function whyUncovered({ broken, usesChance, leavesDomain }: Measured, isDeterministic: boolean): string | undefined {
  if (broken) return `it ${broken}`;
  if (isDeterministic && usesChance) return "it uses a lottery";
  return leavesDomain ? "it chooses outcomes that the domain lacks" : undefined;
}

async function measureLane(
  problem: Problem,
  lane: Loaded["lanes"][number],
  isDeterministic: boolean,
): Promise<FrontierLane> {
  const unmeasured = (reason: string): FrontierLane => ({
    mechanism: lane.label,
    consistency: null,
    robustness: null,
    strategyproof: null,
    unmeasured: reason,
  });
  if (lane.isAdaptive) return unmeasured("its trust is adaptive; give it a number");
  const measured = lane.mechanism.needsPrediction ? "prediction" : await measure(problem, lane);
  if (measured === "seed") return unmeasured("it tosses coins of its own, so its expectations are not known exactly");
  if (measured === "prediction") return unmeasured("it reads a prediction of every type, which is more than advice");
  const { consistency, robustness, strategyproof } = measured;
  const uncovered = strategyproof && whyUncovered(measured, isDeterministic);
  return {
    mechanism: lane.label,
    consistency: rounded(consistency),
    robustness: rounded(robustness),
    strategyproof,
    ...(uncovered && { uncovered }),
  };
}

function pointOf(problem: Problem, point: CertifiedPoint): FrontierPoint {
  const { consistency, robustness, advice, profiles, certificate, numerical } = point;
  const proof = certificate && writtenProof(certificate);
  return {
    consistency,
    robustness: rounded(robustness),
    advice: problem.advice[advice],
    profiles: profiles.map((profile) => profileAt(problem, profile)),
    file: null,
    ...(certificate && { bound: certificate.bound, certificate: null }),
    ...(numerical && { numerical }),
    ...(proof && { proof }),
  };
}

/** Points are taken up in order, as many at once as there are workers, so that the first are known early. */
async function findCurve(loaded: Loaded, problem: Problem, lanes: FrontierLane[], workers: number, options: Watching) {
  const { consistency, deterministic = false } = loaded.scenario.frontier ?? {};
  const opened = await openSolvers(problem.size, workers);
  const solvers = options.progress ? withProgress(opened, options.progress) : opened;
  const curve = new CertifiedCurve(problem, deterministic, solvers, lanes);
  const points: CertifiedPoint[] = [];
  let withoutAdvice: number | null | undefined;
  const findAll = async (): Promise<boolean> => {
    withoutAdvice = await curve.withoutAdvice();
    const consistencies = consistency === undefined ? await curve.usualConsistencies() : [consistency].flat();
    const waiting = consistencies.entries();
    const work = async (): Promise<void> => {
      for (const [at, wanted] of waiting) {
        points[at] = await curve.pointAt(wanted);
        options.onPoint?.(pointOf(problem, points[at]));
      }
    };
    await Promise.all(listOf(workers, work));
    return true;
  };
  try {
    const isComplete = await Promise.race([findAll(), options.untilStopped?.() ?? new Promise<void>(() => undefined)]);
    const finished = points.filter(Boolean);
    if (withoutAdvice === undefined || finished.length === 0) return undefined;
    return { points: finished, deterministic, withoutAdvice, isComplete };
  } catch (error) {
    throw loaded.locate(error);
  } finally {
    await solvers.close();
  }
}

/** The lanes come first, so that a plug-in that fails does so before the long part. */
async function openWithLanes(loaded: Loaded, { progress }: FrontierOptions) {
  const plan = await prepare(loaded);
  try {
    const setting = onlySettingOf(plan.instances);
    const { domain, frontier: { deterministic = false, payments } = {} } = loaded.scenario;
    if (!domain && !setting.typeSpace(0).all?.())
      throw new InputError("the frontier needs a finite `domain`, such as domain: {numbers: [0, 1, 2]}");
    const problem = await openProblem(
      setting,
      domain ?? {},
      loaded.warn,
      payments,
      loaded.entry.definition.ownProperties,
    );
    const { profiles, outcomes, advice, size } = problem;
    loaded.note(
      `${counted(profiles, "profile")}, ${counted(outcomes.length, "outcome")} and ${counted(advice.length, "value")} of advice: ${withCommas(size)} coefficients in a program${timeEstimate(problem)}`,
    );
    const mechanisms: FrontierLane[] = [];
    for (const lane of loaded.lanes) {
      progress?.(`Measuring ${lane.label}`);
      mechanisms.push(await measureLane(problem, lane, deterministic));
    }
    return { problem, mechanisms };
  } catch (error) {
    throw loaded.locate(error);
  } finally {
    await closePlan(plan);
  }
}

/** Nothing if it was stopped before any point was finished. */
export async function findFrontier(loaded: Loaded, options: Watching): Promise<FoundFrontier | undefined> {
  const workers = workersOf(options);
  const { problem, mechanisms } = await openWithLanes(loaded, options);
  const curve = await findCurve(loaded, problem, mechanisms, workers, options);
  if (!curve) return undefined;
  const { points, deterministic, withoutAdvice, isComplete } = curve;
  const { setting, outcomes, optima, payoffs, ownProperties } = problem;
  const result: FrontierResult = {
    points: points.map((point) => pointOf(problem, point)),
    withoutAdvice: rounded(withoutAdvice),
    mechanisms,
    deterministic,
    domain: {
      ...sizeOfDomain(problem),
      outcomes: outcomes.length,
      hasAllOutcomes: allOutcomesOf(setting)?.length === outcomes.length,
      payments: payoffs.paymentRule,
    },
    exact: optima.every(({ exact }) => exact),
    ...(ownProperties.length > 0 && { ignoredProperties: ownProperties }),
    ...(!isComplete && { interrupted: true }),
  };
  return { result, points };
}

/** Writes a result folder, in which each point names the files of its mechanism and its certificate. */
export function saveFrontier({ result, points: found }: FoundFrontier, loaded: Loaded, destination: Destination) {
  const folder = openFolder(destination, loaded, "frontier");
  const points = result.points.map((point, at) => {
    const { table, certificate } = found[at];
    const save = (subfolder: string, text: string): string =>
      writeNew(folder, `${subfolder}/consistency-${point.consistency}.json`, `${text}\n`);
    return {
      ...point,
      ...(table && { file: save(TABLES_FOLDER, toJson(table)) }),
      ...(certificate && { certificate: save(CERTIFICATES_FOLDER, toJson(certificate)) }),
    };
  });
  const saved: FrontierResult = { ...result, points };
  const summary: FrontierSummary = { kind: "frontier", setting: loaded.entry.definition.name, ...saved };
  saveSummary(folder, summary);
  return { folder, result: saved, summary };
}

/**
 * Finds the best robustness that a truthful mechanism can have at each consistency, on the scenario's `domain`, and
 * measures the scenario's mechanisms there. Writes a result folder, with mechanisms and certificates, only if given `out`.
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
  return options.out === undefined ? found.result : saveFrontier(found, loaded, options).result;
}
