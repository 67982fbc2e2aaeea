import { InputError, quote } from "../core/errors.js";
import type { CommandDestination } from "../results/folder.js";
import type { LoadOptions } from "../scenario/load.js";
import { parseYaml } from "../scenario/yaml.js";

export interface OutputFlags extends CommandDestination {
  readonly report: boolean;
  readonly json?: boolean;
}

export interface ScenarioFlags extends OutputFlags {
  readonly set?: readonly string[];
  readonly seed?: number;
  readonly rounds?: number;
}

/** A value is YAML, so that lists and schedules can be given. Names and paths are taken as they are. */
function parseChange(change: string): [string, unknown] {
  const equals = change.indexOf("=");
  if (equals <= 0)
    throw new InputError(`expected key=value, such as advisor.noise=0.3, got ${quote(change)}`, [], "--set");
  const [key, text] = [change.slice(0, equals).trim(), change.slice(equals + 1)];
  const isText = /(?:^|\.)(?:file|use|model|generator|label|decimal)$/.test(key);
  return [key, isText ? text : parseYaml({ name: `--set ${key}`, text }).value];
}

export function loadOptionsOf({ set = [], seed, rounds }: Omit<ScenarioFlags, keyof OutputFlags>): LoadOptions {
  return { set: Object.fromEntries(set.map(parseChange)), seed, rounds };
}
