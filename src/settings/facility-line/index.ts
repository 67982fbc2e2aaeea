import type { SettingEntry } from "../entry.js";
import { entryFor } from "../from-spaces/index.js";
import setting from "./setting.js";
import { views } from "./views.js";

export const facilityLine: SettingEntry = {
  ...entryFor(setting),
  views,
  usualLanes: [{ use: "clamp" }, { use: "median" }, { use: "left-right-middle" }],
};
