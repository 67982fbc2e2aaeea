import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SETTINGS } from "../../src/catalog.ts";
import { audit, solve } from "../../src/index.ts";
import { expectClose, IS_THOROUGH, mechsim, ROOT, readJson, roundsOf, scratch, total } from "../support/helpers.js";
import { FLAWS, suspect } from "../support/suspects/index.js";

/** A fraction of the default, which only makes a violation harder to get. */
const budget = IS_THOROUGH ? undefined : 30_000;

const brokenClaims = ({ findings }) => findings.filter(({ claimed, verdict }) => claimed && verdict === "violated");
const findingOn = ({ findings }, property) => findings.find((finding) => finding.property === property);

async function expectGain({ counterexample: { request, agents }, maxGain }) {
  const [honest, lying] = [await solve({ ...request, reports: undefined }), await solve(request)];
  expect(maxGain).toBeGreaterThan(0);
  expectClose(Math.min(...agents.map((agent) => lying.utilities[agent] - honest.utilities[agent])), maxGain);
  for (const [agent, type] of request.types.entries())
    if (!agents.includes(agent)) expect(request.reports[agent]).toEqual(type);
}

describe.each(SETTINGS.map((entry) => [entry.definition.name, entry]))("%s", (setting, { mechanisms }) => {
  test.each(mechanisms)("$name keeps its claims, and is convicted if it is manipulable", async ({ name, claims }) => {
    // The contract test holds the truthful ones to their claims too, so here CI alone searches them at length.
    const isBrief = budget && claims.includes("strategyproof");
    // On the line, the utilitarian optimum is the median, which no lie can beat.
    const objective = setting === "facility-line" && name === "optimal" ? "egalitarian" : undefined;
    const result = await audit(
      { setting, objective, advisor: "noisy", mechanisms: [name] },
      { budget: isBrief ? 6000 : budget },
    );
    expect(brokenClaims(result)).toEqual([]);
    if (!claims.includes("strategyproof")) await expectGain(findingOn(result, "strategyproof"));
  });

  test.each(Object.entries(FLAWS[setting]))("a plug-in with %s is convicted of breaking %s", async (flaw, property) => {
    const finding = findingOn(await audit(suspect(setting, flaw), { budget }), property);
    expect(finding).toMatchObject({ claimed: true, verdict: "violated" });
    expect(finding.counterexample.request.types.length).toBeLessThanOrEqual(5);
    if (property === "strategyproof") await expectGain(finding);
  });

  test("its correct twin is cleared", async () =>
    expect(brokenClaims(await audit(suspect(setting, "none"), { budget }))).toEqual([]));
});

test.each(["bounding-box", "coordinatewise-median", { use: "median-with-advice", lambda: 0.5 }])(
  "a pair beats %j, unless coalitions are off",
  async (lane) => {
    const scenario = { setting: "facility-location", instances: { agents: 3 }, mechanisms: [lane] };
    const finding = findingOn(await audit(scenario, { budget }), "group-strategyproof");
    expect(finding.counterexample.agents).toHaveLength(2);
    await expectGain(finding);
    expect(findingOn(await audit(scenario, { budget: 3000, coalition: 1 }), "group-strategyproof").verdict).toBe(
      "not-found",
    );
  },
);

test("the example of a range is truthful", async () => {
  const result = await audit(
    { setting: "multi-unit", mechanisms: [{ use: join(ROOT, "examples/winner-takes-all.ts"), weights: [1, 2, 1, 3] }] },
    { budget },
  );
  expect(brokenClaims(result)).toEqual([]);
  expect(findingOn(result, "guarantee").checked).toBeGreaterThan(0);
});

test("where an advisor learns, the counterexample across rounds is a scenario that shows the gain", async () => {
  const set = { mechanisms: ["allocation-scaled-greedy", "vcg"] };
  const [steered, plain] = (await audit("far-sighted", { set, budget: 60_000 })).findings.filter(
    ({ property }) => property === "strategyproof-across-rounds",
  );
  expect(plain.verdict).toBe("not-found");
  const {
    scenario,
    agents: [agent],
  } = steered.counterexample;
  const earned = async (played) =>
    total((await roundsOf(played)).map(({ lanes: [lane] }) => lane.values[agent] - lane.payments[agent]));
  expectClose((await earned(scenario)) - (await earned({ ...scenario, bidders: [] })), steered.maxGain);
  expect(steered.maxGain).toBeGreaterThan(0);
});

test("invented inputs on which a plug-in throws are counted, but its own instances must work", async () => {
  const fussy = (least) =>
    `export default { claims: ["strategyproof"], run({ reports, advice }) { if (reports.length < ${least}) throw new Error("too few"); return { outcome: advice }; } };`;
  const folder = scratch({ "some.js": fussy(3), "all.js": fussy(99) });
  const scenario = (file) => ({ setting: "facility-location", mechanisms: [join(folder, file)] });
  const result = await audit(scenario("some.js"), { budget: 10_000 });
  expect(brokenClaims(result)).toEqual([]);
  expect(result.findings[0].skipped).toBeGreaterThan(0);
  await expect(audit(scenario("all.js"))).rejects.toThrow("too few");
});

test("the command exits with 1 only for a broken claim, and saves a request that solve takes", async () => {
  const cwd = scratch({ "control.json": { setting: "facility-location", mechanisms: ["mean"] } });
  const control = await mechsim(["audit", "control.json", "--budget", "2000", "--no-report"], { cwd });
  expect(control).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/gains\s0.333\sby\slying[\s\S]*a\sproperty\smay\sstill\sfail/),
  });

  const { code, stdout } = await mechsim(
    ["audit", join(ROOT, "examples/plug-ins.yaml"), "--budget", "5000", "--json", "--out", "o", "--no-report"],
    { cwd },
  );
  expect(code).toBe(1);
  const [finding, ...others] = brokenClaims(JSON.parse(stdout));
  expect([finding.mechanism, others]).toEqual(["halfway", []]);
  expect(readJson(cwd, "o", finding.file)).toEqual(finding.counterexample.request);
  expect((await mechsim(["solve", join("o", finding.file)], { cwd })).code).toBe(0);
});

test("a lane may claim for a plug-in what its file does not", async () => {
  const folder = scratch({ "far.js": "export default { run: ({ reports: [[x, y]] }) => ({ outcome: [x + 1, y] }) };" });
  const lane = { use: join(folder, "far.js"), claims: ["strategyproof"] };
  expect(
    brokenClaims(await audit({ setting: "facility-location", mechanisms: [lane] }, { budget: 3000 })),
  ).toMatchObject([{ property: "strategyproof" }]);
});

test("a plug-in that tosses coins of its own is told so, and gets no verdict by luck", async () => {
  const folder = scratch({
    "coin.js": `let state = 1;
      export default { run({ reports }) {
        state = (state * 48271) % 2147483647;
        return { outcome: reports.map((_, agent) => (agent === state % reports.length ? 0 : null)) };
      } };`,
  });
  for (let seed = 0; seed < 12; seed++) {
    const scenario = {
      setting: "house-allocation",
      seed,
      instances: { agents: 2, houses: 1 },
      mechanisms: [join(folder, "coin.js")],
    };
    await expect(audit(scenario, { budget: 500 })).rejects.toThrow("different answers");
  }
});
