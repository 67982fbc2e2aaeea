/** Programs and scenarios written against a release must keep working. Never regenerate these files. */
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { audit, loadScenario, sweep } from "../src/index.ts";
import { eventsOf, expectClose, launch, ROOT, readJson, readText, scratch } from "./support/helpers.js";

const RELEASES = ["release-1", "release-2"].map((name) => join(ROOT, "test/fixtures/stored", name));
const [FIRST] = RELEASES;

const SCENARIOS = RELEASES.flatMap((release) => readdirSync(join(release, "scenarios")).map((file) => [file, release]));

test.each(SCENARIOS)("%s keeps its numbers", async (file, release) => {
  const { mechanisms, rounds, options } = readJson(release, "results", file.replace("yaml", "json"));
  const events = await eventsOf(join(release, "scenarios", file), undefined, options);
  const kept = new Set(rounds.map(({ round }) => round));
  const rows = events.filter(({ type, round }) => type === "measures" && kept.has(round));
  expectClose(
    { mechanisms: events.at(-1).mechanisms, rounds: rows.map(({ measures }) => measures) },
    { mechanisms, rounds },
    1e-12,
    1e-13,
  );
});

test.each(SCENARIOS.filter(([file]) => !file.startsWith("own-")))("%s is still bundled", async (file, release) => {
  const undescribed = async (source) => ({ ...(await loadScenario(source)), description: undefined });
  expect(await undescribed(file)).toEqual(await undescribed(join(release, "scenarios", file)));
});

test.each(RELEASES)("a client of every export compiles and runs (%#)", async (release) => {
  const cwd = scratch({ "package.json": { type: "module" }, "client.ts": readText(release, "client.ts") });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/mechsim"));
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "client.ts"];
  const compiled = await launch(join(ROOT, "node_modules/.bin/tsc"), flags, { cwd }).ended;
  expect(compiled).toMatchObject({ stdout: "", code: 0 });
  const ran = await launch(process.execPath, ["--no-warnings", "client.js"], { cwd }).ended;
  expect(ran).toMatchObject({ stderr: "", stdout: "the client ran\n" });
});

test("a sweep of the example plug-ins resumes", async () => {
  const out = scratch();
  cpSync(join(FIRST, "sweep"), out, { recursive: true });
  const counts = [];
  const options = { out, rounds: 10, workers: 1, set: { "sweep.replications": 2 } };
  await sweep(join(FIRST, "examples/plug-ins.yaml"), { ...options, progress: (done) => counts.push(done) });
  expect(counts).toEqual([3, 4, 5, 6]);
});

test("the example of a range still passes its audit", async () => {
  const mechanisms = [join(FIRST, "examples/winner-takes-all.ts")];
  const { findings } = await audit({ setting: "multi-unit", mechanisms }, { budget: 2000 });
  expect(findings.filter(({ claimed }) => claimed).map(({ verdict }) => verdict)).toEqual(Array(5).fill("not-found"));
});
