import { SETTINGS } from "../../catalog.js";
import type { SettingViews } from "../../core/picture.js";
import type { SettingEntry } from "../../settings/entry.js";

/** Nothing for a plug-in setting: showing saved results never runs a user's code. */
export const builtInSetting = (name: string): SettingEntry | undefined =>
  SETTINGS.find(({ definition }) => definition.name === name);

export const viewsOf = (name: string): SettingViews => builtInSetting(name)?.views ?? {};

/** The name of a mechanism's trust parameter, where it is known. */
export const trustKeyOf = (setting: string, use: string): string =>
  builtInSetting(setting)?.mechanisms.find(({ name }) => name === use)?.trust?.key ?? "trust";
