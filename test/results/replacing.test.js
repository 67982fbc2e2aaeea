import { cpSync, existsSync, readdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sweep } from "../../src/index.ts";
import { checkDestination, createFolder } from "../../src/results/folder.ts";
import { filesReadBy } from "../../src/results/inputs.ts";
import { lockFolder } from "../../src/results/lock.ts";
import { saveExample } from "../../src/results/search-writer.ts";
import { openScenario } from "../../src/scenario/load.ts";
import { writeReport } from "../../src/views/report/report.ts";
import { mechsim, ROOT, readJson, readText, scratch, start, until } from "../support/helpers.js";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();

const STORED = join(ROOT, "test/fixtures/stored");
const FOLDERS = filesIn(STORED).flatMap((name) => /^(.*).summary\.json$/.exec(name)?.[1] ?? []);
const SMALL = { setting: "facility-line", rounds: 2, instances: { agents: 3 }, mechanisms: ["mean"] };

function copyOf(stored, files) {
  const out = scratch(files);
  cpSync(join(STORED, stored), out, { recursive: true });
  return out;
}

describe("--force", () => {
  const OWN = [
    "cells/notes.json",
    "certificates/mine.json",
    "charts/0-mine.svg",
    "charts/figure.svg",
    "counterexamples/0-mean-strategyproof-copy.json",
    "frontier-tables/consistency-9.json",
    "logs.csv",
    "notes.txt",
  ];

  test.each(FOLDERS)("removes all of %s with its report, and none of the user's files", async (stored) => {
    const out = copyOf(stored, Object.fromEntries(OWN.map((name) => [name, "mine"])));
    await writeReport(out);
    createFolder({ out, force: true }, "x");
    expect(filesIn(out)).toEqual(OWN.map((name) => join(name)));
  });

  test("removes what the summary names, and leaves no empty folder", () => {
    const summary = { format: 1, version: "1", points: [{ certificate: "certificates/a.json" }] };
    const out = scratch({
      "summary.json": summary,
      "certificates/a.json": "{}",
      "logs.csv": "round,mechanism,source,name,value\n",
    });
    createFolder({ out, force: true }, "x");
    expect(readdirSync(out)).toEqual([]);
  });

  test.each(["agents.csv", "scenario.yaml", "summary.json", "report.html", "charts/welfare.svg"])(
    "does not replace the user's own %s",
    (name) => {
      const out = scratch({ [name]: "[NaN]" });
      expect(() => createFolder({ out, force: true, report: true }, "x", { command: "run" })).toThrow("did not write");
      expect(readText(out, name)).toBe("[NaN]");
    },
  );

  test("saves a counterexample beside a user's file of that name", () => {
    const out = scratch({ "counterexamples/0-a-worst.json": "mine" });
    expect(saveExample(out, { lanes: [{ label: "a" }] }, "a", "worst", {})).toBe("counterexamples/0-a-worst-2.json");
    expect(readText(out, "counterexamples/0-a-worst.json")).toBe("mine");
  });

  test("refuses to remove the table under audit, by whatever path, or a file that a plug-in imports", async () => {
    const out = copyOf("release-2/frontier");
    const table = join(out, readJson(out, "summary.json").points.find(({ file }) => file).file);
    const cwd = scratch({
      "m.js": `import summary from "./s.json"; export default { run: () => ({ outcome: summary.format }) };`,
    });
    symlinkSync(table, join(cwd, "link"));
    symlinkSync(join(out, "summary.json"), join(cwd, "s.json"));
    symlinkSync(out, join(cwd, "o"));
    for (const lane of [
      { use: "table", file: table },
      { use: "table", file: join(cwd, "link") },
      { use: join(cwd, "m.js") },
    ]) {
      const inputs = filesReadBy(await openScenario(out, { set: { mechanisms: [lane] } }));
      expect(() => createFolder({ out: join(cwd, "o"), force: true }, "x", { command: "audit", inputs })).toThrow(
        "reads this file",
      );
    }
    expect(existsSync(table)).toBe(true);
  });

  test("refuses to overwrite a data file, and runs a saved scenario into its own folder", async () => {
    const cwd = scratch({
      "s.json": { ...SMALL, instances: { file: "agents.csv" } },
      "agents.csv": "position\n1\n2\n",
    });
    const run = (source, out) => mechsim(["run", source, "--out", out, "--force", "--no-report"], { cwd });
    expect(await run("s.json", ".")).toMatchObject({ code: 2, stderr: expect.stringContaining("reads this file") });
    expect(filesIn(cwd)).toEqual(["agents.csv", "s.json"]);
    cpSync(join(STORED, "format-1/run"), join(cwd, "o"), { recursive: true });
    expect((await run("o/scenario.yaml", "o")).code).toBe(0);
  });
});

describe("a folder's lock", () => {
  test("refuses a second command, and lapses when its holder is killed", async () => {
    const cwd = scratch({ "s.json": SMALL });
    const line = ["s.json", "--out", "o", "--force", "--no-report"];
    const first = start(["run", ...line, "--rounds", "10000000"], { cwd });
    await until(() => existsSync(join(cwd, "o/summary.json")));
    const out = join(cwd, "o");
    expect(() => checkDestination({ out, force: true })).toThrow(`process ${first.child.pid}`);
    await expect(sweep(SMALL, { out, force: true })).rejects.toThrow("is writing here");
    first.child.kill("SIGKILL");
    await first.ended;
    expect((await mechsim(["stress", ...line, "--budget", "50"], { cwd })).code).toBe(0);
    expect(readdirSync(out).sort()).toEqual(["counterexamples", "scenario.yaml", "summary.json"]);
  });

  test("from another machine lasts while it is touched", () => {
    const out = scratch();
    const path = join(out, ".mechsim-lock.alone.elsewhere.1.1.a");
    writeFileSync(path, "");
    expect(() => lockFolder(out)).toThrow("another machine");
    utimesSync(path, 0, 0);
    lockFolder(out).release();
    expect(readdirSync(out)).toEqual([]);
  });

  test("is shared by shards, which keep each other's cells even with --force", async () => {
    const out = copyOf("release-2/sweep");
    const scenario = { ...SMALL, sweep: { replications: 4 } };
    await Promise.all(
      [0, 1].map((index) => sweep(scenario, { out, force: true, workers: 1, shard: { index, count: 2 } })),
    );
    expect(readJson(out, "summary.json")).toMatchObject({ complete: true, cells: 4 });
    expect(readdirSync(out).filter((name) => name.startsWith("."))).toEqual([]);
  });
});
