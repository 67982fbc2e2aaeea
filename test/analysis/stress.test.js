import { expect, test } from "vitest";
import { checkPaper } from "../../src/analysis/paper/paper.ts";
import { solve, stress } from "../../src/index.ts";
import { expectClose } from "../support/helpers.js";
import { suspect } from "../support/suspects/index.js";

test.each([
  [
    "bounding-box",
    1 + Math.SQRT2,
    { setting: "facility-location", objective: "egalitarian", instances: { agents: 3 } },
  ],
  ["coordinatewise-median", Math.SQRT2, { setting: "facility-location", instances: { agents: 6 } }],
  ["vcg", 3, { setting: "scheduling", instances: { agents: 3, jobs: 3 } }],
  ["ttc-with-advice", 4, { setting: "house-allocation", normalization: "unit-range", instances: { agents: 4 } }],
])("stress comes within 5% of the worst case of %s", async (use, worst, scenario) => {
  const [finding] = (await stress({ ...scenario, mechanisms: [use] }, { budget: 60_000 })).findings;
  expect(finding.ratio).toBeGreaterThan(0.95 * worst);
  expect(finding.ratio).toBeLessThanOrEqual(worst * (1 + 1e-9));
  expect(finding.violation).toBeNull();
  expect(finding.frontier.length).toBeGreaterThan(6);
  expectClose(finding.frontier[0].quality, 1);
  for (const { request, ratio, quality, guarantee } of [finding, ...finding.frontier])
    expectClose(await solve(request), { ratio, quality, guarantee }, 0);
});

test("stress shows where a plug-in's guarantee fails", async () => {
  const [{ violation }] = (await stress(suspect("scheduling", "too good a guarantee"), { budget: 60_000 })).findings;
  expect((await solve(violation.request)).ratio).toBeGreaterThan(4);
});

test("every check of the paper holds, and every instance has one", async () => {
  const checks = await checkPaper();
  expect(checks.filter(({ holds }) => !holds)).toEqual([]);
  for (const { expected, measured } of checks) expectClose(measured, expected, 1e-6);
  const sources = [
    "Fig. 1",
    ...[1, 4, 6, 7, 8, 10, 11, 12, 14, 15].map((lemma) => `Lemma ${lemma}`),
    "Theorem 5",
    "Theorem 8",
  ];
  expect([...new Set(checks.map(({ name }) => name.split(/[,:]/)[0]))].sort()).toEqual(sources.sort());
});
