import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadScenario, sweep } from "../../src/index.ts";
import { mechsim, range, roundsOf, scratch } from "../support/helpers.js";

const fileWith = (content) => join(scratch({ "s.yaml": content }), "s.yaml");

const PLAIN =
  "setting: scheduling\nseed: -3\nadvisor:\n  model: noisy\n  noise: 0.5\nmechanisms:\n  - { use: vcg, label: café }\n";

test.each([
  ["a byte-order mark and CRLF", `\ufeff${PLAIN.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
  ["Windows-1252", Buffer.from(PLAIN, "latin1")],
  ["gzip", gzipSync(PLAIN)],
  [
    "a word processor's minus, quotes and spaces",
    PLAIN.replace("-3", "−3").replace("noisy", "“noisy”").replaceAll("  ", "\u00a0 "),
  ],
  [
    "JSON and short forms",
    '{"setting":"scheduling","seed":-3,"advisor":{"noise":0.5},"mechanisms":[{"use":"vcg","label":"café"}]}',
  ],
])("a scenario with %s reads the same", async (_, content) => {
  expect(await loadScenario(fileWith(content))).toMatchObject({
    seed: -3,
    advisor: { model: "noisy", noise: 0.5 },
    mechanisms: [{ use: "vcg", label: "café" }],
  });
});

const aliasFlood = range(9)
  .map((level) => `a${level}: &a${level} [${Array(9).fill(level ? `*a${level - 1}` : 0)}]`)
  .join("\n");

test.each(
  [
    ["ronds: 5", /s\.yaml, line 2: ronds: unknown key\. Did you mean "rounds"\?/],
    ["rounds: many", /line 2: rounds: expected a .*number, got "many"/],
    ["advisor:\n  model: noisy\n  nosie: 1", /line 4: advisor\.nosie: .*Did you mean "noise"\?/],
    ["advisor:\n  model: noisy\n  noise: 0,5", /line 4: advisor\.noise: expected a number, got "0,5"/],
    ["advisor: { model: noisy, noise: { from: 0, to: -1 } }", /line 2: advisor\.noise: expected at least 0/],
    ["mechanisms:\n  - vcg\n  - use: scaled-gredy", /line 4: mechanisms\[1\]\.use: .*Did you mean "scaled-greedy"\?/],
    ["mechanisms: [ttc]", /belongs to house-allocation/],
    ["mechanisms:\n  - use: allocation-scaled-greedy\n    beta: 9", /line 4: mechanisms\[0\]\.beta/],
    ["mechanisms: [vcg, vcg]", /two lanes would be called "vcg"/],
    ["advisor: random\nmechanisms: [scaled-greedy]", /line 3: .*needs a prediction/],
    ["bidders: [{ model: shading, count: 5 }]", /line 2: bidders: .*4 agents/],
    ["instances: { file: nowhere.csv }", /nowhere\.csv: no such file/],
    ["instances: { types: [[1, 2], [3, x]] }", /line 2: instances\.types\[1\]\[1\]/],
    ["seed: 1\nseed: 2", /line 3: not valid YAML/],
    ["instances:\n\tagents: 3", /line 3: not valid YAML/],
    ["instances: { agents: 1e12 }", /instances\.agents: .*limit of 10,000,000 agents/],
    ["instances: { agents: 1e6, jobs: 1e6 }", /limit of 25,000,000 matrix cells/],
    [`x: ${"[".repeat(50_000)}`, /limit of 64 levels/],
    [aliasFlood, /aliases expand past the limit/],
  ].map(([text, message]) => [text.slice(0, 60), text, message]),
)("%j is refused with its place and cause", async (_, text, message) => {
  await expect(roundsOf(fileWith(`setting: scheduling\n${text}`))).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("a key of the sweep's grid can be set, dots and all", async () => {
  const { sweep: grid } = await loadScenario("how-much-trust", { set: { "sweep.vary.advisor.noise": [3] } });
  expect(grid.vary).toEqual({ "advisor.noise": [3] });
});

test("a data file in a scenario's place is told where to go", () =>
  expect(loadScenario("times.csv")).rejects.toThrow("--set instances.file=times.csv"));

test("a sweep past the limit is refused before it starts", async () => {
  const grid = { replications: 1e6, vary: { "advisor.noise": [0, 1] } };
  await expect(sweep({ setting: "scheduling", sweep: grid })).rejects.toThrow(/limit of 100,000; use fewer/);
});

test.each(["run", "audit", "stress", "sweep"])(
  "%s meets a bad cell with code 2, one line and no folder",
  async (command) => {
    const cwd = scratch({ "s.yaml": "setting: scheduling\ninstances: { file: t.csv }", "t.csv": "1,2\n3,oops\n" });
    const { code, stdout, stderr } = await mechsim([command, "s.yaml"], { cwd });
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^mechsim: .*t\.csv, line 2, column 2: .*"oops".*\n$/);
    expect(readdirSync(cwd).sort()).toEqual(["s.yaml", "t.csv"]);
  },
);
