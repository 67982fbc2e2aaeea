import fc from "fast-check";
import { expect, test } from "vitest";
import { permutation, stream } from "../../src/core/random.ts";
import { audit, solve } from "../../src/index.ts";
import { inCore } from "../../src/settings/combinatorial/core.ts";
import { highs, minimize } from "../../src/solvers/mip.ts";
import { expectClose, mean, product, range, roundsOf, total } from "../support/helpers.js";
import { combinatorial } from "../support/oracles/auctions.js";

const RULES = ["vcg", "zero", "bid"];
const wants = (items, value) => ({ kind: "xor", bids: [{ items, value }] });
const dot = (a, b) => total(a.map((entry, at) => entry * b[at]));
const run = (market, mechanism) => solve({ setting: "combinatorial", ...market, mechanism });

/** Every coalition's constraint on the payments, with its best total found by trying each member's useful bundles. */
function coreOf(market, outcome, choices) {
  const { types } = market;
  const won = types.map((_, agent) => combinatorial.value(market, outcome, agent));
  const allocations = choices
    .reduce(
      (partial, own) =>
        partial.flatMap((given) =>
          own.filter((bundle) => !given.flat().some((item) => bundle.includes(item))).map((one) => [...given, one]),
        ),
      [[]],
    )
    .map((bundles) => types.map((_, agent) => combinatorial.value(market, bundles, agent)));
  const rows = product(types.map(() => [0, 1])).map((isIn) => ({
    normal: isIn.map((one) => 1 - one),
    least: Math.max(...allocations.map((values) => dot(values, isIn))) - dot(won, isIn),
  }));
  return { won, rows };
}

const subsetsOf = (items) => product(range(items).map((item) => [[], [item]])).map((parts) => parts.flat());
const choicesIn = (types, items) =>
  types.map((type) => (type.kind === "xor" ? [[], ...type.bids.map((bid) => bid.items)] : subsetsOf(items)));

/** The least of costs · payments over the rows, by HiGHS. */
async function leastOf(costs, won, rows) {
  const columns = costs.map((cost, agent) => ({
    cost,
    upper: won[agent],
    isWhole: false,
    rows: range(rows.length),
    coefficients: rows.map(({ normal }) => normal[agent]),
  }));
  const program = { columns, rowLower: rows.map(({ least }) => least), rowUpper: rows.map(() => Infinity) };
  return dot(costs, (await minimize(await highs(), program, 1)).values);
}

/** Returns whether the payments are above VCG's. */
async function expectCorePayments(market, nearest, items = market.items) {
  const { outcome, payments } = await run(market, { use: "core-selecting", nearest });
  const vcg = await run(market, "vcg");
  expect(outcome).toEqual(vcg.outcome);
  const { won, rows } = coreOf(market, outcome, choicesIn(market.types, items));
  expect(rows.filter(({ normal, least }) => dot(normal, payments) < least - 1e-9)).toEqual([]);
  const ones = won.map(() => 1);
  expectClose(total(payments), await leastOf(ones, won, rows), 1e-7, 1e-7);
  // A point of a convex set is the nearest to a target if no other lies further in the target's direction.
  const target = { vcg: vcg.payments, zero: won.map(() => 0), bid: won }[nearest];
  const away = payments.map((payment, agent) => payment - target[agent]);
  const face = [...rows, { normal: ones.map(() => -1), least: -total(payments) }];
  expectClose(dot(away, payments), await leastOf(away, won, face), 1e-7, 1e-6);
  return total(payments) > total(vcg.payments) + 1e-6;
}

/** Five bidders on an item each, against three on packages. Whole values make ties, and so degenerate programs. */
function contested(seed) {
  const random = stream(seed, "contested");
  const amount = (most) => (seed % 2 === 0 ? Math.ceil(most * random()) : most * random());
  const local = (item) => {
    const values = range(5).map((other) => (other === item ? 1 + amount(3) : 0));
    const second = values.map((_, other) => (other === (item + 1) % 5 ? amount(2) : 0));
    return [
      { kind: "additive", values },
      { kind: "unit-demand", values },
      { kind: "budget-additive", values: values.map((value, at) => value + second[at]), budget: 3 },
      { kind: "xos", clauses: [values, second] },
    ][(seed >> 1) % 4];
  };
  const packageBid = (size) => ({ items: permutation(random, 5).slice(0, size), value: size + amount(size) });
  const types = [
    local(0),
    ...[1, 2, 3, 4].map((item) => wants([item], 1 + amount(3))),
    ...range(3).map(() => ({ kind: "xor", bids: [2, 3].map(packageBid) })),
  ];
  return { items: 5, types };
}

