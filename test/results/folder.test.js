import { readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { writeAtomically } from "../../src/results/folder.ts";
import { readText, scratch } from "../support/helpers.js";

// Test files share their modules, so the mock needs fresh ones and must not outlast this file.
vi.hoisted(() => vi.resetModules());
afterAll(() => vi.resetModules());

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

beforeEach(() => {
  renameSync.mockReset();
});

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test("a file that is busy for a moment is still replaced", () => {
  const folder = scratch({ "a.json": "old" });
  for (const code of ["EPERM", "EBUSY", "EACCES"]) renameSync.mockImplementationOnce(failing(code));
  writeAtomically(join(folder, "a.json"), "new");
  expect([readdirSync(folder), readText(folder, "a.json")]).toEqual([["a.json"], "new"]);
});

test.each([
  ["EPERM", true],
  ["EIO", false],
])("a lasting %s is reported, and leaves the old file and no draft", (code, isRetried) => {
  const folder = scratch({ "a.json": "old" });
  renameSync.mockImplementation(failing(code));
  expect(() => writeAtomically(join(folder, "a.json"), "new")).toThrow(`a.json: ${code}`);
  expect(renameSync.mock.calls.length > 1).toBe(isRetried);
  expect([readdirSync(folder), readText(folder, "a.json")]).toEqual([["a.json"], "old"]);
});

test("two writers with one process id do not take each other's draft", () => {
  const folder = scratch();
  const path = join(folder, "a.json");
  renameSync.mockImplementationOnce((draft) => {
    writeAtomically(path, "second");
    renameSync(draft, path);
  });
  writeAtomically(path, "first");
  expect([readdirSync(folder), readText(path)]).toEqual([["a.json"], "first"]);
});
