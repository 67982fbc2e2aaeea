import type { SettingViews } from "../../core/picture.js";
import type { Quantities, Steps } from "./steps.js";

export const views: SettingViews<Steps, Quantities> = {};
