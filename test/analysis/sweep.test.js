import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sweep } from "../../src/index.ts";
import { criticalT, estimateMean } from "../../src/solvers/statistics.ts";
import {
  expectClose,
  IS_THOROUGH,
  mean,
  mechsim,
  readCsv,
  readJson,
  readText,
  scratch,
  start,
  summaryOf,
  until,
} from "../support/helpers.js";

const SCENARIO = {
  setting: "scheduling",
  rounds: 40,
  advisor: "noisy",
  mechanisms: ["allocation-scaled-greedy", "vcg"],
  sweep: { replications: 4, vary: { "advisor.noise": [0, 3], "mechanisms.0.beta": [1, 2] } },
};

test("intervals are Student's, by SciPy's quantiles", () => {
  expectClose(
    [1, 2, 3, 4, 19, 1000].map(criticalT),
    [12.7062047364, 4.3026527299, 3.1824463053, 2.7764451052, 2.0930240544, 1.9623390808],
    1e-9,
  );
  expectClose(estimateMean([1, 2, 6]), { mean: 3, high: 3 + 4.3026527299 * Math.sqrt(7 / 3) });
  expect([estimateMean([2]).low, estimateMean([1, Infinity]).mean]).toEqual([null, Infinity]);
});

test("a cell is a plain run, seeds are shared across the grid, and differences are paired", async () => {
  const out = scratch();
  const { points } = await sweep(SCENARIO, { out, workers: 2 });
  const rows = readCsv(out, "cells.csv");
  expect(Object.keys(rows[0]).slice(0, 5)).toEqual([
    "advisor.noise",
    "mechanisms.0.beta",
    "replication",
    "mechanism",
    "meanRatio",
  ]);
  expect(rows).toHaveLength(4 * 4 * 2);
  expect(new Set(rows.map(({ replication, runSeed }) => `${replication} ${runSeed}`)).size).toBe(4);

  const last = rows.at(-2);
  const [alone] = await summaryOf(SCENARIO, {
    seed: Number(last.runSeed),
    set: { "advisor.noise": 3, "mechanisms.0.beta": 2 },
  });
  expect(Number(last.meanRatio)).toBe(alone.meanRatio);

  const gaps = [0, 2, 4, 6].map((at) => rows[at].meanRatio - rows[at + 1].meanRatio);
  const deviation = Math.sqrt((4 / 3) * mean(gaps.map((gap) => (gap - mean(gaps)) ** 2)));
  expectClose(points[0].differences[0], { mean: mean(gaps), high: mean(gaps) + (3.1824463053 * deviation) / 2 });
  expect([points[0].winner, points[2].winner]).toEqual(["allocation-scaled-greedy", "vcg"]);
});

test.runIf(IS_THOROUGH)("threads, shards, a merge and a resume after kill -9 all give the same cells.csv", async () => {
  const cwd = scratch({ "s.json": { ...SCENARIO, rounds: 400 } });
  const run = (...args) => mechsim([...args, "--no-report"], { cwd });
  const killed = start(["sweep", "s.json", "--out", "killed", "--workers", "1"], { cwd });
  await until(() => existsSync(join(cwd, "killed/cells/000001.json")));
  killed.child.kill("SIGKILL");
  await killed.ended;
  expect(existsSync(join(cwd, "killed/cells.csv"))).toBe(false);
  const savedAt = statSync(join(cwd, "killed/cells/000000.json")).mtimeMs;
  writeFileSync(join(cwd, "killed/cells/000001.json"), '{"format":1,"cel');
  expect((await run("sweep", "s.json", "--out", "killed", "--workers", "2")).code).toBe(0);
  expect(statSync(join(cwd, "killed/cells/000000.json")).mtimeMs).toBe(savedAt);

  await Promise.all(
    [1, 2].map((index) =>
      sweep(join(cwd, "s.json"), { out: join(cwd, "shared"), shard: { index, count: 2 }, workers: 1 }),
    ),
  );
  await Promise.all(
    [0, 1].map((index) => run("sweep", "s.json", "--out", `part${index}`, "--shard", `${index}/2`, "--workers", "1")),
  );
  expect(readJson(cwd, "part0/summary.json")).toMatchObject({ complete: false, cells: 8 });
  await run("merge", "part1", "part0", "--out", "merged");
  for (const folder of ["shared", "merged"])
    expect(readText(cwd, folder, "cells.csv")).toBe(readText(cwd, "killed/cells.csv"));
});

