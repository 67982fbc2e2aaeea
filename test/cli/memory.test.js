import { expect, test } from "vitest";
import { mechsim, scratch } from "../support/helpers.js";

const LARGE = { setting: "house-allocation", rounds: 1, instances: { generator: "uniform", agents: 5000 } };
const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=80" };

test.each([
  [["run"], "mechsim: memory ran out"],
  [["sweep"], "warning: memory is running short"],
])("%j says what to change when memory runs out", async (args, opening) => {
  const cwd = scratch({ "s.json": { ...LARGE, sweep: { replications: 1 } } });
  const { code, stderr } = await mechsim([...args, "s.json"], { cwd, env });
  expect(code).not.toBe(0);
  expect(stderr).toMatch(new RegExp(`${opening}.*NODE_OPTIONS=--max-old-space-size=1000 `));
});
