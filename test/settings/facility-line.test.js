import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solve, stress } from "../../src/index.ts";
import line from "../../src/settings/facility-line/setting.ts";
import { expectClose, mechsim, ROOT, roundsOf, scratch } from "../support/helpers.js";

const figuresOf = async (scenario) =>
  (await roundsOf(scenario)).map(({ lanes }) =>
    lanes.map(({ reports, outcome, lottery, measures }) => ({ reports, outcome, lottery, measures })),
  );

const scenarioFor = (objective) => ({
  objective,
  rounds: 8,
  advisor: "noisy",
  bidders: ["best-response"],
  mechanisms: [
    ...line.mechanisms.map(({ name }) => name),
    { use: "hedged-clamp", delta: "adaptive", label: "adaptive" },
  ],
});

test.each(["utilitarian", "egalitarian"])(
  "given as a plug-in, the model plays just as the built-in does: %s",
  async (objective) => {
    const scenario = scenarioFor(objective);
    expect(await figuresOf({ ...scenario, setting: line })).toEqual(
      await figuresOf({ ...scenario, setting: "facility-line" }),
    );
  },
);

test("a copy of its two files is a plug-in", async () => {
  const folder = scratch();
  for (const file of ["setting.ts", "mechanisms.ts"])
    cpSync(join(ROOT, "src/settings/facility-line", file), join(folder, file));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  const input = JSON.stringify({
    setting: "./setting.ts",
    objective: "egalitarian",
    types: [0, 1, 4],
    advice: 3,
    mechanism: "hedged-clamp",
  });
  const { stdout, stderr } = await mechsim(["solve", "-"], { cwd: folder, input });
  expect(stderr).toBe("");
  // Half of the time the site is the advice, 3 from the farthest agent. Otherwise that distance is 4, 2, 2 or 4.
  expectClose(JSON.parse(stdout), { score: 3, optimum: 2, guarantee: 1.5 });
});

test("stress finds that left-right-middle is always 3/2, and hedged-clamp (1 + δ)-consistent and (2 − δ)-robust", async () => {
  const mechanisms = ["left-right-middle", { use: "hedged-clamp", delta: 0.1 }, { use: "hedged-clamp", delta: 0.4 }];
  const { findings } = await stress(
    { setting: "facility-line", objective: "egalitarian", mechanisms },
    { budget: 2000 },
  );
  expectClose(findings, [
    { consistency: 1.5, ratio: 1.5 },
    { consistency: 1.1, ratio: 1.9 },
    { consistency: 1.4, ratio: 1.6 },
  ]);
});

test.each(line.mechanisms)("$name leaves agents who agree where they are", async ({ name }) => {
  const { score, ratio } = await solve({
    setting: "facility-line",
    types: [0.1, 0.1, 0.1],
    advice: 7,
    mechanism: name,
  });
  expect([score, ratio]).toEqual([0, 1]);
});
