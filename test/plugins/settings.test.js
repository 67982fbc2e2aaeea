/** Settings as plug-ins. */
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { ADVISORS, BIDDERS } from "../../src/catalog.ts";
import { audit, InputError, loadScenario, PluginError, solve, stress, sweep } from "../../src/index.ts";
import { expectClose, mechsim, ROOT, readCsv, readText, roundsOf, scratch, total } from "../support/helpers.js";

const example = (name) => join(ROOT, "examples", `${name}.js`);

const BELL = {
  name: "bell",
  sense: "cost",
  agents: 3,
  params: { lateness: 2 },
  type: { number: [7, 10] },
  outcome: { number: [7, 10] },
  value: ({ type, outcome, params }) => (outcome > type ? params.lateness * (type - outcome) : outcome - type),
};
const ON_BELL = { setting: BELL, types: [7, 8, 10], advice: 9, mechanism: "follow-advice" };

describe("the examples", () => {
  test.each([
    ["two-facilities", "best-sites"],
    ["obnoxious-facility", "farther-end"],
    ["ad-slots", "gsp"],
    ["vote", "borda"],
    ["impartial-selection", "most-nominated"],
  ])("in %s the audit convicts %s alone", async (name, manipulable) => {
    expect(readText(example(name)).split("\n").length).toBeLessThanOrEqual(40);
    const { findings } = await audit({ setting: example(name) }, { budget: 8000 });
    const violated = findings.filter(({ verdict }) => verdict === "violated");
    expect(violated.filter(({ claimed }) => claimed)).toEqual([]);
    const lies = violated.filter(({ property }) => property === "strategyproof");
    expect(lies.map(({ mechanism }) => mechanism)).toEqual([manipulable]);
    const {
      request,
      agents: [agent],
    } = lies[0].counterexample;
    const [before, after] = [await solve({ ...request, reports: undefined }), await solve(request)];
    expect(after.utilities[agent]).toBeGreaterThan(before.utilities[agent]);
  });

  test.each([
    ["two-facilities", "extremes", 6, 4],
    ["obnoxious-facility", "majority", 6, 3],
  ])("in %s stress finds the worst case of %s", async (name, use, agents, worst) => {
    const { findings } = await stress(
      { setting: example(name), instances: { agents }, mechanisms: [use] },
      { budget: 25_000 },
    );
    expectClose(findings[0].ratio, worst, 0.05);
    expect(findings[0].violation).toBeNull();
  });
});

test("the optimum is searched for in a range, and enumerated in a finite space", async () => {
  // The cost is 2(x − 7) + (8 − x) + (10 − x) = 4 from 7 to 8, and 4 + 2 + 1 = 7 at 9.
  expectClose(await solve(ON_BELL), { optimum: 4, score: 7, quality: 1.75, exact: false, optimumBound: 0 });
  const hourly = { ...BELL, outcome: { integer: [7, 10] } };
  expectClose(await solve({ ...ON_BELL, setting: hourly, lateness: 1 }), { optimum: 3, score: 4, exact: true });
});

describe("nothing leaves the spaces", () => {
  const isType = ({ colour, sizes, order, worth }) =>
    ["red", null].includes(colour) &&
    sizes.every((size) => [1, 2, 3].includes(size)) &&
    order.toSorted().join() === "0,1,2" &&
    worth >= 0.5;
  const isOutcome = (picks) => picks.every((pick) => pick === 0 || pick === 1) && total(picks) === 1;
  const strays = [];
  const setting = {
    name: "mixed",
    sense: "welfare",
    money: true,
    agents: 3,
    type: {
      record: {
        colour: { oneOf: ["red", null] },
        sizes: { list: { integer: [1, 3] }, length: 2 },
        order: { permutation: 3 },
        worth: { number: [0.5, Infinity], draw: [1, 2] },
      },
    },
    outcome: ({ agents }) => ({ list: { oneOf: [0, 1] }, length: agents }),
    feasible: ({ outcome }) => total(outcome) === 1,
    value({ type, outcome, agent }) {
      if (!isType(type) || !isOutcome(outcome)) strays.push({ type, outcome });
      return outcome[agent] * (type.worth + type.sizes[0] + type.order[0] + Number(type.colour === null));
    },
  };

  test("under any advisor or bidder", async () => {
    const advisors = ADVISORS.map(({ name }) => name).filter(
      (name) => !["fixed", "replay", "given", "best-of"].includes(name),
    );
    for (const [at, advisor] of advisors.entries()) {
      const bidders = [BIDDERS[at % BIDDERS.length].name, BIDDERS[(at + 3) % BIDDERS.length].name];
      const rounds = await roundsOf({ setting, advisor, bidders, rounds: 4 });
      expect(rounds.flatMap(({ lanes }) => lanes.flatMap(({ reports }) => reports)).every(isType)).toBe(true);
    }
    expect(strays).toEqual([]);
  });

  test("in the searches", async () => {
    const { findings } = await audit({ setting }, { budget: 3000 });
    expect(findings.filter(({ property }) => property === "strategyproof").map(({ verdict }) => verdict)).toEqual([
      "not-found",
      "violated",
    ]);
    await stress({ setting }, { budget: 2000 });
    expect(strays).toEqual([]);
  });
});

