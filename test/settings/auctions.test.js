import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sampleIndices, stream } from "../../src/core/random.ts";
import { solve } from "../../src/index.ts";
import { dealings } from "../../src/settings/combinatorial/mechanisms/bucket-shattering.ts";
import { listLength, separatingPartitions } from "../../src/settings/combinatorial/separating-partitions.ts";
import { solveWinnerProgram } from "../../src/settings/combinatorial/winner-program.ts";
import { highs, minimize } from "../../src/solvers/mip.ts";
import { packSets } from "../../src/solvers/set-packing.ts";
import { expectClose, product, range, summaryOf, total } from "../support/helpers.js";
import { combinatorial, givingsOf, multiUnit } from "../support/oracles/auctions.js";

const chunksIn = (chunkOf, goods) =>
  [...new Set(chunkOf)].map((chunk) => goods.filter((_, at) => chunkOf[at] === chunk));
const chunkedGivings = (goods, chunks, bidders) =>
  separatingPartitions(goods.length, chunks).flatMap((chunkOf) => givingsOf(chunksIn(chunkOf, goods), bidders));
const grandBundles = (n, m) => givingsOf([range(m)], n);

/** Each range written out in full, from the sizes and parameters alone. */
const RANGES = {
  "equal-bundles"(n, m) {
    const count = Math.min(m, n * n);
    const [bundle, rest] = [Number(BigInt(m) / BigInt(count)), m % count];
    const shares = product(range(n - 1).map(() => range(count + 1))).filter((taken) => total(taken) <= count);
    return shares.flatMap((taken) =>
      range(n).map((holder) =>
        [...taken, count - total(taken)].map((own, bidder) => own * bundle + (bidder === holder ? rest : 0)),
      ),
    );
  },
  "fixed-bundles": (n, m, { bundles }) =>
    givingsOf(
      chunksIn(
        range(m).map((item) => Math.floor((item * bundles) / m)),
        range(m),
      ),
      n,
    ),
  "matching-or-bundle": (n, m) => [
    ...grandBundles(n, m),
    ...product(range(n).map(() => [[], ...range(m).map((item) => [item])])).filter(
      (bundles) => new Set(bundles.flat()).size === bundles.flat().length,
    ),
  ],
  chunking: (n, m, { chunks }) => chunkedGivings(range(m), chunks, n),
  "bucket-shattering": (n, m, sizes) => [
    ...grandBundles(n, m),
    ...dealings(n, m, sizes).flatMap(({ buckets, groups }) =>
      range(sizes.buckets).flatMap((shift) => {
        const sales = groups.map((group, at) =>
          group.length > 0 ? chunkedGivings(buckets[(at + shift) % sizes.buckets], sizes.chunks, group.length) : [[]],
        );
        return product(sales).map((sale) => range(n).map((bidder) => sale.flat()[groups.flat().indexOf(bidder)]));
      }),
    ),
  ],
};

describe.each(Object.keys(RANGES))("%s", (use) => {
  const [setting, oracle] = use === "equal-bundles" ? ["multi-unit", multiUnit] : ["combinatorial", combinatorial];
  const usual = {
    "fixed-bundles": { bundles: 2 },
    chunking: { chunks: 2 },
    "bucket-shattering": { chunks: 2, buckets: 2, trials: 2 },
  }[use];
  const requests = oracle.market.chain((market) =>
    oracle.params[use](market).map((params) => ({ setting, ...market, mechanism: { use, ...usual, ...params } })),
  );

  test("maximises exactly over a range that no bid moves, and charges VCG payments in it", () =>
    fc.assert(
      fc.asyncProperty(requests, async (request) => {
        const { types, advice, mechanism } = request;
        const { weights = types.map(() => 1), bonus = 0 } = mechanism;
        const objective = (outcome, without) =>
          total(
            types.map((_, bidder) =>
              bidder === without ? 0 : weights[bidder] * oracle.value(request, outcome, bidder),
            ),
          ) + (outcome === advice ? bonus : 0);
        const allocations = [
          ...RANGES[use](types.length, request.units ?? request.items, mechanism),
          ...(mechanism.advice ? [advice] : []),
        ];
        const best = (without) => allocations.reduce((most, outcome) => Math.max(most, objective(outcome, without)), 0);

        const { outcome, utilities } = await solve(request);
        const isAdvice = mechanism.advice && JSON.stringify(outcome) === JSON.stringify(advice);
        expectClose(objective(isAdvice ? advice : outcome), best());
        if (mechanism.advice && objective(advice) >= best()) expect(isAdvice).toBe(true);
        expectClose(
          utilities,
          types.map((_, bidder) => (best() - best(bidder)) / weights[bidder]),
          1e-9,
          1e-10,
        );
      }),
      { numRuns: 100 },
    ));
});

test.each([
  [5, 2],
  [9, 3],
  [12, 4],
  [14, 6],
  [3, 3],
  [120, 3],
])("chunking's list for %d items separates every %d of them", (items, chunks) => {
  const list = separatingPartitions(items, chunks);
  let subsets = [[]];
  for (const _ of range(chunks))
    subsets = subsets.flatMap((subset) => range(subset[0] ?? items).map((item) => [item, ...subset]));
  expect(
    subsets.filter((subset) => !list.some((chunkOf) => new Set(subset.map((item) => chunkOf[item])).size === chunks)),
  ).toEqual([]);
  expect(Math.max(...list.flat())).toBe(chunks - 1);
});