/** The same market with so many unwanted items that its winners are found by HiGHS. */
function padded({ items, types }) {
  const pad = (values) => [...values, ...range(25).map(() => 0)];
  const widen = (type) => ({
    ...type,
    ...(type.values && { values: pad(type.values) }),
    ...(type.clauses && { clauses: type.clauses.map(pad) }),
  });
  return { items: items + 25, types: types.map(widen) };
}

test("two winners who pay 14 and 12 under vcg pay 17 and 15", async () => {
  const types = [wants([0], 28), wants([1], 20), wants([0, 1], 32), wants([0], 14), wants([1], 12)];
  expect((await run({ items: 2, types }, "vcg")).payments).toEqual([14, 12, 0, 0, 0]);
  expectClose((await run({ items: 2, types }, "core-selecting")).payments, [17, 15, 0, 0, 0], 1e-14);
});

test.each(RULES)("payments are in the core, of least total, and nearest to %s", async (nearest) => {
  const raised = [];
  for (const seed of range(16)) raised.push(await expectCorePayments(contested(seed), nearest));
  expect(mean(raised)).toBeGreaterThan(0.3);
});

test("the same holds for any valuations", () =>
  fc.assert(
    fc.asyncProperty(
      combinatorial.market,
      fc.constantFrom(...RULES),
      async (market, nearest) => void (await expectCorePayments(market, nearest)),
    ),
    { numRuns: 40 },
  ));

test("the same holds where winners are found by an integer program", async () => {
  const raised = [];
  for (const seed of range(16)) raised.push(await expectCorePayments(padded(contested(seed)), RULES[seed % 3], 5));
  expect(mean(raised)).toBeGreaterThan(0.3);
});

test.each([1e-90, 1e90])("at a scale of %d", async (scale) => {
  const types = [wants([0], 8 * scale), wants([1], 5 * scale), wants([0, 1], 10 * scale)];
  expectClose((await run({ items: 2, types }, "core-selecting")).payments, [6.5 * scale, 3.5 * scale, 0], 1e-12);
});

test("in-core measures the largest offer that beats the revenue, among all coalitions", async () => {
  const amounts = [];
  for (const seed of range(16)) {
    const market = contested(seed);
    const decision = await run(market, "vcg");
    const { rows } = coreOf(market, decision.outcome, choicesIn(market.types, 5));
    const breach = await inCore(5, Infinity).breach(market.types, undefined, decision, 1e-9);
    amounts.push(breach?.amount ?? 0);
    const excess = Math.max(...rows.map(({ normal, least }) => least - dot(normal, decision.payments)));
    expectClose(amounts[seed], excess, 1e-9, 1e-9);
  }
  expect(Math.max(...amounts)).toBeGreaterThan(0.5);
});

test("the audit finds vcg outside the core, and clears core-selecting", async () => {
  const scenario = { setting: "combinatorial", mechanisms: ["vcg", "core-selecting"] };
  const { findings } = await audit(scenario, { budget: 60_000 });
  const [vcg, core] = findings.filter(({ property }) => property === "in-core");
  expect(core).toMatchObject({ claimed: true, verdict: "not-found" });
  expect(core.checked).toBeGreaterThan(200);
  const { request } = vcg.counterexample;
  expect([request.types.length, request.items]).toEqual([3, 2]);
  const { outcome, payments } = await solve(request);
  const { rows } = coreOf(request, outcome, choicesIn(request.types, 2));
  expectClose(vcg.maxGain, Math.max(...rows.map(({ normal, least }) => least - dot(normal, payments))));
});

test("llg has two local bidders and a global one, and no other size", async () => {
  const rounds = await roundsOf({ setting: "combinatorial", rounds: 1000, instances: { generator: "llg" } });
  const bids = range(3).map((agent) => rounds.map(({ types }) => types[agent].bids[0]));
  expect(bids.map(([{ items }]) => items)).toEqual([[0], [1], [0, 1]]);
  expectClose(
    bids.map((own) => mean(own.map(({ value }) => value))),
    [0.5, 0.5, 1],
    0.06,
  );
  await expect(roundsOf({ setting: "combinatorial", instances: { generator: "llg", agents: 4 } })).rejects.toThrow(
    /instances.agents: .* always has 3 agents/,
  );
});
