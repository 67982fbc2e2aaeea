import type { SettingViews } from "../../core/picture.js";
import type { Bundles, Valuation } from "./valuation.js";

export const views: SettingViews<Valuation, Bundles> = {};
