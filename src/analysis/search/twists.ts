/** Changes that turn an ordinary instance into one on which mechanisms go wrong: tied, zero or extreme. */

import { unlessRefused } from "../../core/errors.js";
import { listOf } from "../../core/plain.js";
import type { Random } from "../../core/random.js";
import { pick, randomIndex } from "../../core/random.js";
import type { Setting } from "../../core/setting.js";
import { readTypes } from "../../core/setting.js";
import type { CompiledSpace, NumberRange } from "../../core/spaces/space.js";
import { along, isBounded, widthOf } from "../../core/spaces/space.js";
import type { Types } from "./lane-search.js";

type Twist = (setting: Setting, types: Types, random: Random) => Types;

const GRID_LEVELS = [1, 2, 3, 4, 10];

/** The chance that a twist changes any one number, or any one type. */
const CHANCES = { zero: 0.25, outlier: 0.15, negative: 0.3, restructured: 0.5, landmark: 0.6 };

const MOST_TWISTS = 2;

/** A landmark is missed by this share of its range, to fall on either side of a threshold there. */
const NEAR_MISS = 1e-4;

/** The numbers at which rules tend to change: the ends, the middle, and just either side of the middle. */
export const landmarksOf = (range: NumberRange): number[] =>
  [0, 0, 1, 1, 0.5, 0.5 - NEAR_MISS, 0.5 + NEAR_MISS].map((share) => along(range, share));

function mapNumbers({ moves }: Setting, types: Types, change: (number: number, at: number) => number): Types {
  return types.map((type) => moves.withNumbers(type, moves.numbers(type).map(change)));
}

export function largestNumber({ moves }: Setting, types: Types): number {
  let largest = 0;
  for (const type of types) {
    const numbers = moves.numbers(type);
    for (let at = 0; at < numbers.length; at++)
      if (Number.isFinite(numbers[at])) largest = Math.max(largest, Math.abs(numbers[at]));
  }
  return largest || 1;
}

const onWholeNumbers: Twist = (setting, types, random) => {
  const [top, levels] = [largestNumber(setting, types), pick(random, GRID_LEVELS)];
  return mapNumbers(setting, types, (number) => Math.round((levels * number) / top));
};

const withZeros: Twist = (setting, types, random) =>
  mapNumbers(setting, types, (number) => (random() < CHANCES.zero ? 0 : number));

const withOutliers: Twist = (setting, types, random) =>
  mapNumbers(setting, types, (number) =>
    random() < CHANCES.outlier ? number * pick(random, [1000, 0.001, 20]) : number,
  );

const withNegatives: Twist = (setting, types, random) =>
  mapNumbers(setting, types, (number) => (random() < CHANCES.negative ? -number : number));

const withTwin: Twist = (_, types, random) => types.with(randomIndex(random, types.length), pick(random, types));

const restructured: Twist = ({ moves }, types, random) =>
  types.map((type) => (random() < CHANCES.restructured && moves.restructure ? moves.restructure(type, random) : type));

const rescaled: Twist = (setting, types, random) => {
  const factor = pick(random, [0.01, 10, 100, 1e4]);
  return mapNumbers(setting, types, (number) => number * factor);
};

const inGroups: Twist = (_, types, random) => {
  const leaders = listOf(2 + randomIndex(random, 2), () => pick(random, types));
  return types.map(() => pick(random, leaders));
};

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

function twistsIn({ ranges }: CompiledSpace): Twist[] {
  const onGrid: Twist = (setting, types, random) => {
    const levels = pick(random, GRID_LEVELS);
    return mapNumbers(setting, types, (number, at) =>
      along(ranges[at], Math.round((levels * (number - ranges[at].from)) / widthOf(ranges[at])) / levels),
    );
  };
  const onLandmarks: Twist = (setting, types, random) =>
    mapNumbers(setting, types, (number, at) =>
      random() < CHANCES.landmark ? pick(random, landmarksOf(ranges[at])) : number,
    );
  return [onGrid, onLandmarks, inGroups, withTwin, ...(ranges.every(isBounded) ? [withOutliers] : GENERAL)];
}

export function twisted(setting: Setting, types: Types, random: Random): Types {
  const twists = setting.spaces ? twistsIn(setting.spaces.type) : GENERAL;
  let result = types;
  for (let count = randomIndex(random, MOST_TWISTS + 1); count > 0; count--)
    result = pick(random, twists)(setting, result, random);
  return unlessRefused(() => readTypes(setting, result, "types")) ?? types;
}
