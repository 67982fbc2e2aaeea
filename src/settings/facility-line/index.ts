import type { SettingViews } from "../../core/picture.js";
import type { SettingEntry } from "../entry.js";
import { entryFor } from "../from-spaces/index.js";
import { placeMarks } from "../pictures.js";
import setting from "./setting.js";

const views: SettingViews<number, number> = {
  picture: (scene) => ({ line: placeMarks(scene) }),
};

export const facilityLine: SettingEntry = {
  ...entryFor(setting),
  views,
  usualLanes: [{ use: "clamp" }, { use: "median" }, { use: "left-right-middle" }],
};
