import { type Assessment, assess } from "../core/assess.js";
import { InputError, within } from "../core/errors.js";
import { decide, type Mechanism } from "../core/mechanism.js";
import { check, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import { difference } from "../core/ratio.js";
import { readRecord, unexpected } from "../core/read.js";
import { readInstance, readRecommendation, readTypes, type SettingName } from "../core/setting.js";
import { type Warn, warnOnce } from "../core/warnings.js";
import type { OutcomeIn } from "../plugins/types.js";
import { findSetting } from "../scenario/lookup.js";
import { resolveMechanism } from "../scenario/mechanisms.js";
import { FULL_ACCESS, partAt } from "../scenario/part.js";
import { readOptions } from "../scenario/resolve.js";
import { seedKey } from "../scenario/shape.js";

export interface SolveRequest {
  readonly setting: string;
  readonly objective?: string;
  readonly normalization?: string;
  readonly nodeBudget?: number;
  readonly units?: number;
  readonly items?: number;
  readonly types: readonly unknown[];
  /** Defaults to `types`. */
  readonly reports?: readonly unknown[];
  readonly advice: unknown;
  readonly prediction?: readonly unknown[];
  readonly seed?: number;
  /** `use` or `command`, and the mechanism's parameters. */
  readonly mechanism: Readonly<Fields> | string;
}

export interface Solution<O = unknown> extends Assessment {
  readonly outcome: O;
  readonly payments: readonly number[];
  readonly utilities: readonly number[];
}

export interface SolveOptions {
  /** The folder to which a plug-in's path is relative; by default the working folder. */
  readonly folder?: string | undefined;
  /** Told how a slow computation is going. */
  readonly progress?: ((message: string) => void) | undefined;
  /** Told of likely mistakes, such as a misspelt key. By default they are warnings of the process. */
  readonly warn?: Warn | undefined;
}

const KEYS = ["setting", "types", "reports", "advice", "prediction", "seed", "mechanism"];
const SEED = z.object({ seed: seedKey });

/** Turns values into utilities, in place. */
function charge(values: number[], payments: readonly number[]): number[] {
  for (let agent = 0; agent < values.length; agent++)
    if (payments[agent] !== 0) values[agent] = difference(values[agent], payments[agent]);
  return values;
}

async function answer(raw: unknown, { folder, progress, warn }: SolveOptions, opened: Mechanism[]): Promise<Solution> {
  if (!isRecord(raw)) throw unexpected("a request with setting, types, advice and mechanism", raw);
  const entry = findSetting(raw.setting);
  const { definition } = entry;
  const { size } = definition;
  const { options, rest } = readOptions(entry, raw);
  readRecord(rest, "a request", [
    ...KEYS,
    ...Object.keys(definition.options.shape),
    ...(size && !size.isRowLength ? [size.key] : []),
  ]);
  const { seed } = check(SEED, { seed: raw.seed });

  const { setting, types } = readInstance(definition, options, raw);
  const reports =
    raw.reports === undefined || raw.reports === null ? types : readTypes(setting, raw.reports, "reports");
  const recommendation = readRecommendation(setting, raw);
  const place = { entry, folderOf: () => folder ?? process.cwd(), access: FULL_ACCESS, warn: warnOnce(warn) };
  const { mechanism, params, isAdaptive } = await partAt(place, ["mechanism"], raw.mechanism, resolveMechanism);
  opened.push(mechanism);
  if (isAdaptive)
    throw new InputError("adaptive trust learns from past rounds, and a request has none; give a number", [
      "mechanism",
      mechanism.trust?.key ?? "",
    ]);
  within(["mechanism"], () => mechanism.checkParams?.(params, setting));

  const occasion = { ...recommendation, setting, params, seed, progress };
  const { outcome, payments } = await decide(mechanism, reports, occasion);
  const utilities = charge(setting.values(types, outcome), payments);
  const assessment = assess(mechanism, occasion, types, outcome, await setting.optimum(types));
  setting.release?.(types);
  return { outcome, payments, utilities, ...assessment };
}

/** Like `solve`, for input that is not yet known to be a request. */
export async function solveAny(raw: unknown, options: SolveOptions = {}): Promise<Solution> {
  const opened: Mechanism[] = [];
  try {
    return await answer(raw, options, opened);
  } finally {
    for (const mechanism of opened) await mechanism.close?.();
  }
}

/** One mechanism on one instance. Rejects with an InputError that names the place of any fault in the request. */
export function solve<S extends SettingName>(
  request: SolveRequest & { readonly setting: S },
  options?: SolveOptions,
): Promise<Solution<OutcomeIn<S>>>;
export function solve(request: SolveRequest, options?: SolveOptions): Promise<Solution>;
export function solve(request: SolveRequest, options?: SolveOptions): Promise<Solution> {
  return solveAny(request, options);
}
