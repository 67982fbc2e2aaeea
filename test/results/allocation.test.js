/** A run hands its result back by name. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mechsim, range, readJson, readText, scratch } from "../support/helpers.js";

async function run(table, scenario, ...flags) {
  const instances = { file: "t.csv", ...scenario.instances };
  const cwd = scratch({ "t.csv": table, "s.json": { rounds: 2, mechanisms: ["optimal"], ...scenario, instances } });
  const { stdout } = await mechsim(["run", "s.json", "--out", "o", ...flags], { cwd });
  const out = join(cwd, "o");
  return { stdout, out, rows: readText(out, "allocation.csv").trimEnd().split("\n") };
}

test("whoever gets no house has an empty cell, and is counted", async () => {
  const table = 'Name,Kiln,nothing\n"Oda, B",5,1\n=Pim,4,3\nRui,1,1';
  const { stdout, out, rows } = await run(table, { setting: "house-allocation" }, "--no-report");
  expect(rows).toEqual([
    "round,mechanism,agent,gets,value,payment",
    '1,optimal,"Oda, B",Kiln,5,0',
    "1,optimal,'=Pim,nothing,3,0",
    "1,optimal,Rui,,0,0",
  ]);
  expect(stdout).toMatch(/1 of 3 agents got nothing.\n.*room for only 2; instances.capacities/);
  expect(readJson(out, "summary.json").unplaced).toEqual({ agents: 3, houses: 2, byLane: [1] });
});

test("a log gives its last auction, and agents.csv can be skipped", async () => {
  const scenario = { setting: "single-item", instances: { by: "auction" }, mechanisms: ["second-price"] };
  const { out, rows } = await run("auction,bidder,bid\n1,al,1\n2,bo,4\n2,cy,7", scenario, "--agent-rows", "none");
  expect(rows.slice(1)).toEqual(["1,second-price,bo,,0,0", "1,second-price,cy,the item,7,4"]);
  expect(["agents.csv", "report.html"].map((name) => existsSync(join(out, name)))).toEqual([false, true]);
});

test("a long list of jobs is whole", async () => {
  const jobs = range(50).map((job) => `j${job}`);
  const table = `Machine,${jobs}\nfast,${jobs.map(() => 1)}\nslow,${jobs.map(() => 99)}`;
  const { rows } = await run(table, { setting: "scheduling", mechanisms: ["follow-advice"] }, "--no-report");
  expect(rows[1]).toContain(`fast,"${jobs.join(", ")}",-50,`);
});

test("a counterexample has the file's names", async () => {
  const scenario = { setting: "house-allocation", instances: { file: "t.csv" }, mechanisms: ["optimal"] };
  const cwd = scratch({ "t.csv": "Name,Kiln,Loom\nOda,5,1\nPim,4,3", "s.json": scenario });
  const { stdout } = await mechsim(["audit", "s.json", "--budget", "2000", "--no-report"], { cwd });
  expect(stdout).toMatch(/agent (?:0 "Oda"|1 "Pim") gains/);
  expect(stdout).toMatch(/advice +Oda: \w+; Pim: \w+/);
  expect(stdout).toContain("Kiln");
});
