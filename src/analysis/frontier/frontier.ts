/** The best trade-off between consistency and robustness that any truthful mechanism has on a finite domain. */

import { join } from "node:path";
import { InputError } from "../../core/errors.js";
import { toJson } from "../../core/json.js";
import { counted, withCommas } from "../../core/text.js";
import { closePlan } from "../../engine/plan.js";
import { checkDestination, type Destination, TABLES_FOLDER, writeAtomically } from "../../results/folder.js";
import { openFolder, saveSummary } from "../../results/search-writer.js";
import { type Loaded, type LoadOptions, openScenario, type ScenarioSource } from "../../scenario/load.js";
import { prepare } from "../../scenario/prepare.js";
import type { InlineScenario } from "../../scenario/shape.js";
import type { MechanismTable } from "../../scenario/table-mechanism.js";
import { type ThreadOptions, workersOf } from "../../threads/workers.js";
import { allOutcomesOf, onlySettingOf, sizeOfDomain } from "../domain/domain.js";
import { profileAt } from "../domain/profiles.js";
import { checkedTable } from "./checked-table.js";
import { Curve } from "./curve.js";
import { type Measured, measure } from "./measure.js";
import { openProblem, type Problem } from "./problem.js";
import { withProgress } from "./progress.js";
import type { FrontierLane, FrontierResult, FrontierSummary } from "./result.js";
import { openSolvers } from "./solvers.js";

/** The options of `frontier`. */
export interface FrontierOptions extends LoadOptions, Destination, ThreadOptions {
  readonly progress?: ((message: string) => void) | undefined;
}

/** A result, with the best mechanism of each point that has one. */
export interface FoundFrontier {
  readonly result: FrontierResult;
  readonly tables: readonly (MechanismTable | undefined)[];
}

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
  if (lane.mechanism.needsPrediction) return unmeasured("it needs a prediction of every type, which a domain lacks");
  if (lane.isAdaptive) return unmeasured("its trust is adaptive; give it a number");
  const measured = await measure(problem, lane);
  if (!measured) return unmeasured("it tosses coins of its own, so its expectations are not known exactly");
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

async function findCurve(loaded: Loaded, problem: Problem, workers: number, { progress }: FrontierOptions) {
  const { consistency, deterministic = false } = loaded.scenario.frontier ?? {};
  const opened = await openSolvers(problem.size, workers);
  const solvers = progress ? withProgress(opened, progress) : opened;
  try {
    const curve = new Curve(problem, deterministic, solvers);
    const consistencies = consistency === undefined ? await curve.usualConsistencies() : [consistency].flat();
    const points = await Promise.all(
      consistencies.map(async (wanted) => {
        const point = await curve.pointAt(wanted);
        const { decisions, robustness } = point;
        if (!decisions || robustness === null) return { ...point, table: undefined };
        const { ownProperties } = loaded.entry.definition;
        return { ...point, table: await checkedTable(problem, decisions, { ...point, robustness }, ownProperties) };
      }),
    );
    return { points, deterministic, withoutAdvice: (await curve.withoutAdvice())?.ratio ?? null };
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
    if (!domain && !setting.allTypes?.())
      throw new InputError("the frontier needs a finite `domain`, such as domain: {numbers: [0, 1, 2]}");
    const problem = await openProblem(setting, domain ?? {}, loaded.warn, payments);
    const { profiles, outcomes, advice, size } = problem;
    loaded.note(
      `${counted(profiles, "profile")}, ${counted(outcomes.length, "outcome")} and ${counted(advice.length, "value")} of advice: ${withCommas(size)} coefficients in a program`,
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

export async function findFrontier(loaded: Loaded, options: FrontierOptions): Promise<FoundFrontier> {
  const workers = workersOf(options);
  const { problem, mechanisms } = await openWithLanes(loaded, options);
  const { points, deterministic, withoutAdvice } = await findCurve(loaded, problem, workers, options);
  const { setting, outcomes, optima, payoffs } = problem;
  const { ownProperties = [] } = loaded.entry.definition;
  const result: FrontierResult = {
    points: points.map(({ consistency, robustness, advice, profiles }) => ({
      consistency,
      robustness: rounded(robustness),
      advice: problem.advice[advice],
      profiles: profiles.map((profile) => profileAt(problem, profile)),
      file: null,
    })),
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
  };
  return { result, tables: points.map(({ table }) => table) };
}

/** Writes a result folder, in which each point names the file of its mechanism. */
export function saveFrontier({ result, tables }: FoundFrontier, loaded: Loaded, destination: Destination) {
  const folder = openFolder(destination, loaded, "frontier");
  const points = result.points.map((point, at) => {
    if (!tables[at]) return point;
    const file = `${TABLES_FOLDER}/consistency-${point.consistency}.json`;
    writeAtomically(join(folder, file), `${toJson(tables[at])}\n`);
    return { ...point, file };
  });
  const saved: FrontierResult = { ...result, points };
  const summary: FrontierSummary = { kind: "frontier", setting: loaded.entry.definition.name, ...saved };
  saveSummary(folder, summary);
  return { folder, result: saved, summary };
}

/**
 * Finds the best robustness that a truthful mechanism can have at each consistency, on the scenario's `domain`, and
 * measures the scenario's mechanisms there. Writes a result folder, with the best mechanisms, only if given `out`.
 *
 * @example
 * const { points } = await frontier("best-on-the-line", { set: { "frontier.consistency": [1, 1.25] } });
 */
export async function frontier(
  scenario: ScenarioSource | InlineScenario,
  options: FrontierOptions = {},
): Promise<FrontierResult> {
  const loaded = await openScenario(scenario, options);
  checkDestination(options);
  const found = await findFrontier(loaded, options);
  return options.out === undefined ? found.result : saveFrontier(found, loaded, options).result;
}
