import { readdirSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { expect, test } from "vitest";
import { SETTINGS } from "../src/catalog.ts";
import { launch, MAIN, ROOT, readText, scratch } from "./support/helpers.js";

const BASE = ["src/core", "src/solvers", "src/data"];
const MODELS = [...BASE, "src/settings", "agents", "src/engine", "src/catalog"];
const FILES = [...MODELS, "src/plugins", "src/scenario", "src/results"];

/** What each part may import, beside itself. */
const MAY_IMPORT = {
  "src/core": [],
  "src/checker": [],
  "src/solvers": ["src/core"],
  "src/data": ["src/core"],
  agents: ["src/core"],
  "src/settings": BASE,
  "src/engine": ["src/core", "src/solvers"],
  "src/catalog": ["src/core", "src/settings", "agents"],
  "src/plugins": [...BASE, "src/settings"],
  "src/scenario": [...MODELS, "src/plugins"],
  "src/threads": [...MODELS, "src/plugins", "src/scenario"],
  "src/results": [...FILES, "src/threads"],
  "src/analysis": [...FILES, "src/threads", "src/checker"],
  "src/views": [...FILES, "src/analysis"],
  "src/cli": [...FILES, "src/threads", "src/analysis", "src/views"],
  "src/built-in": [...MODELS, "src/plugins"],
  "src/index": [...FILES, "src/built-in", "src/threads", "src/analysis"],
};

const partOf = (path) => Object.keys(MAY_IMPORT).find((part) => new RegExp(`^${part}[/.]`).test(path));

const SOURCES = ["src", "agents"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => ({ path: join(folder, name), text: readText(ROOT, folder, name) })),
);

const importsOf = ({ path, text }) =>
  [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, name]) =>
    relative(ROOT, resolve(ROOT, dirname(path), name)),
  );

test("imports point one way", () => {
  const links = SOURCES.flatMap((source) => importsOf(source).map((target) => [source.path, target]));
  expect(links.length).toBeGreaterThan(500);
  expect(links.filter(([from, to]) => ![partOf(from), ...MAY_IMPORT[partOf(from)]].includes(partOf(to)))).toEqual([]);
});

test("no file imports itself through others, not even for a type", () => {
  const left = new Map(SOURCES.map((source) => [source.path.replace(/ts$/, "js"), importsOf(source)]));
  const isFree = (path) => left.get(path).every((target) => !left.has(target));
  for (let free = []; free; free = [...left.keys()].find(isFree)) left.delete(free);
  // What is left lies on a cycle or leads to one.
  expect([...left.keys()]).toEqual([]);
});

/** The published types list the settings, and the paper's experiment is about one of them. */
const MAY_NAME_SETTINGS =
  /^src\/(?:settings\/|catalog|index|core\/setting\.|plugins\/(?:types|range-auction)|analysis\/paper\/)/;

test("shared code names no setting or its size, and imports from no setting's folder", () => {
  const shared = SOURCES.filter(({ path }) => !MAY_NAME_SETTINGS.test(path));
  const names = SETTINGS.map(({ definition }) => definition.name).join("|");
  const sizes = SETTINGS.flatMap(({ definition }) => definition.size?.key ?? []).join("|");
  const named = new RegExp(
    `"(?:${names}|${sizes})"|settings/(?:${names})/|\\b(?:context|summary|options|fields)\\.(?:${sizes})\\b`,
  );
  expect(shared.length).toBeGreaterThan(150);
  const codeIn = (text) => text.replace(/\/\*\*.*?\*\//gs, "");
  expect(shared.filter(({ text }) => named.test(codeIn(text))).map(({ path }) => path)).toEqual([]);
});

test("--help loads no library but the one that parses flags", async () => {
  const cwd = scratch({
    "hooks.mjs": `import { writeSync } from "node:fs";
      export const load = (url, context, next) => (writeSync(2, url + "\\n"), next(url, context));`,
    "spy.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  });
  const { stdout, stderr } = await launch(process.execPath, ["--import", "./spy.mjs", MAIN, "--help"], { cwd }).ended;
  expect(stdout).toContain("Usage: mechsim");
  expect([...new Set(stderr.match(/(?<=node_modules\/)[^/]+/g))]).toEqual(["commander"]);
});
