/** Changes that turn an ordinary instance into one on which mechanisms go wrong: tied, zero or extreme. */

import { listOf } from "../../core/plain.js";
import { pick, type Random, randomIndex } from "../../core/random.js";
import { along, isBounded, widthOf } from "../../core/spaces/space.js";
import { mapNumbers, type NumberRange } from "../../core/value-space.js";
import type { Types } from "../../engine/instances.js";
import { type Instance, largestNumber, type Parts, partsOf, peersAt, withParts } from "./parts.js";

type Twist = (parts: Parts, random: Random) => Types;

const GRID_LEVELS = [1, 2, 3, 4, 10];

/** The chance that a twist changes any one number, or any one type. */
const CHANCES = { zero: 0.25, outlier: 0.15, negative: 0.3, restructured: 0.5, landmark: 0.6 };

const MOST_TWISTS = 2;

/** A landmark is missed by this share of its range, to fall on either side of a threshold there. */
const NEAR_MISS = 1e-4;

/** The numbers at which rules tend to change: the ends, the middle, and just either side of the middle. */
export const landmarksOf = (range: NumberRange): number[] =>
  [0, 0, 1, 1, 0.5, 0.5 - NEAR_MISS, 0.5 + NEAR_MISS].map((share) => along(range, share));

type Change = (number: number, ranges: readonly NumberRange[], at: number) => number;

const mapParts = ({ values, spaceOf }: Parts, change: Change): Types =>
  values.map((value, part) => {
    const space = spaceOf(part);
    return mapNumbers(space, value, (number, at) => change(number, space.ranges ?? [], at));
  });

const onWholeNumbers: Twist = (parts, random) => {
  const [top, levels] = [largestNumber(parts), pick(random, GRID_LEVELS)];
  return mapParts(parts, (number) => Math.round((levels * number) / top));
};

const withZeros: Twist = (parts, random) => mapParts(parts, (number) => (random() < CHANCES.zero ? 0 : number));

const withOutliers: Twist = (parts, random) =>
  mapParts(parts, (number) => (random() < CHANCES.outlier ? number * pick(random, [1000, 0.001, 20]) : number));

const withNegatives: Twist = (parts, random) =>
  mapParts(parts, (number) => (random() < CHANCES.negative ? -number : number));

const withTwin: Twist = (parts, random) => {
  const at = randomIndex(random, parts.values.length);
  return parts.values.with(at, pick(random, peersAt(parts, at)));
};

const restructured: Twist = ({ values, spaceOf }, random) =>
  values.map((value, at) => (random() < CHANCES.restructured && spaceOf(at).restructure?.(value, random)) || value);

const rescaled: Twist = (parts, random) => {
  const factor = pick(random, [0.01, 10, 100, 1e4]);
  return mapParts(parts, (number) => number * factor);
};

const inGroups: Twist = (parts, random) => {
  const { values, spaceOf } = parts;
  const leaders = listOf(2 + randomIndex(random, 2), () => randomIndex(random, values.length));
  return values.map((value, at) => {
    const leader = pick(random, leaders);
    return spaceOf(leader) === spaceOf(at) ? values[leader] : value;
  });
};

const onGrid: Twist = (parts, random) => {
  const levels = pick(random, GRID_LEVELS);
  return mapParts(parts, (number, ranges, at) =>
    along(ranges[at], Math.round((levels * (number - ranges[at].from)) / widthOf(ranges[at])) / levels),
  );
};

const onLandmarks: Twist = (parts, random) =>
  mapParts(parts, (number, ranges, at) =>
    random() < CHANCES.landmark ? pick(random, landmarksOf(ranges[at])) : number,
  );

/** Ties find the most faults, so the grid is listed twice. */
const GENERAL = [
  onWholeNumbers,
  onWholeNumbers,
  withZeros,
  withOutliers,
  withNegatives,
  withTwin,
  restructured,
  rescaled,
];

function twistsFor({ values, spaceOf }: Parts): Twist[] {
  if (!spaceOf(0).ranges) return GENERAL;
  const areBounded = values.every((_, at) => spaceOf(at).ranges?.every(isBounded));
  return [onGrid, onLandmarks, inGroups, withTwin, ...(areBounded ? [withOutliers] : GENERAL)];
}

export function twisted(instance: Instance, random: Random): Instance {
  let parts = partsOf(instance);
  const twists = twistsFor(parts);
  for (let count = randomIndex(random, MOST_TWISTS + 1); count > 0; count--)
    parts = { ...parts, values: pick(random, twists)(parts, random) };
  return withParts(instance, parts.values) ?? instance;
}
