import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError, PluginError, solve } from "../../src/index.ts";
import { mechsim, readJson, roundsOf, scratch } from "../support/helpers.js";

const SITES = { setting: "facility-location", rounds: 4, instances: { agents: 3 }, advisor: "noisy" };
const LEFTMOST = "({ reports }) => ({ outcome: reports.reduce((a, b) => (b[0] < a[0] ? b : a)) })";

const play = (files, scenario) => roundsOf(join(scratch({ ...files, "s.json": { ...SITES, ...scenario } }), "s.json"));
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

test.each([
  ["m.mjs", `export default { run: ${LEFTMOST} };`],
  ["m.js", `export default { run: async (input) => (${LEFTMOST})(input) };`],
  [
    "m.ts",
    `import type { MechanismPlugin } from "mechsim";\nconst own: MechanismPlugin = { run: ${LEFTMOST} };\nexport default own;`,
  ],
  ["m.cjs", `module.exports = { run: ${LEFTMOST} };`],
])("a mechanism in %s runs, also in a CommonJS package", async (file, code) => {
  for (const { types, lanes } of await play(
    { [file]: code, "package.json": { type: "commonjs" } },
    { mechanisms: [`./${file}`] },
  )) {
    expect(lanes[0]).toMatchObject({ mechanism: `./${file}`, outcome: types.toSorted((a, b) => a[0] - b[0])[0] });
  }
});

test("a mechanism's draws follow the seed, and not the reports", async () => {
  const use = join(
    scratch({ "m.js": "export default { run: ({ random }) => ({ outcome: [random(), 0] }) };" }),
    "m.js",
  );
  const draw = async (seed, x) =>
    (await solve({ setting: "facility-location", types: [[x, 0]], advice: [0, 0], seed, mechanism: { use } }))
      .outcome[0];
  expect(await draw(1, 0)).toBe(await draw(1, 5));
  expect(await draw(1, 0)).not.toBe(await draw(2, 0));
});

test("plug-ins that scribble on all they are given change no other lane", async () => {
  const scribble =
    "const scribble = (data) => { for (const key in data) typeof data[key] === 'object' ? scribble(data[key]) : typeof data[key] === 'number' && (data[key] = 7); };";
  const files = (harm) => ({
    "m.js": `${scribble} export default { run(input) { ${harm}(input); return { outcome: [0, 0] }; } };`,
    "a.js": `${scribble} export default { sees: ["types"], create: () => ({ advise(input) { const advice = [...input.types[0]]; ${harm}(input); return advice; }, observe: ${harm} }) };`,
    "b.js": `${scribble} export default { sees: ["others"], create: () => ({ bid(input) { const report = [...input.type]; ${harm}(input); return report; }, observe: ${harm} }) };`,
  });
  const scenario = {
    instances: { agents: 3, drift: 0 },
    advisor: "./a.js",
    bidders: ["./b.js"],
    mechanisms: ["./m.js", "mean"],
  };
  const [harmed, clean] = [await play(files("scribble"), scenario), await play(files("Boolean"), scenario)];
  expect(harmed.map(({ lanes }) => lanes[1])).toEqual(clean.map(({ lanes }) => lanes[1]));
});

test("a generator, an advisor and a bidder get what they are promised, and no more", async () => {
  const files = {
    "g.js":
      "export default { create: ({ params, setting }) => ({ generate: ({ round }) => [...Array(setting.agents).keys()].map((at) => [at * params.gap, round]) }) };",
    "a.js": `export default { create: ({ params }) => ({ advise: ({ history, types }) => ({ advice: [params.x, types ? -1 : history.length] }) }) };`,
    "b.js": `export default { sees: ["others", "evaluate"], create: () => ({ async bid({ type, others, evaluate, lookahead }) {
      const lie = [-6, type[1]];
      const [honest, lying] = await evaluate([[type, ...others], [lie, ...others]]);
      return lying.utility > honest.utility && !lookahead ? lie : type;
    } }) };`,
  };
  const rounds = await play(files, {
    rounds: 30,
    instances: { generator: "./g.js", agents: 3, gap: 2 },
    advisor: { model: "./a.js", x: { from: 0, to: 29 } },
    bidders: ["./b.js"],
    mechanisms: ["mean"],
  });
  for (const { round, types, lanes } of rounds) {
    expect(types).toEqual([
      [0, round],
      [2, round],
      [4, round],
    ]);
    expect(lanes[0].advice).toEqual([expect.closeTo(round), Math.min(round, 16)]);
    expect(lanes[0].measures.maxGain).toBe(2);
  }
});

