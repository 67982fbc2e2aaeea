import type { SettingEntry } from "../entry.js";
import { entryFor } from "../from-spaces/index.js";
import setting from "./setting.js";

export const singleItem: SettingEntry = {
  ...entryFor(setting),
  usualLanes: [{ use: "advised-reserve" }, { use: "hedged-reserve" }, { use: "second-price" }],
};
