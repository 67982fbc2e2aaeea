import { execSync } from "node:child_process";
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { mechsim, range, readCsv, readText, scratch } from "../support/helpers.js";
import { isOnPath } from "../support/terminal.js";

const hasChromium = isOnPath("chromium");
const LABELS = [
  '<img src=x onerror="alert(1)"></svg><script>alert(1)</script>',
  "=cmd|' /C calc'!A0",
  'a,"b"\nc',
  "__proto__",
];
const HOSTILE = {
  setting: "facility-location",
  rounds: 30,
  advisor: { model: "noisy", noise: { from: 0, to: 2 } },
  bidders: ["shading"],
  mechanisms: ["mean", "bounding-box", "median-with-advice", "follow-advice"].map((use, at) => ({
    use,
    label: LABELS[at],
  })),
  sweep: { replications: 2, vary: { "advisor.noise": [0, 1], "mechanisms.2.lambda": [0.2, 0.8] } },
};

describe.skipIf(!hasChromium)(
  `reports in Chromium${hasChromium ? "" : " (skipped: chromium is not installed)"}`,
  () => {
    let browser;
    beforeAll(async () => {
      const args = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
      ];
      browser = await chromium.launch({
        executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
        args,
      });
    });
    afterAll(() => browser?.close());

    test.each([
      [["run", "s.json"], "ratio-over-time"],
      [["audit", "s.json", "--budget", "300"], "strategyproof-lie"],
      [["stress", "s.json", "--budget", "1000"], "worst"],
      [["sweep", "s.json", "--workers", "1"], "trade"],
      [["paper", "--points", "p.csv"], "experiment-1"],
    ])("%j: no error, no request, and users' text stays text", async (args, chart) => {
      const cwd = scratch({ "s.json": HOSTILE, "p.csv": "x,y\n0,0\n1,3\n4,1\n2,2\n" });
      const { code, stderr } = await mechsim([...args, "--out", "o"], { cwd });
      expect([code, stderr.includes("WARN")]).toEqual([0, false]);
      const page = await browser.newPage();
      const [url, noise] = [pathToFileURL(join(cwd, "o/report.html")).href, []];
      for (const event of ["console", "pageerror", "dialog"])
        page.on(event, (what) => noise.push(`${event}: ${what.text?.() ?? what}`));
      page.on("request", (request) => request.url() !== url && noise.push(request.url()));
      await page.goto(url);
      expect(noise).toEqual([]);
      expect(await page.locator("img, script").count()).toBe(0);
      const text = await page.locator("body").innerText();
      expect(text).not.toMatch(/NaN|undefined/);
      if (args[0] !== "paper") expect(text).toContain(LABELS[0]);
      expect(text.trim().split("\n").at(-1)).toMatch(`mechsim ${args[0]}`);

      const files = readdirSync(join(cwd, "o/charts"));
      expect(files.join()).toContain(`${chart}.svg`);
      expect(await page.locator("figure > svg").count()).toBe(files.length);
      expect(await page.locator("figure > svg:not(:has(.hover > title))").count()).toBe(0);
      const mark = page.locator(".hover").first();
      await mark.hover({ force: true });
      expect(await page.locator(".hover:hover > title").textContent()).toMatch(/\d/);
      for (const file of files) {
        expect(
          await page.evaluate(
            (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("parsererror") === null,
            readText(cwd, "o/charts", file),
          ),
        ).toBe(true);
      }
    });
  },
);

test("a label that a spreadsheet would take for a formula is defused, and report rebuilds the same page", async () => {
  const cwd = scratch({ "s.json": HOSTILE });
  await mechsim(["run", "s.json", "--out", "o"], { cwd });
  expect(
    readCsv(cwd, "o/rounds.csv")
      .slice(0, 4)
      .map(({ mechanism }) => mechanism),
  ).toEqual(LABELS.with(1, `'${LABELS[1]}`));
  const page = readText(cwd, "o/report.html");
  rmSync(join(cwd, "o/report.html"));
  expect((await mechsim(["report", "o"], { cwd })).code).toBe(0);
  expect(readText(cwd, "o/report.html")).toBe(page);
});

