/** Several advisors in one run, `best-of`, and logs. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { audit, compare, loadScenario, sweep } from "../../src/index.ts";
import {
  IS_THOROUGH,
  mean,
  mechsim,
  ROOT,
  readCsv,
  readText,
  roundsOf,
  scratch,
  summaryOf,
} from "../support/helpers.js";

const advisors = [
  { model: "noisy", noise: { walk: [0, 2], step: 0.3 }, corruption: 0.2, label: "walk" },
  "learned",
  { model: "stale", lag: 2 },
  { model: "best-of", of: ["random", "learned"] },
];
const base = {
  setting: "facility-location",
  rounds: 12,
  instances: { agents: 4, drift: 0.5 },
  bidders: [{ model: "far-sighted", horizon: 2 }, "no-regret"],
  mechanisms: [{ use: "median-with-advice", lambda: "adaptive" }, "random-dictator"],
};

describe("advisors", () => {
  test("each lane has the numbers of its own run", async () => {
    const changes = [{ round: 5, set: { "advisor.corruption": 0.5 } }];
    const together = await summaryOf({ ...base, changes, advisors });
    for (const [at, advisor] of advisors.entries()) {
      const name = advisor.label ?? advisor.model ?? advisor;
      const alone = await summaryOf({ ...base, changes, advisor });
      expect([together[at], together[at + advisors.length]]).toEqual(
        alone.map((lane) => ({ ...lane, label: `${lane.label} / ${name}`, advisor: name })),
      );
    }
  });

  test("advice that does not depend on the lane is computed once", async () => {
    let calls = 0;
    const model = { learns: false, create: () => ({ advise: () => [calls++, 0] }) };
    await roundsOf({ ...base, bidders: [], advisors: [model, "exact"] });
    expect(calls).toBe(base.rounds);
  });

  test("a loaded scenario has the first as its advisor, loads again, and takes overrides", async () => {
    const loaded = await loadScenario({ ...base, advisors });
    expect(loaded.advisor).toEqual(loaded.advisors[0]);
    expect(await loadScenario(loaded)).toEqual(loaded);
    const set = { "advisors.walk.noise": 1, "advisors.3.of.1.rate": 0.9 };
    expect(await loadScenario(loaded, { set })).toMatchObject({
      advisor: { noise: 1 },
      advisors: [{}, {}, {}, { of: [{}, { rate: 0.9 }] }],
    });
    expect(await loadScenario(loaded, { set: { advisor: "random" } })).not.toHaveProperty("advisors");
    await expect(loadScenario(loaded, { set: { "advisor.noise": 1 } })).rejects.toThrow("as in advisors.0.noise");
    await expect(loadScenario({ ...base, advisors, advisor: "exact" })).rejects.toThrow("not both");
    await expect(loadScenario({ ...base, advisors: ["exact", "exact"] })).rejects.toThrow(
      /^advisors\[1\]: two advisors/,
    );
    await expect(loadScenario({ ...base, advisor: { model: "best-of", of: ["exact", "nosy"] } })).rejects.toThrow(
      /^advisor\.of\[1\]\.model: unknown/,
    );
  });

  test("a change by label reaches that advisor alone", async () => {
    const listed = ["a", "b"].map((label) => ({ model: "noisy", noise: 0, label }));
    const changes = [{ round: 1, set: { "advisors.b.noise": 3 } }];
    const rounds = await roundsOf({
      setting: "facility-line",
      rounds: 2,
      advisors: listed,
      mechanisms: ["follow-advice"],
      changes,
    });
    expect(rounds.map(({ lanes }) => lanes.map(({ measures }) => measures.quality > 1 + 1e-9))).toEqual([
      [false, false],
      [false, true],
    ]);
  });

  test("a sweep keeps a lane's name while its advisor's number varies", async () => {
    const listed = [0.1, 2].map((noise) => ({ model: "noisy", noise }));
    const scenario = { setting: "facility-line", rounds: 3, advisors: listed, mechanisms: ["clamp"] };
    const vary = { "advisors.0.noise": [0, 1] };
    const { points } = await sweep(
      { ...scenario, sweep: { replications: 2, vary } },
      { workers: 1, out: join(scratch(), "out") },
    );
    for (const { mechanisms } of points)
      expect(mechanisms.map(({ label }) => label)).toEqual(["clamp / noisy noise=varied", "clamp / noisy noise=2"]);
  });

  test("an audit uses each mechanism once, and each learning advisor across rounds", async () => {
    const scenario = {
      setting: "facility-line",
      objective: "egalitarian",
      instances: { agents: 2, drift: 0 },
      advisors: ["exact", "learned"],
      mechanisms: ["follow-advice"],
    };
    const { findings } = await audit(scenario, { budget: 6000 });
    expect(new Set(findings.map(({ mechanism }) => mechanism))).toEqual(new Set(["follow-advice"]));
    const { counterexample } = findings.find(({ property }) => property === "strategyproof-across-rounds");
    expect(counterexample.scenario.advisor.model).toBe("learned");
  });

  test.each(["scheduling", "single-item"])("the scorecard takes any mechanism of %s", async (setting) => {
    const mechanisms = [setting === "scheduling" ? "scaled-greedy" : "hedged-reserve"];
    const lanes = await summaryOf("scorecard", { rounds: 45, set: { setting, mechanisms } });
    expect(lanes.map(({ advisor }) => advisor)).toEqual([
      "exact",
      "slow drift",
      "sudden failure",
      "stale",
      "random",
      "adversarial",
    ]);
    expect(lanes.map(({ violations }) => violations)).toEqual([0, 0, 0, 0, 0, 0]);
  });
});

describe("best-of", () => {
  const inTurns = [
    [0, 1],
    [1, 0],
  ].map((steps, at) => ({ model: "exact", corruption: { steps, every: 150 }, label: "ab"[at] }));

  test.each(["facility-location", "scheduling", "house-allocation"])(
    "keeps little of the better one's excess in %s",
    async (setting) => {
      const scenario = {
        setting,
        rounds: 900,
        mechanisms: ["follow-advice"],
        advisors: [...inTurns, { model: "best-of", of: inTurns }],
      };
      const rounds = await roundsOf(scenario);
      const [a, b, best] = [0, 1, 2].map((lane) => mean(rounds.map(({ lanes }) => lanes[lane].measures.ratio)) - 1);
      expect(best).toBeLessThanOrEqual(Math.min(a, b) / 4);
      for (const { lanes } of rounds)
        expect(lanes[2].advice).toEqual(lanes["ab".indexOf(lanes[2].measures.followed)].advice);
    },
  );

  test("chooses before the reports", async () => {
    const advisor = { model: "best-of", of: ["random", "noisy"] };
    const lastLie = { create: () => ({ bid: ({ round, type }) => (round === 9 ? 1 - type : type) }) };
    const followed = async (bidders) =>
      (await roundsOf({ setting: "facility-line", rounds: 10, advisor, bidders })).map(
        ({ lanes }) => lanes[0].measures.followed,
      );
    expect(await followed([lastLie])).toEqual(await followed([]));
  });

  test("can be written as a plug-in, which need not read `of`", async () => {
    const advise = ({ candidates: [, { advice, label }] }) => ({ advice, followed: label });
    const advisor = { model: { choosesAmong: true, create: () => ({ advise }) }, of: ["random", "exact"] };
    const warnings = [];
    const scenario = { setting: "facility-line", rounds: 2, advisor };
    const [{ lanes }] = await roundsOf(scenario, { warn: (message) => warnings.push(message) });
    expect(lanes[0].measures).toMatchObject({ followed: "exact", quality: 1 });
    expect(warnings).toEqual([]);
  });
});

test.runIf(IS_THOROUGH)("the files name advisors and hold logs, and a saved scenario plays again", async () => {
  const cwd = scratch({
    "m.mjs":
      "export default { run: ({ advice, reports }) => ({ outcome: advice, log: { first: reports[0], note: 'x' } }) };",
    "a.mjs":
      "export default { create: () => ({ advise: () => 0.5, observe: ({ round }) => ({ log: { 'a,b': round } }) }) };",
    "b.mjs": "export default { create: () => ({ bid: ({ type }) => type, observe: () => ({ log: { one: 1 } }) }) };",
    "s.json": {
      setting: "facility-line",
      rounds: 2,
      instances: { types: [0.25, 1] },
      advisors: [
        { model: "a.mjs", label: 'x, "y"' },
        { model: "best-of", of: ["exact"] },
      ],
      bidders: ["b.mjs"],
      mechanisms: [{ use: "m.mjs", label: "m" }],
    },
  });
  const { code, stderr } = await mechsim(["run", "s.json", "--out", "out"], { cwd });
  expect([code, stderr]).toEqual([0, expect.stringContaining('logged something under "note" that is not a number')]);
  expect(
    readCsv(cwd, "out/rounds.csv")
      .slice(0, 2)
      .map(({ advisor, followed }) => [advisor, followed]),
  ).toEqual([
    ['x, "y"', ""],
    ["best-of", "exact"],
  ]);
  const logs = readCsv(cwd, "out/logs.csv").filter(
    ({ round, mechanism }) => round === "1" && mechanism === 'm / x, "y"',
  );
  expect(logs.map(({ source, name, value }) => [source, name, value]).sort()).toEqual([
    ["advisor", "a,b", "1"],
    ["bidder 0", "one", "1"],
    ["mechanism", "first", "0.25"],
  ]);
  expect(readText(cwd, "out/scenario.yaml")).not.toMatch(/^advisor:/m);
  await mechsim(["run", "out/scenario.yaml", "--out", "again", "--no-report"], { cwd });
  expect(readText(cwd, "again/rounds.csv")).toBe(readText(cwd, "out/rounds.csv"));
  await mechsim(
    [
      "run",
      "s.json",
      "--set",
      "mechanisms=[clamp]",
      "--set",
      "bidders=[]",
      "--set",
      "advisor=exact",
      "--out",
      "out",
      "--force",
      "--no-report",
    ],
    { cwd },
  );
  expect(existsSync(join(cwd, "out/logs.csv"))).toBe(false);
});

test("a reserve that is learned from a log's context beats one from past bids", async () => {
  const out = join(scratch(), "out");
  expect((await mechsim(["run", join(ROOT, "examples/auction-log.yaml"), "--out", out, "--no-report"])).code).toBe(0);
  expect((await compare(out)).differences).toMatchObject([
    { mechanism: "advised-reserve / opening price", verdict: "better" },
  ]);
});