test("a folder is known by its scenario and its data, wherever they lie", async () => {
  const files = {
    "s.json": {
      setting: "facility-location",
      rounds: 2,
      sweep: { replications: 1, vary: { "instances.file": ["p.csv"] } },
    },
    "p.csv": "0,0\n1,1\n",
  };
  const [here, there, out] = [scratch(files), scratch(files), scratch()];
  await sweep(join(here, "s.json"), { out });
  expect((await sweep(join(there, "s.json"), { out })).complete).toBe(true);
  await expect(sweep(join(here, "s.json"), { out, seed: 2 })).rejects.toThrow("another scenario");
  writeFileSync(join(there, "p.csv"), "0,0\n1,2\n");
  await expect(sweep(join(there, "s.json"), { out })).rejects.toThrow("other data");
});

test("a lane's name does not state a value that is varied, and houses follow varied agents", async () => {
  const twins = [1, 3].map((beta) => ({ use: "allocation-scaled-greedy", beta }));
  const { points } = await sweep(
    { ...SCENARIO, rounds: 1, mechanisms: twins, sweep: { replications: 1, vary: { "mechanisms[0].beta": [2, 3] } } },
    { workers: 1 },
  );
  expect(points[1].mechanisms.map(({ label, trust }) => [label, trust])).toEqual([
    ["allocation-scaled-greedy beta=varied", 3],
    ["allocation-scaled-greedy beta=3", 3],
  ]);
  const houses = {
    setting: "house-allocation",
    rounds: 1,
    sweep: { replications: 1, vary: { "instances.agents": [30] } },
  };
  expect((await sweep(houses, { workers: 1 })).points[0].mechanisms[0].meanWelfare.mean).toBeGreaterThan(20);
});

test.each([
  [{ vary: { "advisor.nois": [1] } }, /s\.json, line 1: sweep\.vary\.advisor\.nois.*Did you mean "noise"/],
  [{ vary: { "mechanisms.0.beta": [1, 9] } }, /beta.*at most 4/],
  [{ vary: { "mechanisms.7.beta": [1] } }, /position from 0/],
  [{ vary: { seed: [1, 1] } }, /listed twice/],
  [{ replications: 1e9 }, /past the limit/],
])("%j is refused before any work", async (grid, message) => {
  const cwd = scratch({ "s.json": { ...SCENARIO, sweep: grid } });
  await expect(sweep(join(cwd, "s.json"), { out: join(cwd, "o") })).rejects.toThrow(message);
  expect(readdirSync(cwd)).toEqual(["s.json"]);
});

test("a sweep is not resumed after the script of its command has changed", async () => {
  const script = (x) =>
    `require("node:readline").createInterface({ input: process.stdin }).on("line", () => console.log('{"outcome":[${x},0]}'));`;
  const cwd = scratch({
    "site.cjs": script(0),
    "s.json": {
      setting: "facility-location",
      rounds: 1,
      mechanisms: [{ command: [process.execPath, "site.cjs"] }],
      sweep: { replications: 1 },
    },
  });
  const run = () => sweep(join(cwd, "s.json"), { out: join(cwd, "o") });
  await run();
  writeFileSync(join(cwd, "site.cjs"), script(50));
  await expect(run()).rejects.toThrow("plug-in code");
});

test("varied plug-ins are named without the folder that they lie in", async () => {
  const stay = "export default { run: ({ advice }) => ({ outcome: advice }) };";
  const grid = { replications: 1, vary: { "mechanisms.0.use": ["./a.js", "./more/a.js", "mean"] } };
  const cwd = scratch({
    "a.js": stay,
    "more/a.js": stay,
    "s.json": { setting: "facility-location", rounds: 1, mechanisms: ["mean"], sweep: grid },
  });
  const { points } = await sweep(join(cwd, "s.json"), { workers: 1 });
  const names = ["a.js", "more/a.js", "mean"];
  expect(points.map(({ values, mechanisms }) => [values["mechanisms.0.use"], mechanisms[0].label])).toEqual(
    names.map((name) => [name, name]),
  );
});