test("advice of its own, a benchmark and a property", async () => {
  const setting = {
    name: "stall",
    sense: "welfare",
    money: true,
    agents: 2,
    type: { number: [1, 10] },
    outcome: ({ agents }) => ({ integer: [0, agents - 1] }),
    value: ({ type, outcome, agent }) => (outcome === agent ? type : 0),
    score: ({ payments }) => total(payments),
    benchmark: ({ types }) => Math.max(...types),
    advice: {
      space: { number: [1, 10] },
      perfect: ({ types }) => Math.max(...types),
      quality: ({ types, advice }) => Math.max(advice / Math.max(...types), Math.max(...types) / advice),
    },
    properties: { cheap: ({ payments }) => total(payments) <= 9 || "the price is above 9" },
    mechanisms: {
      "first-price": {
        claims: ["cheap"],
        run({ reports }) {
          const outcome = reports.indexOf(Math.max(...reports));
          return { outcome, payments: reports.map((bid, agent) => (agent === outcome ? bid : 0)) };
        },
      },
    },
  };
  const request = { setting, types: [8, 3], reports: [4, 3], advice: 2, mechanism: "first-price" };
  expectClose(await solve(request), { score: 4, optimum: 8, ratio: 2, quality: 4, adviceScore: 2 });
  await expect(solve({ ...request, mechanism: "follow-advice" })).rejects.toThrow(/not to stall/);
  const { findings } = await audit({ setting }, { budget: 2000 });
  expect(findings.find(({ property }) => property === "cheap")).toMatchObject({
    claimed: true,
    verdict: "violated",
    explanation: expect.stringContaining("the price is above 9"),
  });
});

