import { describe, expect, test } from "vitest";
import vote from "../../examples/vote.js";
import { openDomains } from "../../src/analysis/domain/domain.ts";
import { SETTINGS } from "../../src/catalog.ts";
import { audit, solve, stress } from "../../src/index.ts";
import { findSetting } from "../../src/scenario/lookup.ts";
import { product, range } from "../support/helpers.js";

const quiet = { warn: () => undefined };
const verdictsOf = ({ findings }) => Object.fromEntries(findings.map(({ property, verdict }) => [property, verdict]));

const SMALL = {
  "facility-location": {
    instances: { agents: 3 },
    domain: {
      numbers: [0, 1],
      advice: [
        [0, 0],
        [0.5, 2],
      ],
    },
  },
  scheduling: { instances: { agents: 2, jobs: 2 }, domain: { numbers: [0, 1, 3] } },
  "house-allocation": {
    normalization: "unit-range",
    instances: { agents: 2, houses: 3 },
    domain: { numbers: [0, 1, 2] },
  },
  "multi-unit": { instances: { agents: 2, units: 2 }, domain: { numbers: [0, 1, 3] } },
  combinatorial: { instances: { agents: 2, items: 2 }, domain: { numbers: [0, 1] } },
  "facility-line": { instances: { agents: 3 }, domain: { types: [0, 1, 4], outcomes: [0, 2, 5] } },
  "single-item": { instances: { agents: 2 }, domain: { numbers: [0, 0.3, 1] } },
};

const GAPS = { "random-priority": "coins" };

describe.each(SETTINGS.map(({ definition, mechanisms }) => [definition.name, mechanisms]))("%s", (setting, all) => {
  const truthful = all.filter(({ claims }) => claims.some((claim) => claim.startsWith("strategyproof")));
  test.each(truthful)("the claims of $name hold on a small domain", async ({ name }) => {
    const scenario = { setting, ...SMALL[setting], mechanisms: [name] };
    const { findings } = await audit(scenario, { budget: name in GAPS ? 3000 : undefined, ...quiet });
    const claimed = findings.filter((finding) => finding.claimed);
    expect(claimed.length).toBeGreaterThan(1);
    for (const { property, verdict, coverage } of claimed)
      expect([property, verdict, coverage.gap]).toEqual([
        property,
        name in GAPS ? "not-found" : "holds",
        GAPS[name] ?? null,
      ]);
  });
});

test.each([
  ["scheduling", 2, 3, [1, 2], 8, 8],
  ["house-allocation", 3, 3, [0, 1], 8, 34],
  ["multi-unit", 2, 3, [0, 1, 2], 10, 10],
  // The 19 monotone Boolean functions of three items that are 0 on none, and four additive valuations worth 2 or more.
  ["combinatorial", 2, 3, [0, 1], 23, 27],
])("%s lists its types and outcomes", async (name, agents, size, numbers, types, outcomes) => {
  const { definition } = findSetting(name);
  const setting = definition.create({ agents, size, options: definition.options.parse({}) });
  const [domain] = await openDomains(setting, { numbers }, 0, quiet.warn);
  expect([domain.types.length, new Set(domain.outcomes.map((one) => JSON.stringify(one))).size]).toEqual([
    types,
    outcomes,
  ]);
  for (const outcome of domain.outcomes) setting.readOutcome(outcome);
});

const LINE = { setting: "facility-line", instances: { agents: 4 }, domain: { types: range(8), advice: [0, 3.5] } };
const leftmost = (reports) => ({ outcome: Math.min(...reports) });

test("a fault in one profile of 4,096 is found", async () => {
  const planted = {
    claims: ["strategyproof"],
    run: ({ reports, advice }) => (`${reports} ${advice}` === "5,2,7,6 3.5" ? { outcome: 2.001 } : leftmost(reports)),
  };
  const { findings } = await audit({ ...LINE, mechanisms: [planted] });
  const { verdict, counterexample, maxGain } = findings.find(({ property }) => property === "strategyproof");
  expect([verdict, counterexample.request.reports, counterexample.request.advice]).toEqual([
    "violated",
    [5, 2, 7, 6],
    3.5,
  ]);
  expect(maxGain).toBeCloseTo(0.001, 9);
});

test("the verdicts on random tables are those of brute force", async () => {
  const types = [0, 1, 2];
  const profiles = product([types, types]);
  const seen = new Set();
  // Some of the 3⁹ mechanisms with these outcomes, most of them manipulable.
  const rules = [
    ...range(6).map((at) => (a, b) => Math.floor((at * 2939 + 7) / 3 ** (3 * a + b)) % 3),
    (a, b) => Math.max(a, b),
    (a, b) => (a === 1 ? 2 * (b > 0) : b === 2 ? 2 : 0),
  ];
  for (const rule of rules) {
    const gains = (truth, reports, agent) =>
      Math.abs(truth[agent] - rule(...reports)) < Math.abs(truth[agent] - rule(...truth));
    const canGain = (agents) =>
      profiles.some((truth) =>
        profiles.some((reports) =>
          truth.every((type, i) => (agents.includes(i) ? gains(truth, reports, i) : reports[i] === type)),
        ),
      );
    const alone = canGain([0]) || canGain([1]);
    const expected = [alone, alone || canGain([0, 1])].map((is) => (is ? "violated" : "holds"));
    const mechanisms = [{ run: ({ reports }) => ({ outcome: rule(...reports) }) }];
    const verdicts = verdictsOf(
      await audit({ ...LINE, instances: { agents: 2 }, domain: { types, advice: [0] }, mechanisms }),
    );
    expect([verdicts.strategyproof, verdicts["group-strategyproof"]]).toEqual(expected);
    seen.add(`${expected}`);
  }
  expect(seen.size).toBeGreaterThan(1);
});

