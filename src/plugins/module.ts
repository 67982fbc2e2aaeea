/** Loads a plug-in, and checks that it can serve its role. */
import { existsSync } from "node:fs";
import { InputError, messageOf, quote } from "../core/errors.js";
import { check, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import type { Warn } from "../core/warnings.js";
import { hasMethod, PluginGuard } from "./guard.js";
import { importDefault } from "./import.js";
import { type PluginParams, pluginParams } from "./params.js";
import { noteCall } from "./pending-calls.js";

/** The path of a plug-in's file, or the plug-in itself. */
export type PluginSource = string | Fields;

export const isPluginPath = (name: string): boolean => /\.[cm]?[jt]s$/i.test(name);

export const nameOfFile = (path: string | undefined): string | undefined => path?.replace(/^.*[\\/]|\.\w+$/g, "");

/** The scenario that a plug-in is loaded for. */
export interface PluginHost {
  readonly setting: string;
  readonly warn: Warn;
}

export interface Role<Traits> {
  readonly noun: string;
  /** The function that a plug-in in this role must have. */
  readonly method: string;
  readonly traits: z.ZodType<Traits>;
}

export interface LoadedPlugin<Traits> {
  readonly exported: Fields;
  readonly name: string;
  readonly about: string;
  readonly traits: Traits;
  readonly params: PluginParams;
  readonly guard: PluginGuard;
}

const COMMON = z.object({
  name: z.string().min(1).optional(),
  setting: z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)]).optional(),
});

/** The default export of a plug-in's file, or the plug-in itself. */
async function importPlugin(source: PluginSource): Promise<unknown> {
  if (typeof source !== "string") return source;
  if (!existsSync(source)) throw new InputError(`there is no file ${source}`);
  const endCall = noteCall((fault) => `${source}, while loading, ${fault}`);
  return importDefault(source)
    .finally(endCall)
    .catch((error) => {
      throw new InputError(`${source} could not be loaded: ${messageOf(error).replace(/\s+/g, " ").trim()}`);
    });
}

/** A plug-in as it was found. `path` is its file, and `key` its name in the setting that lists it. */
export interface FoundPlugin {
  readonly exported: unknown;
  readonly path?: string | undefined;
  readonly key?: string | undefined;
}

export async function findPlugin(source: PluginSource): Promise<FoundPlugin> {
  return { exported: await importPlugin(source), path: typeof source === "string" ? source : undefined };
}

/** One that cannot serve at all is bad input; one that fails later raises a PluginError. */
export function checkPlugin<Traits>(
  { exported, path, key }: FoundPlugin,
  role: Role<Traits>,
  host: PluginHost,
): LoadedPlugin<Traits> {
  const { noun, method } = role;
  if (!isRecord(exported) || !hasMethod(exported, method)) {
    const demand = `an object with a function \`${method}\` to serve as ${noun === "advisor" ? "an" : "a"} ${noun}`;
    throw new InputError(path && !key ? `${path} must export, by default, ${demand}` : `expected ${demand}`);
  }
  try {
    const { name: own, setting = host.setting } = check(COMMON, exported);
    if (setting !== host.setting) throw new InputError(`it is for ${setting}, not for ${host.setting}`);
    const name = key ?? own ?? nameOfFile(path) ?? noun;
    const guard = new PluginGuard(`the ${noun} ${quote(name)}${path ? ` (${path})` : ""}`, host.warn);
    const about = typeof exported.about === "string" ? exported.about : (path ?? "");
    return {
      exported,
      name,
      about,
      traits: check(role.traits, exported),
      params: pluginParams(exported.params, guard),
      guard,
    };
  } catch (error) {
    throw error instanceof InputError && path && !key ? new InputError(`${path}: ${error.message}`) : error;
  }
}
