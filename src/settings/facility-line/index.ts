import type { SettingEntry } from "../entry.js";
import { entryFor } from "../from-spaces/index.js";
import setting from "./setting.js";

export const facilityLine: SettingEntry = {
  ...entryFor(setting),
  usualLanes: [{ use: "clamp" }, { use: "median" }, { use: "left-right-middle" }],
};
