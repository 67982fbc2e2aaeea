import type { SettingViews } from "../../core/picture.js";
import type { Allocation, Times } from "./times.js";

export const views: SettingViews<Times, Allocation> = {};
