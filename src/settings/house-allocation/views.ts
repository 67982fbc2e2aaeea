import type { SettingViews } from "../../core/picture.js";
import type { Matching, Values } from "./values.js";

export const views: SettingViews<Values, Matching> = {};