test("a list too long to check is long enough to miss with a chance below 2^-40", () => {
  const subsets = (256 * 255 * 254 * 253) / 24;
  expect(subsets * (1 - 64 ** 4 / subsets) ** listLength(256, 4)).toBeLessThan(2 ** -40);
});

test.each([1, 1e-9, 1e9])(
  "the integer program agrees with brute force on all kinds of valuation, at a scale of %d",
  async (scale) => {
    const solver = await highs();
    fc.assert(
      fc.property(combinatorial.market, (market) => {
        const { outcome, isProven } = solveWinnerProgram(
          solver,
          market.types,
          market.types.map(() => scale),
          market.items,
          1e6,
        );
        expect(isProven && combinatorial.isFeasible(market, outcome)).toBe(true);
        expectClose(combinatorial.score(market, outcome), combinatorial.optimum(market));
      }),
      { numRuns: 80 },
    );
  },
);

describe("with value in proportion to quantity, the hardest case", () => {
  const market = (bidders) => {
    const random = stream("subset sum", bidders);
    const types = range(bidders).map(() =>
      ((quantity) => [[quantity, quantity]])(Math.ceil((random() * 4e12) / bidders)),
    );
    return { setting: "multi-unit", units: 1e12, types, advice: types.map(() => 0) };
  };

  test("a cut-short optimum brackets the true one", async () => {
    const request = { ...market(12), mechanism: "equal-bundles" };
    const best = multiUnit.optimum(request);
    expectClose(await solve(request), { optimum: best, exact: true }, 0);
    const { exact, optimum, optimumBound } = await solve({ ...request, nodeBudget: 100 });
    expect([exact, optimum <= best, optimumBound >= best]).toEqual([false, true, true]);
  });

  test("vcg stops rather than use a cut-short search", () =>
    expect(solve({ ...market(50), mechanism: "vcg" })).rejects.toThrow("nodeBudget"));
});

test.each([
  [{ use: "vcg", bonus: 1 }, "mechanism.bonus"],
  [{ use: "vcg", weights: [1, 2] }, "mechanism.weights"],
  [{ use: "chunking", chunks: 17 }, "past the limit"],
  [{ use: "bucket-shattering", chunks: 30, buckets: 2 }, "past the limit"],
])("%j is refused", (mechanism, message) =>
  expect(
    solve({ setting: "combinatorial", items: 256, types: [{ kind: "xor", bids: [] }], advice: [[]], mechanism }),
  ).rejects.toThrow(message),
);

test.each(["advice-for-bundles", "advice-for-units"])("in %s, advice adds to each range's welfare", async (name) => {
  const lanes = await summaryOf(name, { rounds: 30, set: { "advisor.noise": 0.05 } });
  for (let at = 0; at + 1 < lanes.length; at += 2)
    expect(lanes[at].meanWelfare).toBeGreaterThan(lanes[at + 1].meanWelfare);
});

test("branching on the relaxation agrees with HiGHS's own integer search", async () => {
  const solver = await highs();
  for (const trial of range(12)) {
    const random = stream("packing", trial);
    const columns = range(45).map(() => {
      const rows = sampleIndices(random, 18, 2 + Math.floor(3 * random()));
      return { cost: -rows.length * (1 + random()), upper: 1, isWhole: true, rows, coefficients: rows.map(() => 1) };
    });
    const program = { columns, rowUpper: Array(18).fill(1), rowLower: Array(18).fill(-Infinity) };
    const best = minimize(solver, program, 1e6).bound;
    const costOf = ({ values }) => total(columns.map(({ cost }, column) => cost * values[column]));
    const [whole, cut] = [1e6, 2].map((nodes) => packSets(solver, program, nodes));
    expectClose([costOf(whole), whole.bound, whole.isProven], [best, best, true]);
    expect(cut.bound).toBeLessThanOrEqual(best + 1e-9);
    if (cut.isProven) expectClose(costOf(cut), best);
  }
});

test.each([
  ["near ties", (random) => 1e7 + Math.floor(10 * random())],
  ["tiny beside huge", (random) => (random() < 0.5 ? 1e10 : Math.floor(10 * random()))],
])("the integer program is exact on budgets with %s", async (_, draw) => {
  const solver = await highs();
  for (const trial of range(60)) {
    const random = stream("budgets", trial);
    const values = () => range(4).map(() => draw(random));
    const types = [
      { kind: "budget-additive", values: values(), budget: draw(random) + draw(random) },
      { kind: "additive", values: values() },
    ];
    const { outcome, isProven } = solveWinnerProgram(solver, types, [1, 1], 4, 1e6);
    expect(isProven).toBe(true);
    expectClose(combinatorial.score({ types }, outcome), combinatorial.optimum({ types, items: 4 }));
  }
});

test("a small bidder's payment keeps its digits beside a huge bid", async () => {
  const types = [[[1, 1e9]], [[1, 5e-6]], [[1, 3e-6]]];
  const { payments } = await solve({ setting: "multi-unit", units: 2, types, advice: [0, 0, 0], mechanism: "vcg" });
  expect(payments).toEqual([3e-6, 3e-6, 0]);
});
