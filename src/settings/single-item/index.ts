import type { SettingEntry } from "../entry.js";
import { entryFor } from "../from-spaces/index.js";
import setting from "./setting.js";
import { views } from "./views.js";

export const singleItem: SettingEntry = {
  ...entryFor(setting),
  views,
  usualLanes: [{ use: "advised-reserve" }, { use: "hedged-reserve" }, { use: "second-price" }],
};
