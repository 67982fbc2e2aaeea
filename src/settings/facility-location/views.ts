import type { SettingViews } from "../../core/picture.js";
import { placeMarks } from "../pictures.js";
import { boundInError } from "./error-bounds.js";
import type { Point } from "./points.js";

export const views: SettingViews<Point, Point> = {
  picture: (scene) => ({ plane: placeMarks(scene) }),
  boundInError,
};
