import { type Assessment, assess } from "../core/assess.js";
import { afterPaying, amountKey, amountOf, cappedReports, checkTakesBudgets } from "../core/budgets.js";
import { decide } from "../core/decide.js";
import { type Branch, expectedValues } from "../core/decision.js";
import { InputError, within } from "../core/errors.js";
import { placedIn, readContext, readInstance, readRecommendation, readTypes } from "../core/instance.js";
import { reviveInfinities } from "../core/json.js";
import { checkReport } from "../core/lies.js";
import type { Log } from "../core/log.js";
import { type Mechanism, stateIn } from "../core/mechanism.js";
import { check, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import { difference } from "../core/ratio.js";
import { readEach, readList, readRecord, unexpected } from "../core/read.js";
import type { Setting, SettingName } from "../core/setting.js";
import { readState } from "../core/state.js";
import { type Warn, warnOnce } from "../core/warnings.js";
import type { OutcomeIn } from "../plugins/types.js";
import { resolveMechanism } from "../scenario/mechanisms.js";
import { FULL_ACCESS, partAt } from "../scenario/part.js";
import { openSetting } from "../scenario/setting.js";
import { drawsKey, type OwnSetting, REQUEST_KEYS, seedKey } from "../scenario/shape.js";

/** One instance, its advice and a mechanism, as `solve` takes them. */
export interface SolveRequest {
  readonly setting: string;
  readonly objective?: string;
  readonly normalization?: string;
  readonly nodeBudget?: number;
  readonly units?: number;
  readonly items?: number;
  readonly types: readonly unknown[];
  /** The instance's public facts. */
  readonly context?: unknown;
  /** What the mechanism remembers; by default its `initialState`. */
  readonly state?: unknown;
  /** What each agent has left, as a list of amounts. It is `unknown` since a setting's own parameter may have this name. */
  readonly budgets?: unknown;
  /** Defaults to `types`. */
  readonly reports?: readonly unknown[];
  readonly advice: unknown;
  readonly prediction?: readonly unknown[];
  readonly seed?: number;
  /** How many times a mechanism that tosses its own coins is run. The figures are then means. */
  readonly draws?: number;
  /** `use` or `command`, and the mechanism's parameters. */
  readonly mechanism: Readonly<Fields> | string;
}

/** What `solve` returns: the mechanism's outcome and payments, and how good they are on the true types. */
export interface Solution<O = unknown> extends Assessment {
  /** With a lottery or several draws, this is one seeded draw, and every number is an expectation. */
  readonly outcome: O;
  readonly payments: readonly number[];
  readonly utilities: readonly number[];
  /** The lottery that the mechanism returned, if it did. */
  readonly lottery?: readonly Branch<O>[];
  /** The mechanism's state for the next round, if it has one. */
  readonly state?: unknown;
  readonly log?: Log;
}

/** The answer to a request without advice. Its guarantee is the one that holds on any advice. */
export interface SolutionWithoutAdvice<O = unknown> extends Omit<Solution<O>, "adviceScore" | "quality"> {
  readonly adviceScore: null;
  readonly quality: null;
}

/** A request in which a plug-in may be the object itself. A setting's own parameters stand beside `setting`. */
export type InlineRequest = Omit<SolveRequest, "setting" | "mechanism" | "advice"> & {
  readonly mechanism: object | string;
} & ({ readonly setting: string } | (Readonly<Fields> & { readonly setting: OwnSetting }));

/** The options of `solve`. */
export interface SolveOptions {
  /** The folder to which a plug-in's path is relative; by default the working folder. */
  readonly folder?: string | undefined;
  /** Told how a slow computation is going. */
  readonly progress?: ((message: string) => void) | undefined;
  /** Told of likely mistakes, such as a misspelt key. By default they are warnings of the process. */
  readonly warn?: Warn | undefined;
}

const SAMPLING = z.object({ seed: seedKey, draws: drawsKey });

function readBudgets(setting: Setting, raw: unknown): number[] {
  checkTakesBudgets(setting);
  return readEach(readList(raw, "an amount for each agent", setting.agents), (amount) =>
    amountOf(check(amountKey, amount)),
  );
}

type AnySolution = Solution | SolutionWithoutAdvice;

async function answer(
  raw: unknown,
  { folder, progress, warn }: SolveOptions,
  opened: Mechanism[],
): Promise<AnySolution> {
  if (!isRecord(raw)) throw unexpected("a request with setting, types, advice and mechanism", raw);
  const place = { folderOf: () => folder ?? process.cwd(), access: FULL_ACCESS, warn: warnOnce(warn) };
  const { entry, options, rest } = await openSetting(raw, place);
  const { definition } = entry;
  const { size } = definition;
  readRecord(rest, "a request", [
    ...REQUEST_KEYS,
    "context",
    "state",
    "budgets",
    ...Object.keys(definition.options.shape),
    ...(size && !size.isRowLength ? [size.key] : []),
  ]);
  const { seed, draws } = check(SAMPLING, raw);

  const { setting: sized, types } = readInstance(definition, options, raw);
  const { setting, context } = placedIn(sized, readContext(sized, rest.context));
  const stated = raw.reports === undefined || raw.reports === null ? types : readTypes(setting, raw.reports, "reports");
  const budgets =
    rest.budgets === undefined ? undefined : within(["budgets"], () => readBudgets(setting, rest.budgets));
  if (setting.canReport)
    for (const [agent, report] of stated.entries())
      within(["reports", agent], () => checkReport(setting, agent, types[agent], report, budgets?.[agent]));
  const reports = cappedReports({ setting, budgets }, stated);
  const state = readState(reviveInfinities(rest.state));
  const given = raw.advice === undefined ? undefined : readRecommendation(setting, raw);
  const { mechanism, params, isAdaptive } = await partAt(
    { ...place, entry },
    ["mechanism"],
    raw.mechanism,
    resolveMechanism,
  );
  opened.push(mechanism);
  if (isAdaptive)
    throw new InputError("adaptive trust learns from past rounds, and a request has none; give a number", [
      "mechanism",
      mechanism.trust?.key ?? "",
    ]);
  within(["mechanism"], () => mechanism.checkAgainstSetting?.(params, setting));
  const needsAdvice = mechanism.needsAdvice !== false || raw.prediction !== undefined;
  const recommendation = given ?? (needsAdvice ? readRecommendation(setting, raw) : { advice: undefined });

  await setting.challengeOptimum?.(types);
  const round = { ...recommendation, setting, context, state, budgets, params, seed, draws, progress };
  const decision = await decide(mechanism, reports, round);
  const { outcome, payments, lottery, log, state: next = stateIn(mechanism, round) ?? undefined } = decision;
  if (budgets) afterPaying(mechanism, round, budgets, payments);
  const utilities = expectedValues(setting, types, decision);
  for (let agent = 0; agent < utilities.length; agent++)
    if (payments[agent] !== 0) utilities[agent] = difference(utilities[agent], payments[agent]);
  const solution = {
    outcome,
    payments,
    utilities,
    ...assess(mechanism, round, types, decision, await setting.optimum(types)),
    ...(lottery && !decision.draws && { lottery }),
    ...(next !== undefined && { state: next }),
    ...(log && { log }),
  };
  return given ? solution : { ...solution, adviceScore: null, quality: null };
}

/** Like `solve`, for input that is not yet known to be a request. */
export async function solveAny(raw: unknown, options: SolveOptions = {}): Promise<AnySolution> {
  const opened: Mechanism[] = [];
  try {
    return await answer(raw, options, opened);
  } finally {
    for (const mechanism of opened) await mechanism.close?.();
  }
}

/**
 * Runs one mechanism on one instance. It rejects with an InputError that names the place of any fault in the request.
 *
 * @example
 * const { outcome, ratio } = await solve({
 *   setting: "facility-line",
 *   types: [0, 1, 4],
 *   advice: 3,
 *   mechanism: "clamp",
 * });
 */
export function solve<S extends SettingName>(
  request: SolveRequest & { readonly setting: S },
  options?: SolveOptions,
): Promise<Solution<OutcomeIn<S>>>;
export function solve(request: SolveRequest, options?: SolveOptions): Promise<Solution>;
export function solve(request: InlineRequest & { readonly advice: unknown }, options?: SolveOptions): Promise<Solution>;
export function solve<S extends SettingName>(
  request: InlineRequest & { readonly setting: S },
  options?: SolveOptions,
): Promise<SolutionWithoutAdvice<OutcomeIn<S>>>;
export function solve(request: InlineRequest, options?: SolveOptions): Promise<SolutionWithoutAdvice>;
export function solve(request: InlineRequest, options?: SolveOptions): Promise<AnySolution> {
  return solveAny(request, options);
}