test("a joint lie is found where no single one gains, and is not proved absent on too small a budget", async () => {
  // Each agent's report decides what the other gets, and a high one is generous.
  const setting = {
    name: "gifts",
    sense: "welfare",
    agents: 2,
    type: { integer: [0, 199] },
    outcome: { list: { integer: [0, 199] }, length: 2 },
  };
  const scenario = (rule) => ({
    setting: { ...setting, value: ({ outcome, agent }) => outcome[agent] },
    domain: { types: range(120), advice: [[0, 0]] },
    mechanisms: [{ run: ({ reports }) => ({ outcome: rule(reports) }) }],
  });
  const gifts = { ...scenario((reports) => reports.toReversed()), domain: { types: [0, 1], advice: [[0, 0]] } };
  expect(verdictsOf(await audit(gifts))).toMatchObject({ strategyproof: "holds", "group-strategyproof": "violated" });
  const partial = await audit(
    scenario(() => [0, 0]),
    { budget: 120 ** 2, ...quiet },
  );
  expect(verdictsOf(partial)).toMatchObject({ strategyproof: "holds", "group-strategyproof": "not-found" });
  expect(partial.findings[0].coverage.gap).toBe("coalitions");
});

test("a plug-in setting's own properties are checked on all of its types", async () => {
  const properties = {
    unanimous: ({ types, outcome }) => types.some(([top]) => top !== types[0][0]) || outcome === types[0][0],
    ranked: ({ types, outcome }) => types[0].includes(outcome),
  };
  const found = await audit({
    setting: { ...vote, properties },
    instances: { agents: 3 },
    domain: {},
    mechanisms: ["run-off"],
  });
  expect(verdictsOf(found)).toMatchObject({ "group-strategyproof": "holds", ranked: "holds", unanimous: "violated" });
  expect(found.findings[0].checked).toBe(6 ** 3 * 3);
});

test.each([
  ["calls random", ({ reports, random }) => leftmost(reports.slice(random() < 2 ? 0 : 1))],
  ["reads its seed", ({ reports, seed }) => ({ outcome: reports[seed % 4] })],
  ["fails on a profile", ({ reports }) => (`${reports}` === "1,2,3,4" ? undefined : leftmost(reports))],
])("a mechanism that %s never gets holds", async (_, run) => {
  const scenario = { ...LINE, domain: { types: range(5), advice: [0] }, mechanisms: [{ run }] };
  expect(new Set(Object.values(verdictsOf(await audit(scenario, { budget: 3000 }))))).toEqual(new Set(["not-found"]));
  expect((await stress(scenario, { budget: 3000 })).findings[0].exhaustive).toBe(false);
});

test.each([audit, stress])(
  "past its budget, %o stays inside the domain and names the budget that covers it",
  async (search) => {
    const outside = [];
    const run = ({ reports, advice }) => {
      if (reports.length !== 4 || reports.some((report) => !range(8).includes(report)) || ![0, 3.5].includes(advice))
        outside.push({ reports, advice });
      return { outcome: (Math.min(...reports) + Math.max(...reports)) / 2 };
    };
    const scenario = { ...LINE, advisor: "learned", mechanisms: [{ run, guarantee: () => 1 }] };
    const [{ coverage }] = (await search(scenario, { budget: 8191, ...quiet })).findings;
    expect(coverage).toMatchObject({ gap: "budget", coveringBudget: 8192 });
    expect((await search(scenario, { budget: 8192 })).findings[0].coverage.gap).toBeNull();
    expect(outside).toEqual([]);
  },
);

test("stress finds the worst case of the domain", async () => {
  const { instances, domain } = SMALL.scheduling;
  const [finding] = (
    await stress({ setting: "scheduling", instances, domain, mechanisms: ["allocation-scaled-greedy"] })
  ).findings;
  const rows = product([domain.numbers, domain.numbers]);
  const solved = [];
  for (const [first, second, advice] of product([rows, rows, product([range(2), range(2)])]))
    solved.push(await solve({ ...finding.request, types: [first, second], advice }));
  const worst = (cases) => Math.max(...cases.map(({ ratio }) => ratio));
  const consistency = worst(solved.filter(({ quality }) => quality === 1));
  expect(finding).toMatchObject({ exhaustive: true, checked: solved.length, ratio: worst(solved), consistency });
});

test("profiles that the setting refuses are no part of the domain", async () => {
  const scenario = { setting: "scheduling", instances: { agents: 3, jobs: 1 }, domain: { types: [[1], [2], ["inf"]] } };
  const { findings } = await audit({ ...scenario, mechanisms: ["vcg"] });
  // Of 27 profiles, 7 leave the job fewer than two machines.
  expect(findings[1]).toMatchObject({ property: "strategyproof", verdict: "holds", checked: 20 * 3 });
});

test("false names beat VCG just where a rival wants both items", async () => {
  const bid = (items, value) => ({ kind: "xor", bids: [{ items, value }] });
  const verdictOn = async (types) => {
    const domain = { types: [{ kind: "xor", bids: [] }, ...types], advice: [[[], [], []]] };
    const scenario = { setting: "combinatorial", instances: { agents: 3, items: 2 }, domain, mechanisms: ["vcg"] };
    return verdictsOf(await audit(scenario))["false-name-proof"];
  };
  expect(await verdictOn([bid([0], 2), bid([1], 2)])).toBe("holds");
  expect(await verdictOn([bid([0], 2), bid([1], 2), bid([0, 1], 2)])).toBe("violated");
});
