import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { permutation, sampleIndices, seedFor, stream } from "../../src/core/random.ts";
import { mean, range } from "../support/helpers.js";

const DRAWS = 20_000;
const correlation = (a, b) => 12 * mean(a.map((value, at) => (value - 0.5) * (b[at] - 0.5)));

test.each([
  ["round", (at) => [1, "advice", at], (at) => [1, "advice", at + 1]],
  ["seed", (at) => [at, "advice", 0], (at) => [at + 1, "advice", 0]],
  ["agent", (at) => [1, "bid", at, 0], (at) => [1, "bid", at, 1]],
  ["order of parts", (at) => [1, "bid", at, at + 1], (at) => [1, "bid", at + 1, at]],
  ["last letter", (at) => [1, "a", at], (at) => [1, "b", at]],
])("streams that differ by %s do not correlate", (_, one, other) => {
  const [a, b] = [one, other].map((name) => range(DRAWS).map((at) => stream(...name(at))()));
  expect(Math.abs(correlation(a, b))).toBeLessThan(4 / Math.sqrt(DRAWS));
  expect(Math.abs(mean(a) - 0.5)).toBeLessThan(4 / Math.sqrt(12 * DRAWS));
});

test("names that join to the same text are different streams", () => {
  expect(stream(1, 23)()).not.toBe(stream(12, 3)());
  expect(stream("ab", "c")()).not.toBe(stream("a", "bc")());
});

test("permutations are uniform, and samples have no repeats", () => {
  const random = stream("shuffle");
  const counts = {};
  for (const order of range(6000).map(() => permutation(random, 3).join(""))) counts[order] = (counts[order] ?? 0) + 1;
  expect(Object.keys(counts)).toHaveLength(6);
  for (const count of Object.values(counts)) expect(Math.abs(count - 1000)).toBeLessThan(120);
  expect(new Set(sampleIndices(random, 1000, 100)).size).toBe(100);
});

test("a stream is seeded by the hash of its name in base 32, as stored results assume", () => {
  for (let round = 0; round < 2000; round++)
    expect(stream(1, "instance", round)()).toBe(seedrandom.tychei(seedFor(1, "instance", round).toString(32))());
});
