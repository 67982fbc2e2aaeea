import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { SETTINGS } from "../../src/catalog.ts";
import { bundledScenarios, loadScenario } from "../../src/scenario/load.ts";
import {
  eventsOf,
  expectClose,
  IS_THOROUGH,
  inOrderOfSize,
  jsonLines,
  launch,
  MAIN,
  mechsim,
  ROOT,
  readCsv,
  readJson,
  readText,
  scratch,
  start,
  summaryOf,
  until,
} from "../support/helpers.js";

const FILES = ["rounds.csv", "agents.csv", "trace.jsonl", "summary.json", "scenario.yaml"];
const SITES = { setting: "facility-location", rounds: 20, advisor: "noisy", mechanisms: ["bounding-box", "mean"] };
const run = (cwd, ...args) => mechsim(["run", "--no-report", ...args], { cwd });

function expectWholeAndHonest(folder) {
  const summary = readJson(folder, "summary.json");
  expect(summary.complete).toBe(false);
  expect(readCsv(folder, "rounds.csv")).toHaveLength(summary.rounds * 2);
  expect(readCsv(folder, "agents.csv")).toHaveLength(summary.rounds * 2 * summary.agents);
  expect(jsonLines(readText(folder, "trace.jsonl"))).toHaveLength(summary.trace.rounds);
  expect(readText(folder, "agents.csv")).toMatch(/,false\n$/);
}

test("the result files hold what a hand calculation gives", async () => {
  const instances = {
    types: [
      [0, 0],
      [6, 0],
      [3, 0],
    ],
  };
  const cwd = scratch({ "s.json": { ...SITES, rounds: 1, instances, advisor: { model: "fixed", advice: [9, 0] } } });
  const { code, stdout } = await run(cwd, "s.json", "--out", "o");
  expect(code).toBe(0);
  expect(stdout).toMatch(/bounding-box +1\.500/);
  expect(readText(cwd, "o/rounds.csv").split("\n")).toEqual([
    "round,mechanism,score,optimum,optimumBound,exact,adviceScore,quality,ratio,guarantee,withinGuarantee,predictionError,welfare,revenue,utility,deviators,maxGain,trust",
    "0,bounding-box,9,6,6,true,18,3,1.5,3,true,3,-9,0,-9,0,0,",
    "0,mean,6,6,6,true,18,3,1,,,3,-6,0,-6,0,0,",
    "",
  ]);
  expect(readText(cwd, "o/agents.csv")).toMatch(
    /^round,mechanism,agent,model,value,payment,utility,truthfulUtility,lied\n0,bounding-box,0,truthful,-6,0,-6,-6,false\n/,
  );
  expect(readJson(cwd, "o/trace.jsonl")).toMatchObject({
    types: instances.types,
    lanes: [{ advice: [9, 0], outcome: [6, 0] }, { outcome: [3, 0] }],
  });
  expectClose(readJson(cwd, "o/summary.json"), {
    format: 1,
    rounds: 1,
    complete: true,
    mechanisms: [{ meanRatio: 1.5 }, { meanRatio: 1 }],
  });
});

test("running a result's scenario.yaml gives the same bytes", async () => {
  const cwd = scratch({
    "in/s.json": { ...SITES, instances: { file: "p.csv", sample: 3 } },
    "in/p.csv": "x,y\n0,0\n1,5\n2,2\n7,1\n4,4\n",
  });
  await run(cwd, "in/s.json", "--out", "a", "--seed", "7", "--set", "advisor.noise={walk: [0, 2], step: 0.3}");
  await run(cwd, "a/scenario.yaml", "--out", "b");
  for (const file of FILES) expect(readText(cwd, "b", file)).toBe(readText(cwd, "a", file));
});

test("earlier results are replaced only with --force, and never for bad input", async () => {
  const cwd = scratch({ "s.json": SITES, "o/summary.json": "mine", "o/notes.txt": "keep" });
  expect(await run(cwd, "s.json", "--out", "o")).toMatchObject({ code: 2, stderr: expect.stringContaining("--force") });
  expect((await run(cwd, "s.json", "--out", "o", "--force", "--set", "advisor.model=given")).code).toBe(2);
  expect(readText(cwd, "o/summary.json")).toBe("mine");
  expect((await run(cwd, "s.json", "--out", "o", "--force")).code).toBe(0);
  expect(readText(cwd, "o/notes.txt")).toBe("keep");
});

test("bad input names its place, shows no stack and leaves no folder", async () => {
  const cwd = scratch({ "s.yaml": "setting: facility-location\nadvisor:\n  model: noisy\n  nois: 1\n" });
  expect(await run(cwd, "s.yaml")).toMatchObject({
    code: 2,
    stdout: "",
    stderr: 'mechsim: s.yaml, line 4: advisor.nois: unknown key. Did you mean "noise"?\n',
  });
  expect((await run(cwd, "s.yaml", "--rounds", "many")).code).toBe(2);
  expect(readdirSync(cwd)).toEqual(["s.yaml"]);
});

