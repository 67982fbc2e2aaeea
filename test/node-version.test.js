import { join } from "node:path";
import semver from "semver";
import { expect, test } from "vitest";
import { launch, ROOT, readJson, scratch } from "./support/helpers.js";

const { engines } = readJson(ROOT, "package.json");

test("every dependency supports each Node that the package claims", () => {
  const unfit = Object.entries(readJson(ROOT, "package-lock.json").packages).filter(
    ([, entry]) => !entry.optional && !semver.subset(engines.node, entry.engines?.node ?? "*"),
  );
  expect(unfit.map(([name]) => name)).toEqual([]);
});

test.each(["18.20.4", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "25.0.0"])(
  "on Node %s the set-up builds only if that is supported",
  async (version) => {
    const cwd = scratch({
      "package.json": { engines, scripts: { build: "echo built" } },
      "node_modules/typescript/stand-in": "",
      "pose.cjs": `Object.defineProperty(process.versions, "node", { value: "${version}" });`,
    });
    const args = ["--require", "./pose.cjs", join(ROOT, "scripts/set-up.mjs")];
    const { code, stdout, stderr } = await launch(process.execPath, args, { cwd }).ended;
    const outcome = [code, stdout.trim(), stderr.includes(`needs Node ${engines.node}, and this is ${version}`)];
    expect(outcome).toEqual(semver.satisfies(version, engines.node) ? [0, "built", false] : [1, "", true]);
  },
);
