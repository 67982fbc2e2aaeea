/** What users stored with a released version must open whole, and what their programs call must stay. Never regenerate these files. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { program } from "../src/cli/program.ts";
import * as library from "../src/index.ts";
import { writeReport } from "../src/views/report/report.ts";
import { expectClose, mechsim, ROOT, readCsv, readJson, readText, scratch } from "./support/helpers.js";

const [FIRST, SECOND] = ["format-1", "release-2"].map((name) => join(ROOT, "test/fixtures/stored", name));

function copyOf(stored, name) {
  const folder = scratch();
  cpSync(join(stored, name), folder, { recursive: true });
  return folder;
}

describe.each([FIRST, SECOND])("stored files %#", (stored) => {
  test.each(["run", "audit", "stress", "sweep"])("the folder of a %s gives a report", async (name) => {
    expect(readText(await writeReport(copyOf(stored, name)))).toContain("trusting");
  });

  test("a run's scenario still gives every column of its rows", async () => {
    const cwd = copyOf(stored, "run");
    expect((await mechsim(["run", "scenario.yaml", "--out", "again", "--no-report"], { cwd })).code).toBe(0);
    const numeric = (rows) =>
      rows.map((row) => Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, Number(cell) || cell])));
    for (const file of ["rounds.csv", "agents.csv"])
      expectClose(numeric(readCsv(cwd, "again", file)), numeric(readCsv(cwd, file)));
    const { version: _, ...summary } = readJson(cwd, "summary.json");
    expectClose(readJson(cwd, "again/summary.json"), summary);
  });

  test("an unfinished sweep resumes, and keeps its cells", async () => {
    const out = copyOf(stored, "sweep");
    const counts = [];
    const summary = await library.sweep(join(out, "scenario.yaml"), {
      out,
      workers: 1,
      progress: (done) => counts.push(done),
    });
    expect([counts, summary.complete]).toEqual([[2, 3, 4], true]);
  });

  test("a counterexample still shows its gain", async () => {
    const { file, counterexample, maxGain } = readJson(stored, "audit/summary.json").findings.find(
      ({ verdict }) => verdict === "violated",
    );
    const request = readJson(stored, "audit", file);
    const [lying, honest] = [await library.solve(request), await library.solve({ ...request, reports: undefined })];
    expectClose(
      Math.min(...counterexample.agents.map((agent) => lying.utilities[agent] - honest.utilities[agent])),
      maxGain,
    );
  });

  test("every export, command and flag is still there", () => {
    const { exports, flags } = readJson(stored, "names.json");
    expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
    for (const [name, wanted] of Object.entries(flags)) {
      const { options } = program.commands.find((command) => command.name() === name);
      expect(options.map(({ long }) => long)).toEqual(expect.arrayContaining(wanted));
    }
  });
});

test("a frontier's folder gives a report, and its scenario the same points", async () => {
  const folder = copyOf(SECOND, "frontier");
  expect(readText(await writeReport(folder))).toContain("trusting");
  const { points, withoutAdvice, mechanisms } = readJson(folder, "summary.json");
  expectClose(await library.frontier(join(folder, "scenario.yaml"), { workers: 1 }), {
    points: points.map(({ consistency, robustness }) => ({ consistency, robustness })),
    withoutAdvice,
    mechanisms,
  });
});

test("a frontier's tables still play, and are as good as their points", async () => {
  const folder = join(SECOND, "frontier");
  const scenario = await library.loadScenario(join(folder, "scenario.yaml"));
  for (const { file, consistency, robustness } of readJson(folder, "summary.json").points) {
    const mechanisms = [{ use: "table", file: join(folder, file) }];
    const [found] = (await library.stress({ ...scenario, mechanisms }, { workers: 1 })).findings;
    expectClose(found.ratio, robustness);
    expect(found.consistency).toBeLessThanOrEqual(consistency + 1e-9);
  }
});