test("Ctrl-C leaves whole rows and an honest summary", async () => {
  const cwd = scratch({ "s.json": { ...SITES, rounds: 1e8 } });
  const { child, ended } = start(["run", "s.json", "--out", "o", "--no-report"], { cwd });
  await until(() => existsSync(join(cwd, "o/summary.json")));
  child.kill("SIGINT");
  expect((await ended).code).toBe(130);
  expectWholeAndHonest(join(cwd, "o"));
});

test.runIf(IS_THOROUGH)("a disk that takes no more leaves whole rows and an honest summary", async () => {
  const cwd = scratch({ "s.json": { ...SITES, rounds: 1e8 } });
  const script = `trap '' XFSZ; ulimit -f 1500; exec "${process.execPath}" "${MAIN}" run s.json --out o`;
  expect(await launch("bash", ["-c", script], { cwd }).ended).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("could not write"),
  });
  expectWholeAndHonest(join(cwd, "o"));
});

test("a closed pipe does not harm the results", async () => {
  const cwd = scratch({ "s.json": SITES });
  const { child, ended } = start(["run", "s.json", "--out", "o", "--no-report"], { cwd });
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await ended).code).toBe(0);
  expect(readJson(cwd, "o/summary.json").complete).toBe(true);
});

test("a large run caps its trace, says so, and lists no truthful agent", async () => {
  const cwd = scratch({ "s.json": { ...SITES, rounds: 12, instances: { agents: 10_000, drift: 0 } } });
  const { stderr, stdout } = await run(cwd, "s.json", "--out", "o", "--json");
  expect(stderr).toContain("trace.jsonl stops at 10 MB");
  expect(JSON.parse(stdout).trace.truncated).toBe(true);
  expect(readText(cwd, "o/trace.jsonl").length).toBeLessThanOrEqual(1e7);
  expect(readCsv(cwd, "o/agents.csv")).toEqual([]);
});

test("solve answers JSON Lines in order, and a bad line harms no other", async () => {
  const request = {
    setting: "facility-location",
    types: [[1, 1]],
    advice: [2, 1],
    mechanism: { use: "follow-advice" },
  };
  const input = [JSON.stringify(request), "{oops", JSON.stringify({ ...request, advice: [1, 1] })].join("\n");
  const { code, stdout } = await mechsim(["solve", "-"], { input });
  expect(code).toBe(2);
  expect(jsonLines(stdout)).toMatchObject([
    { ratio: "inf" },
    { error: expect.stringContaining("line 2") },
    { ratio: 1 },
  ]);
});

test.each(SETTINGS.map(({ definition }) => definition.name))("init %s gives a scenario that runs", async (setting) => {
  const cwd = scratch({ "s.yaml": (await mechsim(["init", setting])).stdout });
  expect((await summaryOf(join(cwd, "s.yaml"), { rounds: 3 })).length).toBeGreaterThan(1);
});

test("init and list take the file of a setting, which is no scenario itself", async () => {
  const own = `import { z } from ${JSON.stringify(pathToFileURL(join(ROOT, "node_modules/zod/index.js")))};
  export default {
    sense: "cost",
    params: { rates: [1, 0.5], unit: "true", limits: { low: 0 } },
    type: { oneOf: [0, 1] },
    outcome: { oneOf: [0, 1] },
    value: ({ type, outcome }) => -Math.abs(type - outcome),
    generators: { zeros: { params: z.object({ must: z.number(), may: z.number().optional() }), create: () => ({}) } },
    mechanisms: { first: { params: { order: [0, 1] }, run: ({ reports }) => ({ outcome: reports[0] }) } },
  };`;
  const cwd = scratch({ "own.mjs": own });
  const [init, list] = await Promise.all(["init", "list"].map((command) => mechsim([command, "own.mjs"], { cwd })));
  expect(list.stdout).toContain("rates = [1,0.5]\n");
  expect(list.stdout).toMatch(/must \(required\)\s+may\n/);
  const file = join(scratch({ "own.mjs": own, "s.yaml": init.stdout }), "s.yaml");
  expect(await loadScenario(file)).toMatchObject({
    rates: [1, 0.5],
    unit: "true",
    limits: { low: 0 },
    mechanisms: [{ use: "first", order: [0, 1] }],
  });
  await expect(loadScenario(join(cwd, "own.mjs"))).rejects.toThrow("this is code, not a scenario");
});

test("list names everything in the catalog, with its parameters", async () => {
  const { stdout } = await mechsim(["list"]);
  for (const { mechanisms, generators } of SETTINGS) {
    for (const { name, params } of [...mechanisms, ...generators]) {
      for (const word of [name, ...Object.keys(params.shape)]) expect(stdout).toContain(word);
    }
  }
});

test.each(bundledScenarios())("the bundled scenario $name keeps its guarantees", async ({ name }) => {
  const events = await eventsOf(name, undefined, { rounds: 6 });
  for (const { violations } of events.at(-1).mechanisms) expect(violations).toBe(0);
  for (const { measures } of events.filter(({ type }) => type === "measures")) {
    // Bidders who pay more than they receive can lift revenue past the highest value.
    if (events[0].setting === "single-item" && measures.revenue > measures.welfare) continue;
    const [less, more] = inOrderOfSize(events[0].setting, measures.score, measures.optimumBound);
    expect(less).toBeLessThanOrEqual(more * (1 + 1e-9));
  }
});
