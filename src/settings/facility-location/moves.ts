import { LIMITS } from "../../core/limits.js";
import { around, type Moves, type Situation } from "../../core/moves.js";
import { clamp, isList } from "../../core/plain.js";
import { normal } from "../../core/random.js";
import { isNumber, readEach, readList, readNumber } from "../../core/read.js";
import type { ValueSpace } from "../../core/value-space.js";
import { centroid, cloudOf } from "./cloud.js";
import { extentOf, type Point } from "./points.js";

const inRange = (value: number): number => clamp(value, -LIMITS.magnitude, LIMITS.magnitude);

const pointAt = (x: number, y: number): Point => [inRange(x), inRange(y)];

/** The point `factor` times as far from `centre` as `point` is. */
function stretched(point: Point, centre: Point, factor: number): Point {
  return pointAt(centre[0] + factor * (point[0] - centre[0]), centre[1] + factor * (point[1] - centre[1]));
}

/** Far from the origin, coordinates carry rounding error of their own, so their size counts a little too. */
function scale(points: readonly Point[]): number {
  const box = cloudOf(points);
  return extentOf(box) + 1e-4 * Math.max(-box.left, box.right, -box.bottom, box.top) || 1;
}

function* lies({ type, reports, advice }: Situation<Point, Point>): Generator<Point> {
  const middle = centroid(cloudOf(reports));
  const size = scale(reports);
  // The first would put the centroid on the agent.
  for (const factor of [reports.length + 1, 2, 1.1, 0.5, 0, 1000]) yield stretched(type, middle, factor);
  for (const factor of [2, 0.5, 0, -1, 1000]) yield stretched(type, advice, factor);
  for (const dx of [-10, 0, 10]) for (const dy of [-10, 0, 10]) yield pointAt(type[0] + dx * size, type[1] + dy * size);
  yield* [pointAt(0, 0), pointAt(0, type[1]), pointAt(type[0], 0)];
  for (const other of [advice, ...reports]) {
    yield other;
    for (const x of around(other[0], size)) yield pointAt(x, type[1]);
    for (const y of around(other[1], size)) yield pointAt(type[0], y);
  }
}

function isPoint(raw: unknown): raw is Point {
  return isList(raw) && raw.length === 2 && isNumber(raw[0]) && isNumber(raw[1]);
}

function readPoint(raw: unknown): Point {
  if (isPoint(raw)) return raw;
  const [x, y] = readEach(readList(raw, "a point's coordinates [x, y]", 2), readNumber);
  return [x, y];
}

export const pointSpace: ValueSpace<Point> = {
  read: readPoint,
  draw: (random) => [random(), random()],
  numbers: (point) => point,
  withNumbers: (_, [x, y]) => pointAt(x, y),
  *madeOf(numbers) {
    for (const x of numbers) for (const y of numbers) yield [x, y];
  },
};

export const facilityMoves: Moves<Point, Point> = {
  scale,
  lies,
  // An agent pulls the site its way by claiming to be farther from the advice than it is.
  distort: (point, greed, advice) => stretched(point, advice, greed),
  stake: () => [true, true],
  nudgeOutcome([x, y], step, random, points) {
    const { left, bottom } = cloudOf(points);
    // Steps grow with the distance already gone, so that far sites are reached soon.
    const reach = step * (scale(points) + Math.abs(x - left) + Math.abs(y - bottom));
    return pointAt(x + reach * normal(random), y + reach * normal(random));
  },
  // No site is the worst, so this is one a thousand times the points' extent away.
  worstOutcome(points) {
    const { right, top } = cloudOf(points);
    return pointAt(right + 1000 * scale(points), top + 1000 * scale(points));
  },
  withoutAgent: (site) => site,
};
