import type { SettingViews } from "../../core/picture.js";
import { placeMarks } from "../pictures.js";

export const views: SettingViews<number, number> = {
  picture: (scene) => ({ line: placeMarks(scene) }),
};
