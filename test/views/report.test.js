import { execSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { readSummary } from "../../src/results/reader.ts";
import { writeReport } from "../../src/views/report/report.ts";
import { runText } from "../../src/views/text/run-text.ts";
import { IS_THOROUGH, mechsim, range, readCsv, readText, scratch, thinned } from "../support/helpers.js";
import { isOnPath } from "../support/terminal.js";
import { saveRun } from "./saved-run.js";

const hasChromium = isOnPath("chromium");
const LABELS = [
  '<img src=x onerror="alert(1)"></svg><script>alert(1)</script>',
  "=cmd|' /C calc'!A0",
  'a,"b"\nc',
  "__proto__",
];
const HOSTILE = {
  setting: "facility-location",
  rounds: 6,
  advisor: { model: "noisy", noise: { from: 0, to: 2 } },
  bidders: ["shading"],
  mechanisms: ["mean", "bounding-box", "median-with-advice", "follow-advice"].map((use, at) => ({
    use,
    label: LABELS[at],
  })),
  sweep: { replications: 2, vary: { "advisor.noise": [0, 1], "mechanisms.2.lambda": [0.2, 0.8] } },
};

const ON_A_GRID = {
  setting: "facility-line",
  instances: { agents: 2 },
  domain: { types: [0, 1], outcomes: [0, 0.5, 1] },
  mechanisms: [{ use: "clamp", label: LABELS[0] }],
  frontier: { consistency: [1] },
};

/** Draws a report in this process, which loads Vega only once for all tests. Vega must have no complaint. */
async function pageOf(folder) {
  const warn = vi.spyOn(console, "warn");
  onTestFinished(() => warn.mockRestore());
  const page = readText(await writeReport(folder));
  expect(warn).not.toHaveBeenCalled();
  return page;
}

async function runPage(cwd, name = "s", options = {}) {
  const out = join(cwd, "o");
  await saveRun(join(cwd, `${name}.json`), out, { force: true, ...options });
  return pageOf(out);
}

async function commandPage(cwd, args) {
  const { code, stderr } = await mechsim([...args, "--out", "o", "--no-report"], { cwd });
  expect(code, stderr).toBe(0);
  return pageOf(join(cwd, "o"));
}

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

    test.each(
      thinned([
        [["run", "s.json"], "ratio-over-time"],
        [["audit", "s.json", "--budget", "300"], "strategyproof-lie"],
        [["stress", "s.json", "--budget", "100"], "worst"],
        [["sweep", "s.json", "--workers", "1"], "trade"],
        [["frontier", "s.json"], "frontier"],
        // This page has no user's text, and its checks take seconds to run.
        ...(IS_THOROUGH ? [[["paper", "--points", "p.csv"], "experiment-1"]] : []),
      ]),
    )("%j: no error, no request, and users' text stays text", async (args, chart) => {
      const cwd = scratch({
        "s.json": args[0] === "frontier" ? ON_A_GRID : HOSTILE,
        "p.csv": "x,y\n0,0\n1,3\n4,1\n2,2\n",
      });
      await (args[0] === "run" ? runPage(cwd) : commandPage(cwd, args));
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
      if (args[0] === "frontier") expect(await page.locator("svg .hover:not([fill])").count()).toBeGreaterThan(0);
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
      await page.close();
    });
  },
);

test("a label that a spreadsheet would take for a formula is defused, and report rebuilds the same page", async () => {
  const cwd = scratch({ "s.json": { ...HOSTILE, rounds: 3, advisor: "exact", bidders: [] } });
  const page = await runPage(cwd);
  expect(
    readCsv(cwd, "o/rounds.csv")
      .slice(0, 4)
      .map(({ mechanism }) => mechanism),
  ).toEqual(LABELS.with(1, `'${LABELS[1]}`));
  rmSync(join(cwd, "o/report.html"));
  expect((await mechsim(["report", "o"], { cwd })).code).toBe(0);
  // Vega numbers its clips through all the charts that one process draws.
  const unnumbered = (html) => html.replace(/clip\d+/g, "clip");
  expect(unnumbered(readText(cwd, "o/report.html"))).toBe(unnumbered(page));
});

