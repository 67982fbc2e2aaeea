import { SETTINGS } from "../catalog.js";
import type { SettingViews } from "../core/picture.js";
import type { SettingEntry } from "../settings/entry.js";

/** Nothing for a plug-in setting: showing saved results never runs a user's code. */
export const builtInSetting = (name: string): SettingEntry | undefined =>
  SETTINGS.find(({ definition }) => definition.name === name);

export const viewsOf = (name: string): SettingViews => builtInSetting(name)?.views ?? {};
