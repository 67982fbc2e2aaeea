/** The setting that a scenario or a request names, with the keys that belong to it. */

import { SETTINGS } from "../catalog.js";
import { isNearly, placeBelow } from "../core/errors.js";
import type { CustomName } from "../core/names.js";
import { check, settled, z } from "../core/params.js";
import { type Fields, isRecord } from "../core/plain.js";
import type { SettingName } from "../core/setting.js";
import type { Warn } from "../core/warnings.js";
import { findPlugin, isPluginPath } from "../plugins/module.js";
import { pluginSetting } from "../plugins/setting.js";
import type { SettingEntry } from "../settings/entry.js";
import { findSetting } from "./lookup.js";
import { checkCodeIsAllowed, FULL_ACCESS, type PartContext, pathIn } from "./part.js";
import { REQUEST_KEYS, TOP_KEYS, YIELDING_KEYS } from "./shape.js";

/** A plug-in's path, or the plug-in itself. Either is only ever handed back to us, so its type is that of a name. */
const OWN_SETTING = z.custom<CustomName>((raw) => typeof raw === "string" || isRecord(raw));

const RESERVED = [...Object.keys(TOP_KEYS.shape), ...REQUEST_KEYS, "agents"].filter(
  (key) => !YIELDING_KEYS.includes(key),
);

export interface OpenedSetting {
  readonly entry: SettingEntry;
  /** What a scenario or a request writes under `setting`. */
  readonly written: SettingName;
  /** The setting's own keys, checked and with their defaults. */
  readonly options: Fields;
  /** All other keys. */
  readonly rest: Fields;
}

/** The keys that the built-in settings take beside `setting`. */
export const builtInOptionKeys = (): string[] =>
  SETTINGS.flatMap(({ definition }) => Object.keys(definition.options.shape));

async function identifySetting(
  setting: unknown,
  { folderOf, access, warn }: Omit<PartContext, "entry">,
): Promise<Pick<OpenedSetting, "entry" | "written">> {
  if (!isRecord(setting) && !(typeof setting === "string" && isPluginPath(setting))) {
    const entry = findSetting(setting);
    return { entry, written: entry.definition.name };
  }
  checkCodeIsAllowed(access, "setting");
  const source = isRecord(setting) ? setting : pathIn(folderOf(["setting"]), setting);
  try {
    return { entry: pluginSetting(await findPlugin(source), RESERVED, warn), written: check(OWN_SETTING, source) };
  } catch (error) {
    throw placeBelow(["setting"], error);
  }
}

/** A built-in setting, or the plug-in in a file whose path is relative to the working folder. */
export async function settingCalled(name: string, warn: Warn): Promise<SettingEntry> {
  return (await identifySetting(name, { folderOf: () => process.cwd(), access: FULL_ACCESS, warn })).entry;
}

/** Splits off the keys that belong to the setting, and checks them. */
export function readOptions({ definition }: SettingEntry, raw: Fields): Pick<OpenedSetting, "options" | "rest"> {
  const { shape, isOpen } = definition.options;
  const entries = Object.entries(raw).filter(([, value]) => value !== undefined);
  const isOwn = ([key]: [string, unknown]): boolean =>
    Object.hasOwn(shape, key) ||
    (isOpen === true && !YIELDING_KEYS.includes(key) && !RESERVED.some((known) => isNearly(key, known)));
  const options = check(definition.options, Object.fromEntries(entries.filter(isOwn)));
  return { options, rest: Object.fromEntries(entries.filter((pair) => !isOwn(pair))) };
}

export async function openSetting(raw: Fields, context: Omit<PartContext, "entry">): Promise<OpenedSetting> {
  const named = await identifySetting(raw.setting, context);
  const { options, rest } = readOptions(named.entry, raw);
  return { ...named, options: await settled(named.entry.definition.options, options), rest };
}
