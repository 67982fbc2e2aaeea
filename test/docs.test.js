/**
 * Plays each page in an empty folder. A block with `title=NAME` is saved as that file. In a `console` block each `$` line
 * is run, and must print the lines below it, in order; "…" marks lines, or the end of a line, that are left out.
 */
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { describe, expect, test } from "vitest";
import { manualWithTables } from "../scripts/manual-tables.mjs";
import { SETTINGS } from "../src/catalog.ts";
import { program } from "../src/cli/program.ts";
import { LIMITS } from "../src/core/limits.ts";
import * as library from "../src/index.ts";
import { agentHeader, LOG_COLUMNS, roundHeader } from "../src/results/rows.ts";
import { TOP_KEYS } from "../src/scenario/shape.ts";
import { IS_THOROUGH, launch, MAIN, ROOT, readText, roundsOf, scratch } from "./support/helpers.js";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const blocksOf = (page) =>
  [...readText(ROOT, page).matchAll(/^```(\w+)(?: title=(\S+))?(?: exit=(\d))?\n([\s\S]*?)^```$/gm)].map(
    ([, language, title, exit = 0, text]) => ({ language, title, exit: Number(exit), text }),
  );

const pythonWith = (module) =>
  ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", `import ${module}`]).status === 0);

/** A folder in which `mechsim` is installed. */
function installed(python) {
  const cwd = scratch({ "bin/mechsim": `#!/bin/sh\nexec '${process.execPath}' '${MAIN}' "$@"\n` });
  chmodSync(join(cwd, "bin/mechsim"), 0o755);
  if (python?.startsWith("/")) symlinkSync(python, join(cwd, "bin/python3"));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/mechsim"));
  symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
  return { cwd, env: { ...process.env, NO_COLOR: "1", PATH: `${cwd}/bin:${process.env.PATH}` } };
}

test.for(PAGES.filter((page) => blocksOf(page).some(({ title, language }) => title || language === "console")))(
  "the examples of %s work",
  async (page, { skip }) => {
    skip(!IS_THOROUGH && !/^README|your-data|settings/.test(page), "slow; set TEST_SLOW=1, as CI does");
    const blocks = blocksOf(page);
    const scripts = blocks.filter(({ title, text }) => title?.endsWith(".py") || text.includes("python3"));
    const module = scripts.some(({ text }) => text.includes("pandas")) ? "pandas" : "json";
    const python = scripts.length > 0 ? pythonWith(module) : undefined;
    skip(scripts.length > 0 && !python, `no Python with ${module} is installed`);
    const place = installed(python);
    for (const { language, title, exit, text } of blocks) {
      if (title) writeFileSync(join(place.cwd, title), text);
      if (language === "yaml") expect(await roundsOf(join(place.cwd, title), { rounds: 1 })).toHaveLength(1);
      for (const step of language === "console" ? text.split(/^\$ /m).slice(1) : []) {
        const [command, ...shown] = step.trimEnd().split("\n");
        const { code, stdout, stderr } = await launch("sh", ["-c", command], place).ended;
        expect(code, `${command}\n${stderr}`).toBe(exit);
        const printed = stdout.replace(/ +$/gm, "");
        let from = 0;
        for (const piece of shown.join("\n").split(/\n?^…$\n?| +…$/m)) {
          expect(printed.slice(from), command).toContain(piece);
          from = printed.indexOf(piece, from) + piece.length;
        }
      }
    }
  },
);

test("links lead to files and headings that exist", () => {
  const anchorsIn = (path) =>
    [...readText(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of PAGES) {
    for (const [link, file, anchor] of readText(ROOT, page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
      expect(existsSync(target), `${page} ${link}`).toBe(true);
      if (anchor) expect(anchorsIn(target), `${page} ${link}`).toContain(anchor);
    }
  }
});

test.each(manualWithTables())("the generated tables of $page are current", ({ path, text }) => {
  expect(readText(path), "run: npm run regenerate -- manual").toBe(text);
});

test("the index lists every page", () => {
  const index = readText(ROOT, "docs/README.md");
  const pages = PAGES.filter((page) => /^docs.(?!README)/.test(page)).map((page) => page.slice("docs/".length));
  expect(pages.filter((page) => !index.includes(`(${page.replaceAll(sep, "/")})`))).toEqual([]);
});

describe("the manual leaves nothing out", () => {
  const names = (models) => models.map(({ name }) => name);
  const extras = { periods: true, advisor: true, followed: true, types: true, budgets: true };
  test.each([
    ["mechanisms", SETTINGS.flatMap(({ mechanisms }) => names(mechanisms))],
    ["scenarios", Object.keys(TOP_KEYS.shape).filter((key) => key !== "$schema")],
    ["commands", program.commands.map((command) => command.name())],
    ["results", [roundHeader(extras), agentHeader(extras), LOG_COLUMNS].flatMap((row) => row.trim().split(","))],
    ["library", Object.keys(library)],
  ])("%s.md", (page, wanted) => {
    const text = readText(ROOT, "docs/reference", `${page}.md`);
    expect(wanted.filter((name) => !new RegExp(`\`${name}[\`( ]`).test(text))).toEqual([]);
  });

  test("limits.md", () => {
    const stated = readText(ROOT, "docs/reference/limits.md").matchAll(/\| ([\d,e]+)( MB)?[^|]*\|$/gm);
    const numbers = [...stated].map(([, digits, unit]) => Number(digits.replaceAll(",", "")) * (unit ? 2 ** 20 : 1));
    expect(numbers).toEqual(expect.arrayContaining(Object.values(LIMITS)));
  });
});
