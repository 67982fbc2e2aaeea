import { expect, test } from "vitest";
import { stream } from "../../src/core/random.ts";
import { cachedCsvNumber, parseCsvNumber } from "../../src/results/csv.ts";
import { range } from "../support/helpers.js";

test("every number reads back as itself, whatever the cache held before", () => {
  const random = stream("cells");
  const drawn = range(3000).map(() => (random() - 0.5) * 10 ** (60 * random() - 30));
  const numbers = [0, 1, 1024, null, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE, ...drawn];
  const twice = numbers.flatMap((number, at) => [number, number, numbers[at >> 1]]);
  expect(twice.map(cachedCsvNumber()).map(parseCsvNumber)).toEqual(twice);
});