describe("a failure names the plug-in, the round and the input", () => {
  const inRound2 = (body) =>
    `let calls = 0; export default { name: "mine", run({ advice }) { if (calls++ < 2) return { outcome: advice }; ${body} } };`;

  test.each([
    ['throw new Error("boom")', /threw: boom \(m\.js:1\)/],
    ["return", /returned nothing/],
    ["return { outcome: [NaN, 0] }", /outcome\[0\]/],
    ["return { outcome: advice, payments: [1] }", /payments: .*3 in all/],
    ["return { outcome: advice, payment: [1, 1, 1] }", /Did you mean "payments"/],
    ["const loop = []; loop.push(loop); return { outcome: loop }", /not plain data/],
  ])("%s", async (body, cause) => {
    const error = await failureOf(play({ "m.js": inRound2(body) }, { mechanisms: ["./m.js"] }));
    expect(error).toBeInstanceOf(PluginError);
    expect(error.message).toMatch(/"mine".*in round 2,[\s\S]*Its input: .*"reports"/);
    expect(error.message).toMatch(cause);
  });

  test.each([
    [{ advisor: "./p.js" }, /advisor "p".*round 0.*advice/],
    [{ bidders: ["./p.js"] }, /bidder "p".*round 0.*report/],
    [{ instances: "./p.js" }, /generator "p".*round 0.*types\[0\]/],
  ])("nonsense from %j", async (scenario, message) => {
    const code =
      "const answer = () => ['x']; export default { create: () => ({ advise: answer, bid: answer, generate: answer }) };";
    await expect(play({ "p.js": code }, scenario)).rejects.toThrow(message);
  });

  test.each(["process.exit(0)", "return new Promise(() => {})"])(
    "the command keeps earlier rounds and exits with 3 after %s",
    async (body) => {
      const cwd = scratch({
        "m.js": inRound2(`console.log("noise"); ${body}`),
        "s.json": { ...SITES, mechanisms: ["./m.js"] },
      });
      const { code, stdout, stderr } = await mechsim(["run", "s.json", "--out", "o", "--json"], { cwd });
      expect(code).toBe(3);
      expect(stderr).toMatch(/m\.js.*round 2/);
      expect(JSON.parse(stdout)).toMatchObject({ rounds: 2, complete: false });
      expect(readJson(cwd, "o/summary.json").rounds).toBe(2);
    },
  );
});

test.each([
  [{}, /no file/],
  [{ "m.js": "export default {" }, /could not be loaded/],
  [{ "m.js": "export const run = 1;" }, /function `run`/],
  [{ "m.js": "export default { setting: 'scheduling', run() {} };" }, /for scheduling, not for facility-location/],
  [{ "m.js": "export default { claims: ['strategy-proof'], run() {} };" }, /Did you mean "strategyproof"/],
])("a file that cannot serve is bad input: %j", async (files, message) => {
  const error = await failureOf(play(files, { mechanisms: ["./m.js"] }));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

describe("an outside process", () => {
  const serving = (body) => ({
    "p.cjs": `let calls = 0; require("readline").createInterface({ input: process.stdin }).on("line", (line) => { const input = JSON.parse(line); calls++; ${body} });`,
  });
  const command = [process.execPath, "p.cjs"];
  const answer = "console.log(JSON.stringify({ outcome: [calls, input.params.y] }))";

  test("is kept running, and serves as a mechanism or an advisor", async () => {
    const rounds = await play(serving(answer), { mechanisms: [{ command, y: 5 }] });
    expect(rounds.map(({ lanes }) => lanes[0].outcome)).toEqual([
      [1, 5],
      [2, 5],
      [3, 5],
      [4, 5],
    ]);
    const advised = await play(serving("console.log(JSON.stringify([input.history.length, input.types.length]))"), {
      advisor: { command, sees: ["types"] },
      mechanisms: ["mean"],
    });
    expect(advised[3].lanes[0].advice).toEqual([3, 3]);
  });

  test.each([
    ["", /no answer within 1.5 s/],
    ["console.error('last words'); process.exit(4)", /exited with code 4[\s\S]*last words/],
    ["console.log('hello')", /"hello", which is not JSON/],
    ['console.log(\'{"error": "no"}\')', /the error "no"/],
  ])("that does `%s` in round 1 is an error", async (body, cause) => {
    const error = await failureOf(
      play(serving(`if (calls === 1) ${answer}; else { ${body} }`), { mechanisms: [{ command, y: 0, timeout: 1.5 }] }),
    );
    expect(error.message).toMatch(/p\.cjs", in round 1,[\s\S]*Its input: /);
    expect(error.message).toMatch(cause);
  });

  test("that answers twice, or is not there, is an error", async () => {
    const twice = 'console.log(\'{"outcome":[0,0]}\\n{"outcome":[1,1]}\')';
    await expect(play(serving(twice), { mechanisms: [{ command }] })).rejects.toThrow("more lines than it was sent");
    await expect(play({}, { mechanisms: [{ command: ["no-such-program-here"] }] })).rejects.toThrow(
      "there is no program",
    );
  });
});

test("a generator may follow on from the types that it is told", async () => {
  const folder = scratch({
    "walk.js": `export default { create() {
      let last = [[0, 0]];
      return { generate: () => last.map(([x, y]) => [x + 1, y]), observe({ types }) { last = types; } };
    } };`,
  });
  const rounds = await roundsOf({
    setting: "facility-location",
    rounds: 3,
    instances: { generator: join(folder, "walk.js") },
  });
  expect(rounds.map(({ types }) => types[0][0])).toEqual([1, 2, 3]);
});

test("a scheduled number that is read in create alone is an error, and not a frozen schedule", async () => {
  const folder = scratch({
    "frozen.js": "export default { create: ({ params: { at } }) => ({ advise: () => [at, 0] }) };",
    "live.js": "export default { create: ({ params }) => (params.at, { advise: () => [params.at, 0] }) };",
  });
  const sites = async (file, at) =>
    (await roundsOf({ setting: "facility-location", rounds: 3, advisor: { model: join(folder, file), at } })).map(
      ({ lanes }) => lanes[0].advice[0],
    );
  expect(await sites("live.js", { from: 0, to: 2 })).toEqual([0, 1, 2]);
  expect(await sites("frozen.js", 5)).toEqual([5, 5, 5]);
  await expect(sites("frozen.js", { from: 0, to: 2 })).rejects.toThrow(/round 1.*read params\.at in each round/);
});
