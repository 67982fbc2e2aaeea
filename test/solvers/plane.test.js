import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { normal, stream } from "../../src/core/random.ts";
import { solve } from "../../src/index.ts";
import { orderStatistic, select } from "../../src/solvers/select.ts";
import { expectClose, range } from "../support/helpers.js";
import oracle from "../support/oracles/facility-location.js";

const optimumOf = (types, objective) =>
  solve({ setting: "facility-location", objective, types, advice: [0, 0], mechanism: "optimal" });

const SHAPES = {
  "on a line": (random) => ((t) => [t, 3 * t + 1])(random()),
  "nearly on a line": (random) => [random(), 1e-7 * random()],
  "on a circle": (random) => ((angle) => [Math.cos(angle), Math.sin(angle)])(random() * 2 * Math.PI),
  "mostly at one place": (random) => (random() < 0.45 ? [0.3, 0.7] : [random(), random()]),
  "on a small grid": (random) => [Math.floor(random() * 3), Math.floor(random() * 3)],
  "in two tight knots": (random) => [Math.round(random()) + 1e-9 * random(), 1e-9 * random()],
  "with a heavy tail": (random) => [Math.exp(3 * normal(random)), Math.exp(3 * normal(random))],
};

describe.each(["utilitarian", "egalitarian"])("the %s optimum", (objective) => {
  test.each(Object.keys(SHAPES))("is right for points %s", async (shape) => {
    for (const count of [2, 3, 4, 5, 6, 9, 20, 41]) {
      for (const trial of range(3)) {
        const random = stream(shape, count, trial);
        const types = range(count).map(() => SHAPES[shape](random));
        const { optimum } = await optimumOf(types, objective);
        expect(optimum).toBeLessThanOrEqual(oracle.optimum({ types, objective }) * (1 + 1e-9));
      }
    }
  });

  test.each([1e-9, 1e9])("scales by %d", async (scale) => {
    const types = [
      [0, 0],
      [4, 1],
      [1, 5],
      [3, 3],
    ];
    const scaled = await optimumOf(
      types.map(([x, y]) => [x * scale, y * scale]),
      objective,
    );
    expectClose(scaled.optimum, scale * oracle.optimum({ types, objective }));
  });

  test("handles 200,000 points in sorted order", async () => {
    const types = range(200_000).map((step) => [Math.cos((step * Math.PI) / 1e5), Math.sin((step * Math.PI) / 1e5)]);
    expectClose((await optimumOf(types, objective)).optimum, objective === "egalitarian" ? 1 : 200_000);
  });
});

test("a median at a data point is that very point", async () => {
  const types = [
    [0.1, 0.2],
    [0.1, 0.2],
    [0.1, 0.2],
    [5, 1],
    [-2, 7],
  ];
  expect((await optimumOf(types, "utilitarian")).outcome).toEqual([0.1, 0.2]);
});

test("selection agrees with sorting", () => {
  const patterns = [(at) => at, (at) => -at, (at) => at % 7, (at) => Math.sin(at), () => 1];
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5000 }), fc.nat(), fc.constantFrom(...patterns), (count, pick, pattern) => {
      const values = Float64Array.from(range(count), pattern);
      expect(select(values.slice(), pick % count) + 0).toBe(values.sort()[pick % count] + 0);
    }),
  );
});

test.each([
  ["rising", (at) => at],
  ["seven values", (at) => at % 7],
  ["scattered", (at) => Math.sin(at)],
  ["all equal", () => 1],
  ["nearly all equal", (at) => (at % 1000 ? 1 : at - 25_000)],
])("the order statistics of a long list agree with sorting: %s", (_, pattern) => {
  const values = Float64Array.from(range(50_001), pattern);
  const [before, sorted] = [values.slice(), values.slice().sort()];
  for (const rank of [0, 1, 700, 7142, 7143, 12_500, 25_000, 49_000, 50_000])
    expect(orderStatistic(values, rank)).toBe(sorted[rank]);
  expect(values).toEqual(before);
});

test("a long list of points is checked afresh at each call, since its owner may have edited it", async () => {
  const types = range(60_001).map((at) => [at, 0]);
  const request = { setting: "facility-location", types, advice: [0, 0], mechanism: "coordinatewise-median" };
  expectClose(await solve(request), { outcome: [30_000, 0], optimum: 30_000 * 30_001 });
  for (const point of types) point[0] *= 2;
  expectClose(await solve(request), { outcome: [60_000, 0], optimum: 60_000 * 30_001 });
  for (const bad of [Number.NaN, "1", null, 1e200, -Infinity]) {
    types[777][1] = bad;
    await expect(solve(request)).rejects.toThrow("types[777][1]");
  }
});

test("median-with-advice is the lower median of the reports and real copies of the advice", () =>
  fc.assert(
    fc.asyncProperty(oracle.market, fc.nat(99), async ({ types, advice }, percent) => {
      const padded = [...types, ...Array(Math.floor((percent * types.length) / 100)).fill(advice)];
      const median = (axis) => padded.map((point) => point[axis]).sort((a, b) => a - b)[(padded.length - 1) >> 1];
      const mechanism = { use: "median-with-advice", lambda: percent / 100 };
      const { outcome, quality, predictionError } = await solve({
        setting: "facility-location",
        types,
        advice,
        mechanism,
      });
      expectClose(outcome, [median(0), median(1)], 0);
      // Lemma 5.
      expect(quality).toBeLessThanOrEqual((predictionError + 1) * (1 + 1e-9));
    }),
  ));