test("the opening names the best lane on good and on bad advice", async () => {
  const cwd = scratch();
  await mechsim(["run", "sudden-failure", "--set", "mechanisms=[follow-advice, vcg]", "--out", "o"], { cwd });
  expect(readText(cwd, "o/report.html")).toMatch(
    /On good advice [^<]*“follow-advice” did best, with a mean ratio of 1\.000[\s\S]*On bad advice [^<]*“vcg” did best/,
  );
});

test("a report has its scenario's name and changes, leads with revenue, and plots bids against values", async () => {
  const cwd = scratch({
    "bids.json": {
      description: "Does <shading> pay?",
      setting: "single-item",
      rounds: 40,
      advisor: "noisy",
      bidders: [{ model: "shading", factor: 0.5 }],
      mechanisms: ["first-price", { use: "second-price", reserve: 0.7, label: "-high, reserve" }],
      changes: [{ round: 20, set: { "advisor.noise": 0.9 } }],
    },
  });
  const { stdout } = await mechsim(["run", "bids.json", "--out", "o"], { cwd });
  expect(stdout).toMatch(/^mechanism +total ratio +revenue/m);
  const page = readText(cwd, "o/report.html");
  expect(page).toMatch(/<h1>bids<\/h1>\n<p class="description">Does &#60;shading&#62; pay\?/);
  const rows = readCsv(cwd, "o/rounds.csv").filter(({ mechanism }) => mechanism === "first-price");
  const total = (key) => rows.reduce((sum, row) => sum + Number(row[key]), 0);
  expect(page).toContain(
    `“first-price” did best, with a total ratio of ${(total("optimum") / total("score")).toFixed(3)}`,
  );
  expect(readText(cwd, "o/charts/ratio-over-time.svg")).toContain(">noise 0.9<");
  const dots = [...readText(cwd, "o/charts/reports-against-types.svg").matchAll(/type ([\d.]+), report ([\d.]+)/g)];
  expect(dots).toHaveLength(2 * 10);
  for (const [, type, report] of dots) expect(report / type).toBeCloseTo(0.5, 2);
});

test("periods label the axis of time, and the values on hover", async () => {
  const cwd = scratch({ "s.json": { setting: "facility-line", rounds: 9, advisor: "noisy", mechanisms: ["median"] } });
  await mechsim(["run", "s.json", "--out", "o", "--no-report"], { cwd });
  const [header, ...rows] = readText(cwd, "o/rounds.csv").trimEnd().split("\n");
  const dated = [`${header},period,agents`, ...rows.map((row, round) => `${row},1975-0${round + 1},5`)];
  writeFileSync(join(cwd, "o/rounds.csv"), `${dated.join("\n")}\n`);
  await mechsim(["report", "o"], { cwd });
  const chart = readText(cwd, "o/charts/ratio-over-time.svg");
  expect(chart.match(/(?<=>)1975-\d+(?=<\/text>)/g)).toEqual(["1975-01", "1975-03", "1975-05", "1975-07", "1975-09"]);
  expect(chart).toContain("<title>period 1975-04");
});

test("a chart with nothing in it is left out", async () => {
  const cwd = scratch({ "s.json": { setting: "house-allocation", rounds: 5, advisor: { model: "noisy", noise: 0 } } });
  await mechsim(["run", "s.json", "--out", "o"], { cwd });
  expect(readdirSync(join(cwd, "o/charts")).sort()).toEqual(["ratio-over-time.svg", "welfare.svg"]);
});

test("the page stays small with many lanes, and is drawn when every ratio is infinite", async () => {
  const cwd = scratch({
    "many.json": {
      setting: "facility-location",
      rounds: 1200,
      advisor: "random",
      mechanisms: range(20).map((step) => ({ use: "median-with-advice", lambda: step / 20 })),
    },
    "void.json": { setting: "house-allocation", rounds: 1, advisor: "adversarial", mechanisms: ["follow-advice"] },
  });
  const runs = await Promise.all(
    ["many", "void"].map((name) =>
      mechsim(["run", `${name}.json`, "--out", name, "--agent-rows", "strategic", "--trace", "none"], { cwd }),
    ),
  );
  expect(runs.map(({ code, stderr }) => [code, stderr.includes("WARN")])).toEqual([
    [0, false],
    [0, false],
  ]);
  expect(statSync(join(cwd, "many/report.html")).size).toBeLessThan(3e6);
  expect(readText(cwd, "void/report.html")).toContain("a total ratio of inf");
});
