import { InputError } from "../../core/errors.js";
import { independentTypes } from "../../core/generator.js";
import { LIMITS } from "../../core/limits.js";
import { z } from "../../core/params.js";
import { between } from "../../core/random.js";
import { withNoise } from "../common.js";

const amount = z.number().min(0).max(LIMITS.magnitude);

export const uniform = independentTypes({
  name: "uniform",
  about: "Values drawn evenly between `low` and `high`.",
  params: z.strictObject({
    low: amount.default(0).describe("the least value"),
    high: amount.default(1).describe("the greatest value"),
  }),
  drawer:
    () =>
    (random, { low, high }) => {
      // Both may follow schedules, so their order is known only in the round.
      if (low > high) throw new InputError(`expected at most high, which is ${high}, got ${low}`, ["instances", "low"]);
      return between(random, low, high);
    },
});

export const logNormal = independentTypes({
  name: "log-normal",
  about: "Values scattered around a price level by a log-normal factor.",
  params: z.strictObject({
    level: amount.positive().default(1).describe("the median value"),
    spread: z.number().min(0).max(100).default(0.5).describe("the standard deviation of a value's logarithm"),
  }),
  drawer:
    () =>
    (random, { level, spread }) =>
      withNoise(level, spread, random),
});
