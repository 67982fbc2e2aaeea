import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { launch, ROOT, readText, scratch } from "../support/helpers.js";

test("a setting's spaces and parameters give the types of its functions and its mechanisms", async () => {
  const cwd = scratch({
    "package.json": { type: "module" },
    "client.ts": readText(ROOT, "test/fixtures/typed-client.ts"),
  });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/mechsim"));
  symlinkSync(join(ROOT, "node_modules/zod"), join(cwd, "node_modules/zod"));
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "client.ts"];
  expect(await launch(join(ROOT, "node_modules/.bin/tsc"), flags, { cwd }).ended).toMatchObject({
    stdout: "",
    code: 0,
  });
  expect(await launch(process.execPath, ["client.js"], { cwd }).ended).toMatchObject({ stderr: "", stdout: "0.5 2\n" });
});