test("the opening names the best lane on good and on bad advice", async () => {
  const cwd = scratch({
    "s.json": {
      setting: "scheduling",
      rounds: 120,
      instances: { agents: 3, jobs: 5 },
      advisor: { model: "noisy", noise: 0 },
      mechanisms: ["follow-advice", "vcg"],
      changes: [{ round: 60, set: { "advisor.noise": 5 } }],
    },
  });
  const page = await runPage(cwd);
  expect(page).toMatch(
    /On good advice [^<]*“follow-advice” did best, with a mean ratio of 1\.00\d[\s\S]*On bad advice [^<]*“vcg” did best/,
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
      mechanisms: ["first-price", { use: "second-price", reserve: 0.7, label: "-high, reserve" }, "advised-reserve"],
      changes: [{ round: 20, set: { "advisor.noise": 0.9 } }],
    },
  });
  const page = await runPage(cwd, "bids");
  expect(runText(readSummary(join(cwd, "o")))).toMatch(/^mechanism +total ratio +revenue/m);
  expect(page).toMatch(/<h1>bids<\/h1>\n<p class="description">Does &#60;shading&#62; pay\?/);
  const rows = readCsv(cwd, "o/rounds.csv").filter(({ mechanism }) => mechanism === "first-price");
  const total = (key) => rows.reduce((sum, row) => sum + Number(row[key]), 0);
  expect(page).toContain(
    `“first-price” did best, with a total ratio of ${(total("optimum") / total("score")).toFixed(3)}`,
  );
  expect(readText(cwd, "o/charts/ratio-over-time.svg")).toContain(">noise 0.9<");
  expect(page).toContain("makes a negative payment. Lines are moving means over 3 rounds.");
  expect(page).toMatch(/“advised-reserve” had a finite guarantee in only \d+ rounds/);
  const dots = [...readText(cwd, "o/charts/reports-against-types.svg").matchAll(/type ([\d.]+), report ([\d.]+)/g)];
  expect(dots).toHaveLength(3 * 10);
  for (const [, type, report] of dots) expect(report / type).toBeCloseTo(0.5, 2);
});

test("a file's periods label the axis, and its names appear in each lane's worst round", async () => {
  const bidders = ["<Ada>", ...range(12).map((at) => `bidder ${at}`)];
  // In the fourth month nobody bids the reserve.
  const bids = range(9).flatMap((month) =>
    bidders.map((name, at) => `1975-0${month + 1},${name},${(month === 3 ? 20 : 90) - at}\n`),
  );
  const cwd = scratch({
    "bids.csv": `month,bidder,bid\n${bids.join("")}`,
    "s.json": {
      setting: "single-item",
      instances: { file: "bids.csv", by: "month" },
      mechanisms: [{ use: "second-price", reserve: 50, label: "reserve" }, "second-price"],
    },
  });
  const page = await runPage(cwd);
  const chart = readText(cwd, "o/charts/ratio-over-time.svg");
  expect(chart.match(/(?<=>)1975-\d+(?=<\/text>)/g)).toEqual(["1975-01", "1975-03", "1975-05", "1975-07", "1975-09"]);
  expect(chart).toContain("<title>period 1975-04");
  expect(chart.match(/>∞</g)).toHaveLength(1);
  expect(page).toMatch(
    /“reserve” in round 3, period 1975-04[\s\S]*score is 0 against an optimum of 20, a ratio of inf/,
  );
  expect(page).toMatch(/<td>&#60;Ada&#62;<\/td><td[^>]*>20<[\s\S]*first 12 of 13 agents/);
  const picture = readText(cwd, "o/charts/worst-round-2.svg");
  expect(picture).toMatch(/>… and more<[\s\S]*>&lt;Ada&gt;</);
  expect(picture).toMatch(/fill="rgba\(255[^>]*><title>payment: 19</);

  const trace = readText(cwd, "o/trace.jsonl").split("\n");
  writeFileSync(join(cwd, "o/trace.jsonl"), trace.slice(0, 2).join("\n"));
  expect(await pageOf(join(cwd, "o"))).toMatch(/of the first 2, which[\s\S]*“reserve” in round 0,/);
});

test("the curves by advice quality come first, and a saved chart says how it is smoothed", async () => {
  const cwd = scratch({ "s.json": { setting: "facility-line", rounds: 90, advisor: "noisy" } });
  expect((await runPage(cwd)).match(/<h2>(.*?)</)[1]).toBe("What the advice is worth");
  expect(readText(cwd, "o/charts/ratio-by-quality.svg")).toContain("in a bin of advice quality");
  expect(readText(cwd, "o/charts/welfare.svg")).toContain(">Smoothed over 5 rounds<");
  expect((await mechsim(["report", "o", "--smooth", "20"], { cwd })).code).toBe(0);
  expect(readText(cwd, "o/charts/ratio-over-time.svg")).toContain(">Smoothed over 20 rounds<");
});

test("a chart with nothing in it is left out", async () => {
  const cwd = scratch({ "s.json": { setting: "house-allocation", rounds: 5, advisor: { model: "noisy", noise: 0 } } });
  await runPage(cwd);
  expect(readdirSync(join(cwd, "o/charts")).sort()).toEqual(["ratio-over-time.svg", "welfare.svg"]);
});

test("the page stays small with many lanes, and is drawn when every ratio is infinite", async () => {
  const cwd = scratch({
    "many.json": {
      setting: "facility-location",
      rounds: IS_THOROUGH ? 1200 : 150,
      advisor: "random",
      mechanisms: range(20).map((step) => ({ use: "median-with-advice", lambda: step / 20 })),
    },
    "void.json": { setting: "house-allocation", rounds: 1, advisor: "adversarial", mechanisms: ["follow-advice"] },
  });
  const many = await runPage(cwd, "many", { agentRows: "strategic", trace: "none" });
  expect(Buffer.byteLength(many)).toBeLessThan(3e6);
  expect(await runPage(cwd, "void")).toContain("a total ratio of inf");
});
