/** Large numbers that nearly tie, against dynamic programs of their own. Every sum is whole and exact. */
import { describe, expect, test } from "vitest";
import { sampleIndices, stream } from "../../src/core/random.ts";
import { solve } from "../../src/index.ts";
import { solveWinnerProgram } from "../../src/settings/combinatorial/winner-program.ts";
import { improveByMip } from "../../src/solvers/makespan/integer-program.ts";
import { greedySchedule } from "../../src/solvers/makespan/local-search.ts";
import { minimizeMakespan } from "../../src/solvers/makespan/makespan.ts";
import { toProblem } from "../../src/solvers/makespan/problem.ts";
import { highs, minimize } from "../../src/solvers/mip.ts";
import request from "../fixtures/near-tie.request.json";
import { IS_THOROUGH, range } from "../support/helpers.js";
import { combinatorial } from "../support/oracles/auctions.js";
import scheduling from "../support/oracles/scheduling.js";

const TRIALS = IS_THOROUGH ? 6 : 2;

/** For each set of loads on the other machines, the least load on the first. */
function shortestMakespan(types) {
  let states = [types.map(() => 0)];
  for (const job of types[0].keys()) {
    const next = new Map();
    for (const before of states)
      for (const [machine, times] of types.entries()) {
        const loads = before.with(machine, before[machine] + times[job]);
        const key = loads.slice(1).join();
        if (!next.has(key) || loads[0] < next.get(key)[0]) next.set(key, loads);
      }
    states = [...next.values()];
  }
  return states.reduce((least, loads) => Math.min(least, Math.max(...loads)), Infinity);
}

/** Bidder by bidder, the most welfare from each set of items. */
function mostWelfare(types, items) {
  const sets = range(1 << items);
  let best = sets.map(() => 0);
  for (const type of types) {
    const bundleOf = (set) => range(items).filter((item) => (set >> item) & 1);
    const worths = sets.map((set) => combinatorial.score({ types: [type] }, [bundleOf(set)]));
    const before = best;
    best = sets.map((set) => {
      let most = before[set];
      for (let own = set; own > 0; own = (own - 1) & set) most = Math.max(most, worths[own] + before[set ^ own]);
      return most;
    });
  }
  return best.at(-1);
}

test("two machines whose times differ in the eighth digit get their optimum, proven", async () => {
  expect(shortestMakespan(request.types)).toBe(300000101);
  expect(await solve(request)).toMatchObject({ optimum: 300000101, optimumBound: 300000101, exact: true });
});

const BASES = IS_THOROUGH ? [1e3, 1e5, 1e7, 1e9, 1e12, 2e13] : [1e7, 2e13];

describe.each(BASES)("whole numbers just over %d", (base) => {
  const drawBy = (random) => (size) => size * base + Math.floor(10 * random());
  const timesOf = (trial, machines, jobs) => {
    const draw = drawBy(stream("times", base, trial));
    return range(machines).map(() => range(jobs).map((job) => draw(trial % 2 ? 1 + (job % 2) : 1)));
  };

  test.each([
    [2, 30],
    [4, 7],
  ])("%d × %d is solved to the last digit, also in sevenths", async (machines, jobs) => {
    for (const trial of range(TRIALS)) {
      const types = timesOf(trial, machines, jobs);
      const expected = shortestMakespan(types);
      const { machineOf, isProven } = await minimizeMakespan(types, 20_000);
      expect([scheduling.score({ types }, machineOf), isProven]).toEqual([expected, true]);
      const sevenths = await minimizeMakespan(
        types.map((times) => times.map((time) => time / 7)),
        20_000,
      );
      expect(7 * sevenths.bound).toBeLessThanOrEqual(expected * (1 + 1e-14));
      if (sevenths.isProven)
        expect(scheduling.score({ types }, sevenths.machineOf)).toBeLessThanOrEqual(expected * (1 + 1e-9));
    }
  });

  test("the bounds of the integer program, and of a search cut short, are true", async () => {
    for (const trial of range(TRIALS)) {
      const types = trial % 4 < 2 ? timesOf(trial, 3, 9) : timesOf(trial, 2, 30);
      const expected = shortestMakespan(types);
      const problem = toProblem(types);
      const pairs = range(problem.jobs).flatMap((job) => types.map((_, machine) => [job, machine]));
      const { bound } = improveByMip(await highs(), problem, pairs, greedySchedule(problem), 200);
      expect(bound * problem.unit).toBeLessThanOrEqual(expected);
      expect((await minimizeMakespan(types, 1)).bound).toBeLessThanOrEqual(expected);
    }
  });

  const ITEMS = 7;
  const BIDS = {
    xor: (draw, random) => ({
      kind: "xor",
      bids: range(4).map((at) => ({ items: sampleIndices(random, ITEMS, 2 + (at % 2)), value: draw(2 + (at % 2)) })),
    }),
    xos: (draw, random) => ({
      kind: "xos",
      clauses: range(3).map(() => range(ITEMS).map(() => draw(random() < 0.4 ? 1 : 0))),
    }),
    budgets: (draw) => ({
      kind: "budget-additive",
      values: range(ITEMS).map((item) => draw(1 + (item % 2))),
      budget: draw(3),
    }),
  };

  test.each(Object.keys(BIDS))("winners among %s are right if proven, and bounded if not", async (kind) => {
    for (const trial of range(TRIALS)) {
      const random = stream(kind, base, trial);
      const types = range(3).map(() => BIDS[kind](drawBy(random), random));
      const expected = mostWelfare(types, ITEMS);
      for (const [weight, nodeBudget] of [
        [1, 1],
        [1, 1e6],
        [1 / 7, 1e5],
      ]) {
        const weights = types.map(() => weight);
        const { outcome, isProven, bound } = solveWinnerProgram(await highs(), types, weights, ITEMS, nodeBudget);
        const missed = expected - combinatorial.score({ types }, outcome);
        expect(combinatorial.isFeasible({ types, items: ITEMS }, outcome)).toBe(true);
        if (nodeBudget === 1e6) expect(isProven).toBe(true);
        if (isProven) expect(missed).toBeLessThanOrEqual(weight === 1 ? 0 : 1e-7 * expected);
        else expect(bound).toBeGreaterThanOrEqual(weight * expected);
      }
    }
  });
});

describe("HiGHS", () => {
  const programWith = (coefficient, upper) => ({
    columns: [{ cost: -1, upper, isWhole: true, rows: [0], coefficients: [coefficient] }],
    rowLower: [-Infinity],
    rowUpper: [1e-3],
  });

  test("keeps the small entries that it is told to keep", async () => {
    const { values } = minimize(await highs(), programWith(1e-10, 1e9), 10, undefined, { small_matrix_value: 1e-12 });
    expect(values[0]).toBeLessThan(1.1e7);
  });

  test("proves nothing about a program that it refuses", async () => {
    expect(minimize(await highs(), programWith(1e30, 1), 10)).toMatchObject({ bound: -Infinity, isProven: false });
  });
});
