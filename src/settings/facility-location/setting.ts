import { InputError } from "../../core/errors.js";
import { mechanismOf } from "../../core/mechanism.js";
import { z } from "../../core/params.js";
import { memoize } from "../../core/plain.js";
import { between, normal, type Random } from "../../core/random.js";
import { quotient } from "../../core/ratio.js";
import type { Setting, SettingDefinition, Shape } from "../../core/setting.js";
import { brief } from "../../core/text.js";
import { enclosingCircleCentre } from "../../solvers/enclosing-circle.js";
import { geometricMedian } from "../../solvers/geometric-median.js";
import { type Cloud, centroid, cloudOf, largestDistance, totalDistance, valuesAt } from "./cloud.js";
import { facilityMoves, pointSpace } from "./moves.js";
import { distance, extentOf, type Point } from "./points.js";

export const isEgalitarian = (setting: Setting): boolean => setting.params.objective === "egalitarian";

/** Below this, squared distances underflow. */
const LEAST_EXTENT = 1e-100;

function checkTypes(points: readonly Point[]): void {
  const extent = extentOf(cloudOf(points));
  if (extent > 0 && extent < LEAST_EXTENT) {
    throw new InputError(`the points span less than ${LEAST_EXTENT}, too little to measure; scale them up`);
  }
}

/** Uniform over the points' bounding box, widened on each side by a quarter of its longer side. */
function randomSite(random: Random, near?: readonly Point[]): Point {
  if (!near) return [random(), random()];
  const box = cloudOf(near);
  const margin = (extentOf(box) || 1) / 4;
  return [
    between(random, box.left - margin, box.right + margin),
    between(random, box.bottom - margin, box.top + margin),
  ];
}

/** The mean distance from the centroid. */
const spreadOf = (cloud: Cloud): number => totalDistance(cloud, centroid(cloud)) / cloud.xs.length;

/** Independent errors would average out over many points, so half of the variance is a shift that all share. */
function addNoise(points: readonly Point[], noise: number, random: Random): Point[] {
  const cloud = cloudOf(points);
  const deviation = (noise * (spreadOf(cloud) || 1)) / Math.SQRT2;
  const shiftX = normal(random);
  const shiftY = normal(random);
  return points.map((_, at) => [
    cloud.xs[at] + deviation * (shiftX + normal(random)),
    cloud.ys[at] + deviation * (shiftY + normal(random)),
  ]);
}

function create({ agents, options }: Shape): Setting<Point, Point> {
  const egalitarian = options.objective === "egalitarian";
  const score = (points: readonly Point[], site: Point): number =>
    (egalitarian ? largestDistance : totalDistance)(cloudOf(points), site);
  return {
    name: "facility-location",
    sense: "cost",
    agents,
    size: 0,
    params: { objective: options.objective },
    isAdviceAnonymous: true,
    properties: [],
    moves: facilityMoves,
    realOutcomes: pointSpace,
    shareOf: ([x, y]) => `the site (${brief(x)}, ${brief(y)})`,
    typeSpace: () => pointSpace,
    checkTypes,
    readOutcome: pointSpace.read,
    values: (points, site) => valuesAt(cloudOf(points), site),
    value: (point, site) => 0 - distance(point, site),
    score,
    optimum: memoize((points) => {
      const { xs, ys } = cloudOf(points);
      const outcome = egalitarian ? enclosingCircleCentre(xs, ys) : geometricMedian(xs, ys);
      const best = score(points, outcome);
      return { outcome, score: best, bound: best, exact: true };
    }),
    predictionError(_, { advice }, optimum) {
      const miss = distance(advice, optimum.outcome);
      return miss === 0 ? 0 : quotient(miss * (egalitarian ? 1 : agents), optimum.score);
    },
    randomOutcome: randomSite,
    addNoise,
  };
}

export const definition: SettingDefinition<Point, Point, "facility-location"> = {
  name: "facility-location",
  about: "Place one facility in the plane. An agent's cost is its distance from it.",
  options: z.strictObject({
    objective: z
      .enum(["utilitarian", "egalitarian"])
      .default("utilitarian")
      .describe("the sum of distances, or the largest"),
  }),
  agents: { least: 1, usual: 9 },
  create,
};

export const facilityMechanism = mechanismOf(definition);
