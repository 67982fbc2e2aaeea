import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, type Path, suggest } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { packagePath } from "../core/package.js";
import { type Fields, isRecord } from "../core/plain.js";
import { type Warn, warnOnce } from "../core/warnings.js";
import { checkNesting } from "../data/documents.js";
import { errorIn, readSource } from "../data/text.js";
import { isPluginPath } from "../plugins/module.js";
import { copyOfScenario } from "./inline.js";
import { applyOverrides } from "./overrides.js";
import { FULL_ACCESS } from "./part.js";
import { type Resolved, resolveScenario } from "./resolve.js";
import { savedNameIn } from "./saved.js";
import type { InlineScenario, Scenario, ScenarioInput } from "./shape.js";
import { type Parsed, parseYaml } from "./yaml.js";

/** A file, the name of a bundled scenario, or a scenario itself. */
export type ScenarioSource = string | ScenarioInput;

/** The options of every function that takes a scenario. They change its keys and receive its warnings. */
export interface LoadOptions {
  /** Values by key, such as `{"advisor.noise": 0.3}`. Paths here are relative to the working folder. */
  readonly set?: Readonly<Fields> | undefined;
  readonly seed?: number | undefined;
  readonly rounds?: number | undefined;
  /** Told of likely mistakes, such as dropped rows or a misspelt key. By default they are warnings of the process. */
  readonly warn?: Warn | undefined;
  /** Told how each data file was read. By default nobody is. */
  readonly note?: ((message: string) => void) | undefined;
}

export interface Loaded extends Resolved {
  readonly name: string;
  note(message: string): void;
  /** Adds to an input error the file and line, or the override, that it came from. */
  locate(error: unknown): unknown;
}

export function bundledScenarios(): { name: string; path: string }[] {
  const folder = packagePath("scenarios");
  const files = readdirSync(folder).filter((file) => file.endsWith(".yaml"));
  return files.sort().map((file) => ({ name: basename(file, ".yaml"), path: join(folder, file) }));
}

function findScenarioFile(source: string): string {
  const bundled = bundledScenarios();
  const namesake = bundled.find(({ name }) => [name, `${name}.yaml`, `scenarios/${name}.yaml`].includes(source));
  if (existsSync(source) && !statSync(source).isDirectory()) return source;
  if (namesake) return namesake.path;
  if (existsSync(join(source, "scenario.yaml"))) return join(source, "scenario.yaml");
  if (/[./\\]/.test(source) || existsSync(source)) return source;
  throw errorIn(
    source,
    `no such file or bundled scenario. ${suggest(
      source,
      bundled.map(({ name }) => name),
    )}`,
  );
}

interface Written extends Parsed {
  readonly name: string;
  readonly file?: string;
}

/** Where each loaded scenario was written, so that a fault found only when it runs can still be placed. */
const writtenAt = new WeakMap<object, Pick<Loaded, "name" | "locate">>();

function readWritten(source: ScenarioSource | InlineScenario): Written {
  if (typeof source !== "string") {
    checkNesting(source);
    return { name: writtenAt.get(source)?.name ?? "scenario", value: copyOfScenario(source), lineOf: () => undefined };
  }
  if (/\.(?:[ct]sv|geojson|[st]o[ci])(?:\.gz)?$/i.test(source))
    throw errorIn(source, `this is data, not a scenario; give a scenario, and add --set instances.file=${source}`);
  if (isPluginPath(source))
    throw errorIn(source, "this is code, not a scenario; name it in a YAML file, under `setting` or `mechanisms`");
  const file = findScenarioFile(source);
  const read = readSource(file, LIMITS.scenarioBytes);
  return {
    ...parseYaml(read),
    file,
    name: savedNameIn(read.text) ?? basename(file).replace(/\.(?:ya?ml|json)(?:\.gz)?$/i, ""),
  };
}

const startsWith = (path: Path, prefix: Path): boolean => prefix.every((key, depth) => path[depth] === key);

export async function openScenario(
  source: ScenarioSource | InlineScenario,
  { set, seed, rounds, warn, note = () => undefined }: LoadOptions = {},
  access = FULL_ACCESS,
): Promise<Loaded> {
  const { value, file, name, lineOf } = readWritten(source);
  if (!isRecord(value)) throw errorIn(file ?? name, "expected a scenario: keys with values, starting with `setting`");
  const changes = { ...set, ...(seed !== undefined && { seed }), ...(rounds !== undefined && { rounds }) };
  const { scenario: raw, paths } = applyOverrides(value, changes);
  const overrideAt = (path: Path): string | undefined =>
    [...paths].find(
      ([, changed]) =>
        startsWith(path, changed) || (path.length === 1 && !(path[0] in value) && changed[0] === path[0]),
    )?.[0];

  const locate = (error: unknown): unknown => {
    if (!(error instanceof InputError) || error.origin !== undefined) return error;
    const override = overrideAt(error.path);
    if (override) return new InputError(error.reason, error.path, set && override in set ? "--set" : `--${override}`);
    if (!file) return (typeof source === "object" && writtenAt.get(source)?.locate(error)) || error;
    const line = error.path.length > 0 ? lineOf(error.path) : undefined;
    return new InputError(error.reason, error.path, line ? `${file}, line ${line}` : file);
  };
  const folderOf = (path: Path): string => (file && !overrideAt(path) ? dirname(resolve(file)) : process.cwd());

  try {
    const resolved = await resolveScenario(raw, { folderOf, access, warn: warnOnce(warn) }, [...paths.values()]);
    writtenAt.set(resolved.scenario, { name, locate });
    return { ...resolved, name, locate, note: warnOnce(note) };
  } catch (error) {
    throw locate(error);
  }
}

/**
 * Reads and checks a scenario, and fills in its defaults. Plug-ins that it names are loaded, which runs their code.
 *
 * @example
 * const { mechanisms } = await loadScenario("trust-or-doubt", { set: { "advisor.noise": 0.3 } });
 */
export async function loadScenario(
  source: ScenarioSource | InlineScenario,
  options: LoadOptions = {},
): Promise<Scenario> {
  return (await openScenario(source, options)).scenario;
}