test.each([
  [{ optimum: () => 10 }, PluginError, /`optimum` that is not the best: with the types \[7,8,10\] it returns 10/],
  [{ optimum: () => 11 }, PluginError, /`optimum` that returned 11.*a number from 7 to 10/],
  [{ value: () => undefined }, PluginError, /`value` that returned nothing.*expected a number\b/],
  [{ value: () => Number.NaN }, PluginError, /`value` that returned NaN/],
  [{ value: ({ type, outcome }) => Math.abs(type - outcome) }, PluginError, /a cost is a negative `value`/],
  [{ score: ({ nothing }) => nothing.there }, PluginError, /`score` that threw/],
  [{ money: true, score: ({ payments }) => total(payments) }, PluginError, /give it a `benchmark`/],
  [{ params: { rounds: 1 } }, InputError, /params.rounds: this name is already a key/],
  [{ type: { number: [0, Infinity] } }, InputError, /setting.type: with an infinite bound, give draw/],
  [{ outcome: { list: { nubmer: [0, 1] }, length: 2 } }, InputError, /setting.outcome.list: .*Did you mean "number"/],
  [{ sense: "gain" }, InputError, /sense: unknown value "gain"/],
])("the mistake %o is named", async (mistake, kind, message) => {
  const error = await solve({ ...ON_BELL, setting: { ...BELL, ...mistake } }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(kind);
  expect(error.message).toMatch(message);
});

test("a misspelt key of a setting is pointed out, and its functions get copies", async () => {
  const warnings = [];
  const setting = { ...BELL, optimun: () => 7, optimum: ({ types }) => types.reverse().pop() };
  const answer = await solve({ ...ON_BELL, setting }, { warn: (message) => warnings.push(message) });
  expectClose(answer, { optimum: 4, utilities: [-4, -2, -1] });
  expect(warnings).toEqual([expect.stringContaining('Did you mean "optimum"?')]);
});

describe("a mechanism's parameters", () => {
  const shifted = (declared) => ({
    name: "shifted",
    ...declared,
    run: ({ params }) => ({ outcome: 7 + (params.shift ?? 0) }),
  });
  const outcomeOf = async (use, params, options) =>
    (await solve({ ...ON_BELL, mechanism: { use, ...params } }, options)).outcome;

  test.each([{ shift: 1 }, z.object({ shift: z.number().default(1) })])("may be declared", async (params) => {
    expect(await outcomeOf(shifted({ params }))).toBe(8);
    expect(await outcomeOf(shifted({ params }), { shift: 2 })).toBe(9);
    await expect(outcomeOf(shifted({ params }), { shfit: 2 })).rejects.toThrow(
      /mechanism.shfit: unknown key. Did you mean "shift"/,
    );
    await expect(outcomeOf(shifted({ params }), { shift: "2" })).rejects.toThrow(
      /mechanism.shift: .*expected (a )?number/,
    );
  });

  test("pass through a schema's transform once, however often the scenario is loaded", async () => {
    const use = shifted({
      params: z.object({
        shift: z
          .number()
          .default(0.5)
          .transform((half) => 2 * half),
      }),
    });
    const scenario = await loadScenario({ setting: BELL, rounds: 1, mechanisms: [use, { use, shift: 1 }] });
    expect((await roundsOf(scenario))[0].lanes.map(({ outcome }) => outcome)).toEqual([8, 9]);
  });

  test("draw a warning if undeclared and never read", async () => {
    const warnings = [];
    await outcomeOf(shifted(), { shift: 1, shfit: 2 }, { warn: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining('never read its parameter "shfit"')]);
  });

  test("adapt where one is declared as the trust", async () => {
    const use = shifted({ trust: { key: "shift", values: [0, 1.5, 3] } });
    const rounds = await roundsOf({
      setting: BELL,
      rounds: 60,
      instances: { types: [10, 10, 9.9] },
      mechanisms: [{ use, shift: "adaptive" }],
    });
    expect(rounds.slice(30).filter(({ lanes }) => lanes[0].measures.trust === 3).length).toBeGreaterThan(25);
  });

  test("include needsAdvice", async () => {
    const { advice: _, ...request } = ON_BELL;
    await expect(solve({ ...request, mechanism: shifted() })).rejects.toThrow(/^advice: expected/);
    expect(await solve({ ...request, mechanism: shifted({ needsAdvice: false }) })).toMatchObject({
      score: 4,
      quality: null,
    });
  });
});

test("a sweep runs inline plug-ins in place, with the numbers of their files, and says why it cannot save them", async () => {
  const { default: inline } = await import(example("vote"));
  const scenario = { rounds: 5, sweep: { replications: 2, vary: { candidates: [2, 3] } } };
  const fromFile = await sweep({ ...scenario, setting: example("vote") }, { workers: 1 });
  expect(await sweep({ ...scenario, setting: inline })).toEqual(fromFile);
  await expect(sweep({ ...scenario, setting: inline }, { out: scratch() })).rejects.toThrow(/^out: .*put it in a file/);
});

test("the plug-ins that init prints run as they are", async () => {
  const kinds = ["setting", "mechanism", "advisor", "bidder", "generator"];
  const printed = await mechsim(["init", "--plugin", "setting"]);
  expect(printed.stdout).toBe(readText(ROOT, "templates/setting.js"));
  const scenario = {
    setting: "setting.js",
    rounds: 5,
    instances: "generator.js",
    advisor: "advisor.js",
    bidders: ["bidder.js"],
    mechanisms: ["median", "clamp", { use: "mechanism.js", slack: "adaptive" }],
  };
  const cwd = scratch({
    "all.json": scenario,
    ...Object.fromEntries(kinds.map((kind) => [`${kind}.js`, readText(ROOT, "templates", `${kind}.js`)])),
  });
  const { code, stderr } = await mechsim(["run", "all.json", "--out", "out", "--no-report"], { cwd });
  expect([code, stderr.includes("arning")], stderr).toEqual([0, false]);
  expect(Object.keys(readCsv(cwd, "out/agents.csv")[0]).slice(-2)).toEqual(["type", "report"]);
  for (const setting of ["scheduling", "single-item"])
    expect(
      await roundsOf(join(cwd, "all.json"), { set: { setting, mechanisms: [join(cwd, "mechanism.js")] } }),
    ).toHaveLength(5);
});

test("shares with a fixed sum are drawn and optimised", async () => {
  const setting = {
    name: "shares",
    sense: "cost",
    type: { number: [0, 1] },
    outcome: ({ agents }) => ({ list: { number: [0, 1] }, length: agents }),
    feasible: ({ outcome }) => Math.abs(total(outcome) - 1) < 1e-9,
    value: ({ type, outcome, agent }) => -((type - outcome[agent]) ** 2),
  };
  // The wishes exceed the whole by 0.6, so each is best cut by 0.2.
  const rounds = await roundsOf({
    setting,
    rounds: 5,
    instances: { types: [0.9, 0.4, 0.3] },
    advisor: "random",
    mechanisms: ["follow-advice"],
  });
  expectClose(rounds[0].optimum, [0.7, 0.2, 0.1], 0, 1e-3);
  expect(new Set(rounds.map(({ lanes }) => lanes[0].advice[0])).size).toBeGreaterThan(2);
});
