/** Loads a user's setting. */

import { InputError, quote, suggest, within } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { customName } from "../core/names.js";
import { check, z } from "../core/params.js";
import { type Fields, isList, isRecord } from "../core/plain.js";
import { unexpected } from "../core/read.js";
import type { Space } from "../core/spaces/space.js";
import type { Warn } from "../core/warnings.js";
import type { SettingEntry } from "../settings/entry.js";
import { entryFor } from "../settings/from-spaces/index.js";
import type { SettingModel } from "../settings/from-spaces/model.js";
import { parsedNow } from "./declared-params.js";
import { pluginGenerator } from "./generator.js";
import { pluginMechanism } from "./mechanism.js";
import { type FoundPlugin, nameOfFile, type PluginHost } from "./module.js";
import { declaredParams } from "./params.js";
import { guardedRules } from "./setting-rules.js";

const code = z.custom<unknown>((raw) => typeof raw === "function", "expected a function");
const space = z.custom<Space>(
  (raw) => isRecord(raw) || typeof raw === "function",
  "expected a space such as {number: [0, 1]}",
);
const parts = z.union([z.array(z.unknown()), z.record(z.string(), z.unknown())]).default([]);

const DECLARATION = z.object({
  name: customName.optional(),
  about: z.string().optional(),
  sense: z.enum(["cost", "welfare"]),
  agents: z.int().min(1).max(LIMITS.agents).optional(),
  leastAgents: z.int().min(1).optional(),
  mostAgents: z.int().min(1).max(LIMITS.agents).optional(),
  params: z.unknown().optional(),
  money: z.boolean().optional(),
  type: space,
  outcome: space,
  context: space.optional(),
  value: code,
  score: code.optional(),
  optimum: code.optional(),
  benchmark: code.optional(),
  feasible: code.optional(),
  canReport: code.optional(),
  advice: z.strictObject({ space, perfect: code, quality: code }).optional(),
  properties: z.record(z.string(), code).optional(),
  lies: code.optional(),
  picture: code.optional(),
  readFile: code.optional(),
  mechanisms: parts,
  generators: parts,
});

/** These are found by the audit's own searches, so a setting cannot redefine them. */
const SEARCHED = /^(?:feasible|guarantee|false-name-proof|(?:group-)?strategyproof.*)$/;

/** A setting may hold helpers of its own, but a misspelt `optimum` or `score` would silently leave a default in force. */
function warnOfMisspellings(exported: Fields, name: string, warn: Warn): void {
  const known = Object.keys(DECLARATION.shape);
  for (const key of Object.keys(exported).filter((own) => !known.includes(own))) {
    const hint = suggest(key, known);
    if (hint.startsWith("Did")) warn(`the setting ${quote(name)} has the key ${quote(key)}, which is ignored. ${hint}`);
  }
}

function checkNames(names: readonly string[], key: string, isTaken: (name: string) => boolean, owner: string): void {
  const taken = names.find(isTaken);
  if (taken !== undefined) throw new InputError(`this name is already ${owner}; choose another`, [key, taken]);
}

function modelOf({ exported, path }: FoundPlugin, reserved: readonly string[], warn: Warn): SettingModel {
  if (!isRecord(exported)) throw unexpected("by default an object with sense, type, outcome and value", exported);
  const declared = check(DECLARATION, exported);
  const name = declared.name ?? check(customName, nameOfFile(path) ?? "custom");
  warnOfMisspellings(exported, name, warn);
  const params = declaredParams(declared.params ?? {}, (remark) => warn(`the setting ${quote(name)} ${remark}`));
  checkNames(
    Object.keys(params.schema.shape),
    "params",
    (key) => reserved.includes(key),
    "a key of scenarios or requests",
  );
  if (declared.context && "context" in params.schema.shape)
    throw new InputError("a setting with public facts cannot have a parameter of this name too; choose another", [
      "params",
      "context",
    ]);
  checkNames(
    Object.keys(declared.properties ?? {}),
    "properties",
    (key) => SEARCHED.test(key),
    "that of a property which the audit checks",
  );

  const each = <M>(key: "mechanisms" | "generators", load: (found: FoundPlugin, host: PluginHost) => M): M[] => {
    const listed = declared[key];
    return Object.entries(listed).map(([at, part]) =>
      within([key, isList(listed) ? Number(at) : at], () => {
        const own = isList(listed) ? check(z.object({ name: z.string().min(1) }), part).name : at;
        return load({ exported: part, path, key: own }, { setting: name, warn });
      }),
    );
  };
  const { about = path, sense, agents, leastAgents, mostAgents, money } = declared;
  if (mostAgents !== undefined && mostAgents < Math.max(agents ?? 1, leastAgents ?? 1))
    throw new InputError("this must be at least `agents` and `leastAgents`", ["mostAgents"]);
  return {
    name,
    about,
    sense,
    agents,
    leastAgents,
    mostAgents,
    money,
    params: params.schema,
    isPlugin: true,
    mechanisms: each("mechanisms", pluginMechanism),
    generators: each("generators", pluginGenerator),
    ...guardedRules({
      exported,
      name,
      path,
      spaces: { ...declared, advice: declared.advice?.space },
      parse: (written) => parsedNow(params, written),
    }),
  };
}

/** `reserved` are the names that its parameters may not have. */
export function pluginSetting(found: FoundPlugin, reserved: readonly string[], warn: Warn): SettingEntry {
  try {
    return entryFor(modelOf(found, reserved, warn));
  } catch (error) {
    throw error instanceof InputError && found.path ? new InputError(`${found.path}: ${error.message}`) : error;
  }
}
