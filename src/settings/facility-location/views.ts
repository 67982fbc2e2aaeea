import type { SettingViews } from "../../core/picture.js";
import type { Point } from "./points.js";

export const views: SettingViews<Point, Point> = {};
