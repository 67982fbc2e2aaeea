/** How a data file is read, without playing it. */

import { InputError } from "../core/errors.js";
import type { Names } from "../core/picture.js";
import type { Fields } from "../core/plain.js";
import { marketOf } from "../core/setting.js";
import { warnOnce } from "../core/warnings.js";
import { describeReading, warningsOf } from "../scenario/file-account.js";
import { type Loaded, type LoadOptions, openScenario } from "../scenario/load.js";
import { settingCalled } from "../scenario/setting.js";

const PREVIEW_AGENTS = 10;

/** With `by`, the sizes, names and preview are those of the first period. The setting's size stands beside `agents`. */
export interface Inspection {
  readonly file: string;
  readonly setting: string;
  readonly description: string;
  readonly format: string;
  readonly layout: string | null;
  readonly cells: string | null;
  readonly agents: number;
  readonly ignored: readonly string[];
  readonly skippedRows: number;
  readonly warnings: readonly string[];
  readonly periods: readonly { readonly period: string | undefined; readonly agents: number }[] | null;
  readonly names: Names;
  /** The types of the first agents. */
  readonly preview: readonly unknown[];
}

/** A scenario that only reads the file. A key under `set` that is not the setting's own may leave out "instances.". */
export async function scenarioForFile(file: string, setting: string, options: LoadOptions): Promise<Loaded> {
  const entry = await settingCalled(setting, warnOnce(options.warn));
  const isFull = (key: string): boolean =>
    key.startsWith("instances.") || Object.hasOwn(entry.definition.options.shape, key.split(".")[0]);
  const set = Object.entries(options.set ?? {}).map(([key, value]) => [isFull(key) ? key : `instances.${key}`, value]);
  return openScenario({ setting, rounds: 1, instances: { file } }, { ...options, set: Object.fromEntries(set) });
}

export async function inspect(loaded: Loaded): Promise<Inspection & Fields> {
  const { instances: part, entry } = loaded;
  if (part.kind !== "file") throw new InputError("expected a key that says how the file is read", [], "--set");
  const content = await part.content().catch((error) => Promise.reject(loaded.locate(error)));
  const { read, markets } = content;
  const { setting, types, names = {}, context } = content.instanceAt(0);
  return {
    file: part.file,
    setting: setting.name,
    description: describeReading(part.file, content, entry.definition),
    format: read.format,
    layout: read.layout ?? null,
    cells: read.cells ?? null,
    agents: setting.agents,
    ...marketOf(setting),
    ignored: read.ignored ?? [],
    skippedRows: read.skipped ?? 0,
    warnings: warningsOf(part.file, content),
    periods: content.hasPeriods ? markets.map(({ period, setting: { agents } }) => ({ period, agents })) : null,
    names,
    ...(context !== undefined && { context }),
    preview: types.slice(0, PREVIEW_AGENTS),
  };
}
