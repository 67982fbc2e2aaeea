import type { SettingViews } from "../../core/picture.js";
import { followAdvice, optimal, uniform } from "../baselines.js";
import type { SettingEntry } from "../entry.js";
import { placeMarks } from "../pictures.js";
import { boundInError } from "./error-bounds.js";
import { files } from "./formats/index.js";
import { clusters } from "./generators.js";
import { grid } from "./grid-advisor.js";
import { boundingBox } from "./mechanisms/bounding-box.js";
import { coordinatewiseMedian } from "./mechanisms/coordinatewise-median.js";
import { mean } from "./mechanisms/mean.js";
import { medianWithAdvice } from "./mechanisms/median-with-advice.js";
import { randomDictator } from "./mechanisms/random-dictator.js";
import { rotatedMedian } from "./mechanisms/rotated-median.js";
import { paperClaims } from "./paper-claims.js";
import { figure1, lemma1, lemma4, lemma6, lemma7 } from "./paper-instances.js";
import type { Point } from "./points.js";
import { definition } from "./setting.js";

const views: SettingViews<Point, Point> = {
  picture: (scene) => ({ plane: placeMarks(scene) }),
  boundInError,
};

export const facilityLocation: SettingEntry<Point, Point, "facility-location"> = {
  definition,
  mechanisms: [
    boundingBox,
    medianWithAdvice,
    coordinatewiseMedian,
    rotatedMedian,
    randomDictator,
    mean,
    followAdvice(),
    optimal(),
  ],
  generators: [uniform, clusters, figure1, lemma1, lemma4, lemma6, lemma7],
  advisors: [grid],
  usualLanes: [{ use: "median-with-advice" }, { use: "coordinatewise-median" }, { use: "follow-advice" }],
  files,
  views,
  paperClaims,
};
