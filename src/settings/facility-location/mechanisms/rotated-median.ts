import { z } from "../../../core/params.js";
import { clamp, listOf } from "../../../core/plain.js";
import { type Cloud, cloudOf } from "../cloud.js";
import { paddedMedian, paddedRange } from "../padded-median.js";
import type { Point } from "../points.js";
import { facilityMechanism, isEgalitarian } from "../setting.js";
import { adviceCopies, LAMBDA, lambdaKey } from "./median-with-advice.js";

/** With this many, the constant of the guarantee is within 2e-9 of its limit. */
const MOST_ROTATIONS = 10_000;

/**
 * The padded median on axes that are turned by `angle`. Coordinates are measured from `origin`, a point near the
 * result, so that turning there and back loses no digits and leaves agents who all agree exactly where they are.
 */
function turnedMedian({ xs, ys }: Cloud, advice: Point, copies: number, angle: number, origin: Point): Point {
  const [originX, originY] = origin;
  const medianAlong = (dx: number, dy: number): number => {
    const coordinates = new Float64Array(xs.length);
    for (let at = 0; at < xs.length; at++) coordinates[at] = (xs[at] - originX) * dx + (ys[at] - originY) * dy;
    return clamp((advice[0] - originX) * dx + (advice[1] - originY) * dy, ...paddedRange(coordinates, copies));
  };
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [u, v] = [medianAlong(cos, sin), medianAlong(-sin, cos)];
  return [originX + (u * cos - v * sin), originY + (u * sin + v * cos)];
}

/**
 * `median-with-advice` on axes turned by kπ/(2K), for k = 0 … K − 1 with probability 1/K each; after Barak. K is
 * `rotations`, and `lambda` is the trust in the advice. The angle does not depend on the reports, so every branch is
 * strategyproof.
 *
 * On each axis the result lies between the advice and a median. So its L1 cost is at most that of the advice, and at
 * most (1 + l)/(1 − l) times the least, where l is the share of copies. Averaged over the K frames, an L1 length is at
 * most c = 1/(K·sin(π/(4K))) times the Euclidean one, and c falls from √2 to 4/π.
 */
export const rotatedMedian = facilityMechanism({
  name: "rotated-median",
  about: "`median-with-advice` on axes that are turned by a random angle.",
  params: z.strictObject({
    lambda: lambdaKey,
    rotations: z.int().min(1).max(MOST_ROTATIONS).default(16).describe("how many equally likely angles there are"),
  }),
  claims: ["strategyproof", "strategyproof-in-expectation"],
  // Every branch costs a median and a score, so searches should try fewer cases.
  effort: 4,
  trust: LAMBDA,
  run({ reports, advice, params: { lambda, rotations } }) {
    const copies = adviceCopies(lambda, reports.length);
    const [cloud, unturned] = [cloudOf(reports), paddedMedian(reports, advice, copies)];
    const outcomeAt = (angle: number): Point =>
      angle === 0 ? unturned : turnedMedian(cloud, advice, copies, angle, unturned);
    return {
      lottery: listOf(rotations, (turn) => ({
        probability: 1 / rotations,
        outcome: outcomeAt((turn * Math.PI) / (2 * rotations)),
      })),
    };
  },
  guarantee({ quality, agents, params: { lambda, rotations }, market }) {
    if (isEgalitarian(market)) return null;
    const share = adviceCopies(lambda, agents) / agents;
    const stretch = 1 / (rotations * Math.sin(Math.PI / (4 * rotations)));
    const robustness = Math.min(Math.sqrt(2 * share ** 2 + 2), stretch * (1 + share)) / (1 - share);
    return Math.min(stretch * quality, quality + Math.SQRT2, robustness);
  },
});
