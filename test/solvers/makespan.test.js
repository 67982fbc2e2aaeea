import { describe, expect, test } from "vitest";
import { stream } from "../../src/core/random.ts";
import { solve } from "../../src/index.ts";
import { BranchAndBound } from "../../src/solvers/makespan/branch-and-bound.ts";
import { searchConfigurations } from "../../src/solvers/makespan/configurations/search.ts";
import { improveByMip } from "../../src/solvers/makespan/integer-program.ts";
import { greedySchedule } from "../../src/solvers/makespan/local-search.ts";
import { MachineFilling } from "../../src/solvers/makespan/machine-filling.ts";
import { findPrices, usablePairs } from "../../src/solvers/makespan/prices.ts";
import { scheduleOf, toProblem } from "../../src/solvers/makespan/problem.ts";
import { highs } from "../../src/solvers/mip.ts";
import { expectClose, IS_THOROUGH, range } from "../support/helpers.js";
import oracle from "../support/oracles/scheduling.js";

const matrix = (machines, jobs, time) => range(machines).map((machine) => range(jobs).map((job) => time(machine, job)));

const KINDS = {
  real: (random, n, m) => matrix(n, m, () => 1 + 99 * random()),
  "small whole": (random, n, m) => matrix(n, m, () => Math.floor(6 * random())),
  "two decimals": (random, n, m) => matrix(n, m, () => Math.ceil(999 * random()) / 100),
  "wildly different": (random, n, m) => matrix(n, m, () => 10 ** (12 * random() - 6)),
  "partly infinite": (random, n, m) =>
    matrix(n, m, (machine, job) => ((machine + job) % n > 1 && random() < 0.7 ? Infinity : random())),
  identical: (random, n, m) => Array(n).fill(range(m).map(() => Math.ceil(30 * random()))),
  related: (random, n, m) =>
    ((sizes) => range(n).map(() => ((speed) => sizes.map((size) => size / speed))(1 + random())))(
      range(m).map(() => random()),
    ),
};

const optimumOf = (types, options) =>
  solve({ setting: "scheduling", types, advice: types[0].map(() => 0), mechanism: "vcg", ...options });

describe.each(Object.keys(KINDS))("on %s times", (kind) => {
  const instances = range(24).map((trial) => KINDS[kind](stream(kind, trial), 2 + (trial % 3), 3 + (trial % 4)));

  test("each exact search agrees with brute force", async () => {
    for (const types of instances) {
      const expected = oracle.optimum({ types });
      const problem = toProblem(types);
      const start = greedySchedule(problem);
      const prices = findPrices(problem, start.makespan, 30);
      const found = [BranchAndBound, MachineFilling].map((Search) => {
        const search = new Search(problem, prices.weights, start, problem.floor);
        expect(search.run(1e6)).toBe(true);
        return search.best;
      });
      const configured = searchConfigurations(problem, prices, start, problem.floor, 1e8);
      expect(configured.bound).toBeGreaterThanOrEqual(configured.best.makespan);
      found.push(configured.best);
      const pairs = usablePairs(problem, prices, start.makespan);
      if (pairs.length > 0) {
        const { best, bound } = improveByMip(await highs(), problem, pairs, start, 1e6);
        expect(bound * problem.unit).toBeLessThanOrEqual(expected * (1 + 1e-9));
        if (bound === best.makespan) found.push(best);
      }
      for (const { machineOf } of found) expectClose(oracle.score({ types }, [...machineOf]), expected);
    }
  });

  test("a search that is cut short brackets the true optimum", async () => {
    for (const types of instances) {
      const expected = oracle.optimum({ types });
      const { optimum, optimumBound, exact, score } = await optimumOf(types, { nodeBudget: 1 });
      expect(optimumBound).toBeLessThanOrEqual(expected * (1 + 1e-12));
      expect(optimum).toBeGreaterThanOrEqual(expected * (1 - 1e-12));
      expect(optimum).toBeLessThanOrEqual(score * (1 + 1e-9));
      if (exact) expectClose(optimum, expected);
    }
  });

  test("the search over configurations brackets the optimum wherever its budget ends", () => {
    for (const trial of range(IS_THOROUGH ? 200 : 3)) {
      const problem = toProblem(KINDS[kind](stream(kind, "cut", trial), 3 + (trial % 4), 8 + (trial % 7)));
      const start = greedySchedule(problem);
      const prices = findPrices(problem, start.makespan, 30);
      const exact = new BranchAndBound(problem, prices.weights, start, problem.floor);
      expect(exact.run(1e8)).toBe(true);
      for (const steps of [0, 1e3, 1e4, 1e5, 3e5, 1e6]) {
        const { best, bound } = searchConfigurations(problem, prices, start, problem.floor, steps);
        expect(bound).toBeLessThanOrEqual(exact.best.makespan);
        expect(scheduleOf(problem, best.machineOf).makespan).toBe(best.makespan);
      }
    }
  });

  test("5 × 20 is proven within the default budget", async () => {
    expect((await optimumOf(KINDS[kind](stream(kind), 5, 20))).exact).toBe(true);
  });
});

test("10 × 100 uniform times are proven within the default budget", async () => {
  const { exact, optimum } = await optimumOf(KINDS.real(stream("x", 2), 10, 100));
  expect(exact).toBe(true);
  // The makespan of the schedule that SciPy's `milp` finds with no gap.
  expectClose(optimum, 105.55663662101142);
});

test("a small budget reports an inexact optimum, and the mechanism `optimal` refuses it", async () => {
  const types = KINDS.related(stream("hard"), 6, 40);
  const { exact, optimum, optimumBound } = await optimumOf(types, { nodeBudget: 100 });
  expect(exact).toBe(false);
  expect(optimumBound).toBeLessThan(optimum);
  await expect(optimumOf(types, { nodeBudget: 100, mechanism: "optimal" })).rejects.toThrow("nodeBudget");
});

test("an instance on which HiGHS aborts gets a sound bound, and the next is solved", async () => {
  const boundOn = async (types) => {
    const problem = toProblem(types);
    const pairs = range(problem.jobs).flatMap((job) => [
      [job, 0],
      [job, 1],
    ]);
    return improveByMip(await highs(), problem, pairs, greedySchedule(problem), 1000).bound * problem.unit;
  };
  const wild = [
    [2, 1e9 + 7, 1e9 + 9, 6, 1e9 + 4, 1e9 + 3, 1e9 + 3],
    [1e9 + 1, 1e9 + 1, 4, 1e9 + 9, 9, 6, 1e9 + 3],
  ];
  expect(await boundOn(wild)).toBeLessThanOrEqual(oracle.optimum({ types: wild }) * (1 + 1e-9));
  expect(
    await boundOn([
      [2, 2, 3, 3, 2],
      [2, 2, 3, 3, 2],
    ]),
  ).toBe(6);
});
