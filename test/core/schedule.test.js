import { expect, test } from "vitest";
import { stream } from "../../src/core/random.ts";
import { follow } from "../../src/core/schedule.ts";
import { expectClose, range } from "../support/helpers.js";

const valuesOf = (schedule, rounds) => range(rounds).map(follow(schedule, rounds, () => stream("walk")));

test.each([
  [{ from: 2, to: 0 }, [2, 1.5, 1, 0.5, 0]],
  [{ from: 2, to: 0 }, [2]],
  [{ steps: [1, 5], every: 2 }, [1, 1, 5, 5, 1]],
  [{ wave: [1, 3], period: 4 }, [1, 2, 3, 2, 1]],
])("%j", (schedule, expected) => expectClose(valuesOf(schedule, expected.length), expected));

test("a walk keeps to its bounds and its step, and gets around", () => {
  const values = valuesOf({ walk: [0, 1], step: 0.07 }, 3000);
  expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...values)).toBeLessThanOrEqual(1);
  expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(0.9);
  expect(Math.max(...values.slice(1).map((value, at) => Math.abs(value - values[at])))).toBeLessThan(0.0701);
});
