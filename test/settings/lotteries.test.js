/** The lotteries of the plane and of house allocation. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { envyFree } from "../../src/settings/house-allocation/properties.ts";
import { birkhoff } from "../../src/solvers/birkhoff.ts";
import { expectClose, range, total } from "../support/helpers.js";

describe("rotated-median", () => {
  const place = (types, advice, params, reports) =>
    solve({ setting: "facility-location", types, reports, advice, mechanism: { use: "rotated-median", ...params } });
  const point = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 }));

  test("each branch is the median of the turned reports and real copies of the advice", () =>
    fc.assert(
      fc.asyncProperty(fc.array(point, { minLength: 1, maxLength: 8 }), point, async (types, advice) => {
        const votes = [...types, ...Array(Math.floor(types.length / 2)).fill(advice)];
        const median = (along) => votes.map(along).sort((a, b) => a - b)[(votes.length - 1) >> 1];
        const expected = range(3).map((turn) => {
          const [cos, sin] = [Math.cos((turn * Math.PI) / 6), Math.sin((turn * Math.PI) / 6)];
          const [u, v] = [median(([x, y]) => x * cos + y * sin), median(([x, y]) => y * cos - x * sin)];
          return { probability: 1 / 3, outcome: [u * cos - v * sin, u * sin + v * cos] };
        });
        expectClose((await place(types, advice, { rotations: 3 })).lottery, expected, 0, 1e-12);
      }),
    ));

  test("rounding moves neither agents who agree, nor the others when one reports a far point", async () => {
    const home = [123456.789, -0.1];
    expect(await place([home, home, home], [1e9, 3], {})).toMatchObject({ score: 0, ratio: 1 });
    const { lottery } = await place([home, home, home], home, {}, [[-1e100, 1e90], home, home]);
    for (const { outcome } of lottery) expect(outcome).toEqual(home);
  });
});

test("a lottery that would take hours to measure is refused", () =>
  expect(solve({ setting: "facility-line", types: range(60_000), mechanism: "random-dictator" })).rejects.toThrow(
    /60,000 branches.*60,000 agents/,
  ));

const shareMatrix = (branches, rows, columns) =>
  range(rows).map((row) =>
    range(columns).map((column) =>
      total(branches.filter(({ outcome }) => outcome[row] === column).map(({ probability }) => probability)),
    ),
  );

test("Birkhoff's matchings add up exactly to any mixture of partial matchings", () => {
  const mixtures = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 7 })).chain(([rows, columns]) => {
    const places = [...range(columns), ...Array(Math.max(1, rows - columns)).fill(null)];
    const outcome = fc.shuffledSubarray(places, { minLength: rows, maxLength: rows });
    const branch = fc.record({
      outcome,
      probability: fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 1e9 })),
    });
    return fc.tuple(fc.constant({ rows, columns }), fc.array(branch, { minLength: 1, maxLength: 12 }));
  });
  fc.assert(
    fc.property(mixtures, ([size, mixture]) => {
      const [matrix, whole] = [
        shareMatrix(mixture, size.rows, size.columns),
        total(mixture.map(({ probability }) => probability)),
      ];
      const shares = matrix.flatMap((weights, row) =>
        weights.flatMap((weight, column) => (weight > 0 ? [{ row, column, weight }] : [])),
      );
      const found = [...birkhoff(shares, size, whole)].map(({ weight, matching }) => ({
        probability: weight,
        outcome: matching,
      }));
      expect(shareMatrix(found, size.rows, size.columns)).toEqual(matrix);
      expect(total(found.map(({ probability }) => probability))).toBe(whole);
      for (const { outcome } of found)
        expect(outcome.every((column, row) => column === null || outcome.indexOf(column) === row)).toBe(true);
    }),
    { numRuns: 400 },
  );
});

describe("probabilistic-serial", () => {
  const allocate = (types, reports) =>
    solve({ setting: "house-allocation", types, reports, mechanism: "probabilistic-serial" });
  const sharesUnder = async (types) => shareMatrix((await allocate(types)).lottery, types.length, types[0].length);

  /** The rule as it is stated, in floating point. */
  function eat(types) {
    const [left, shares] = [types[0].map(() => 1), types.map((values) => values.map(() => 0))];
    for (let time = 0; time < 1 - 1e-12 && left.some((rest) => rest > 1e-12); ) {
      const best = types
        .map((values) => values.map((value, house) => (left[house] > 1e-12 ? value : -1)))
        .map((values) => values.indexOf(Math.max(...values)));
      const step = Math.min(
        1 - time,
        ...best.map((house) => left[house] / best.filter((other) => other === house).length),
      );
      for (const [agent, house] of best.entries()) {
        shares[agent][house] += step;
        left[house] -= step;
      }
      time += step;
    }
    return shares;
  }

  test("its lottery gives each agent what it ate, at any numbers of agents and houses", () => {
    const markets = fc.integer({ min: 1, max: 24 }).chain((houses) =>
      fc.array(fc.array(fc.nat(5), { minLength: houses, maxLength: houses }), {
        minLength: 1,
        maxLength: 24,
        size: "max",
      }),
    );
    return fc.assert(
      fc.asyncProperty(markets, async (types) => void expectClose(await sharesUnder(types), eat(types), 0, 1e-11)),
      { numRuns: 30 },
    );
  });

  test("17 agents who agree need 17 matchings, and rounding adds none", async () => {
    const { lottery } = await allocate(range(17).map(() => range(17)));
    expectClose(
      lottery.map(({ probability }) => probability),
      Array(17).fill(1 / 17),
      1e-12,
    );
  });

  test("an agent gains by starting on a contested house that it likes nearly as well", async () => {
    const types = [
      [9, 10, 0],
      [2, 1, 0],
      [2, 0, 1],
    ];
    // It gives up 1/4 of its favourite house for 1/3 of its second.
    expectClose((await allocate(types)).utilities[0], (10 * 3) / 4);
    expectClose((await allocate(types, types.with(0, [10, 9, 0]))).utilities[0], 10 / 2 + 9 / 3);
  });
});

test("envy is judged on the expectation, and names the pair", () => {
  const types = [
    [4, 0],
    [1, 1],
  ];
  const breachAt = (chance) => {
    const lottery = [
      { probability: chance, outcome: [0, 1] },
      { probability: 1 - chance, outcome: [1, 0] },
    ];
    return envyFree.breach(types, [0, 1], { outcome: [0, 1], payments: [0, 0], lottery }, 1e-9);
  };
  expect(breachAt(0.5)).toBeUndefined();
  expect(breachAt(0.25)).toMatchObject({ agents: [0, 1], amount: 2 });
});
