/** What users stored with a released version must open whole, and what their programs call must stay. Never regenerate these files. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { program } from "../src/cli/program.ts";
import * as library from "../src/index.ts";
import { writeReport } from "../src/views/report/report.ts";
import { expectClose, mechsim, ROOT, readCsv, readJson, readText, scratch } from "./support/helpers.js";

const STORED = join(ROOT, "test/fixtures/stored/format-1");

function copyOf(name) {
  const folder = scratch();
  cpSync(join(STORED, name), folder, { recursive: true });
  return folder;
}

test.each(["run", "audit", "stress", "sweep"])("the folder of a %s gives a report", async (name) => {
  expect(readText(await writeReport(copyOf(name)))).toContain("trusting");
});

test("a run's scenario still gives every column of its rows", async () => {
  const cwd = copyOf("run");
  expect((await mechsim(["run", "scenario.yaml", "--out", "again", "--no-report"], { cwd })).code).toBe(0);
  const numeric = (rows) =>
    rows.map((row) => Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, Number(cell) || cell])));
  for (const file of ["rounds.csv", "agents.csv"])
    expectClose(numeric(readCsv(cwd, "again", file)), numeric(readCsv(cwd, file)));
  const { version: _, ...summary } = readJson(cwd, "summary.json");
  expectClose(readJson(cwd, "again/summary.json"), summary);
});

test("an unfinished sweep resumes, and keeps its cells", async () => {
  const out = copyOf("sweep");
  const counts = [];
  const summary = await library.sweep(join(out, "scenario.yaml"), {
    out,
    workers: 1,
    progress: (done) => counts.push(done),
  });
  expect([counts, summary.complete]).toEqual([[2, 3, 4], true]);
});

test("a counterexample still shows its gain", async () => {
  const { file, counterexample, maxGain } = readJson(STORED, "audit/summary.json").findings.find(
    ({ verdict }) => verdict === "violated",
  );
  const request = readJson(STORED, "audit", file);
  const [lying, honest] = [await library.solve(request), await library.solve({ ...request, reports: undefined })];
  expectClose(
    Math.min(...counterexample.agents.map((agent) => lying.utilities[agent] - honest.utilities[agent])),
    maxGain,
  );
});

test("every export, command and flag is still there", () => {
  const { exports, flags } = readJson(STORED, "names.json");
  expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
  for (const [name, wanted] of Object.entries(flags)) {
    const { options } = program.commands.find((command) => command.name() === name);
    expect(options.map(({ long }) => long)).toEqual(expect.arrayContaining(wanted));
  }
});
