/** Bidders in any language: as processes, and through `env`. */
import { spawn, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { environment } from "../../src/index.ts";
import { IS_THOROUGH, launch, MAIN, ROOT, readText, roundsOf, scratch } from "../support/helpers.js";

const scenario = {
  setting: "single-item",
  rounds: 4,
  budgets: { amounts: 1 },
  advisor: "learned",
  mechanisms: ["first-price", "all-pay"],
};
const halving = { create: () => ({ bid: ({ type }) => type / 2 }) };

test("a program's agents play as a plug-in's would, beside the scenario's other bidders", async () => {
  const rounds = await roundsOf({ ...scenario, seed: 3, bidders: [halving, "best-response", halving] });
  const market = await environment(
    { ...scenario, bidders: [{ model: "best-response", count: 2 }] },
    { agents: [0, 2] },
  );
  let { observations } = await market.reset({ seed: 3 });
  for (const {
    round,
    types,
    lanes: [{ advice, values, payments }],
  } of rounds) {
    expect(observations[2]).toMatchObject({
      round,
      type: types[2],
      advice,
      budget: { amount: 1, roundsLeft: 4 - round },
    });
    const answer = await market.step({ 0: types[0] / 2, 2: types[2] / 2 });
    expect(answer).toMatchObject({
      rewards: { 0: values[0] - payments[0], 2: values[2] - payments[2] },
      done: round === 3,
    });
    ({ observations } = answer);
  }
  await expect(market.step({ 0: 0, 2: 0 })).rejects.toThrow("the run is done");
  await market.close();
  await expect(environment(scenario, { agents: [3] })).rejects.toThrow("agents: expected agents from 0 to 2");
});

const BIDDER = `require("fs").appendFileSync("started", process.pid + "\\n");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const { type, budget, history, params } = JSON.parse(line);
  if (!params.hangs) console.log(JSON.stringify({ report: params.report ?? type / 2, log: { left: budget.left, seen: history.length } }));
});`;

const isAlive = (pid) => spawnSync("kill", ["-0", pid]).status === 0;
const startedIn = (cwd) => readText(cwd, "started").trim().split("\n");

test("env answers each line as it comes, goes on after a bad one, and leaves nothing behind", async () => {
  const bidders = [{ command: [process.execPath, "b.cjs"], count: 2 }];
  const cwd = scratch({ "b.cjs": BIDDER, "s.json": { ...scenario, bidders } });
  const child = spawn(process.execPath, [MAIN, "env", "s.json", "--agents", "0"], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (line) => child.stdin.write(`${line}\n`) && JSON.parse((await answers.next()).value);
  expect((await ask('{"step": {"0": 1}}')).error).toContain("reset to start one");
  const first = await ask('{"reset": {"seed": 3}}');
  for (const bad of [
    "nonsense",
    "{}",
    '{"step": {"0": -1}}',
    '{"step": {"0": 1, "1": 1}}',
    '{"step": {}}',
    '{"reset": {"sed": 1}}',
  ])
    expect(await ask(bad)).toEqual({ error: expect.any(String) });
  expect(await ask('{"step": {"0": 0}}')).toMatchObject({
    observations: { 0: { round: 1 } },
    rewards: { 0: 0 },
    done: false,
  });
  expect(await ask('{"reset": {"seed": 3}}')).toEqual(first);
  child.stdin.end();
  expect(await new Promise((done) => child.on("close", done))).toBe(0);
  expect([readdirSync(cwd).sort(), startedIn(cwd).filter(isAlive)]).toEqual([["b.cjs", "s.json", "started"], []]);
});

test("a bidder's process serves its group in one lane, and is checked and timed like any other", async () => {
  const cwd = scratch({ "b.cjs": BIDDER });
  const program = { command: [process.execPath, "b.cjs"], cwd };
  const rounds = await roundsOf({ ...scenario, bidders: [{ ...program, count: 2 }] });
  const expected = await roundsOf({ ...scenario, bidders: [{ model: halving, count: 2 }] });
  const bidsIn = (played) => played.map(({ lanes }) => lanes.map(({ reports }) => reports));
  expect(bidsIn(rounds)).toEqual(bidsIn(expected));
  expect(rounds[3].lanes[0].logs).toContainEqual({ source: "bidder 1", name: "seen", value: 3 });
  expect(startedIn(cwd)).toHaveLength(2);
  await expect(roundsOf({ ...scenario, bidders: [{ ...program, report: -1 }] })).rejects.toThrow(
    /in round 0, returned .* which is refused: report/,
  );
  await expect(roundsOf({ ...scenario, bidders: [{ ...program, hangs: true, timeout: 0.5 }] })).rejects.toThrow(
    "gave no answer within 0.5 s",
  );
  expect(startedIn(cwd).filter(isAlive)).toEqual([]);
});

const runExample = (python, name) => launch(python, ["-B", join(ROOT, "examples", name)]).ended;

test.runIf(IS_THOROUGH)("the Python learner finds half its value", async () => {
  const { stdout } = await runExample("python3", "first_price_learner.py");
  expect(Math.abs(Number(/[\d.]+/.exec(stdout)) - 0.5)).toBeLessThanOrEqual(0.03);
});

test("the Gymnasium environment passes check_env", async ({ skip }) => {
  const python = process.env.GYMNASIUM_PYTHON ?? "python3";
  skip(spawnSync(python, ["-c", "import gymnasium"]).status !== 0, "Gymnasium is not installed");
  expect(await runExample(python, "gymnasium_env.py")).toMatchObject({
    code: 0,
    stdout: "The environment passes check_env.\n",
  });
});
