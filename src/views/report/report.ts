/** Writes a result folder's report.html and charts/, from what is saved there alone. */

import { join } from "node:path";
import { parse, View } from "vega";
import { type Config, compile, type TopLevelSpec } from "vega-lite";
import { quote } from "../../core/errors.js";
import { z } from "../../core/params.js";
import type { Fields } from "../../core/plain.js";
import type { Change } from "../../core/schedule.js";
import { errorIn } from "../../data/text.js";
import { writeAtomically } from "../../results/folder.js";
import { asRunSummary, readSummary, storedAs } from "../../results/reader.js";
import { readScenarioFacts } from "../../results/saved-scenario.js";
import { pageHtml } from "../page/html.js";
import { type Chart, chartsOf, type Report } from "../page/page.js";
import { GREY } from "./chart-parts.js";
import { frontierReport } from "./frontier-report.js";
import { withTooltips } from "./hover.js";
import { paperReport } from "./paper-report.js";
import { runReport } from "./run/run-report.js";
import { SavedHistory } from "./run/saved-run.js";
import { stressReport } from "./stress-report.js";
import { sweepReport } from "./sweep-report.js";

const THEME: Config = {
  aria: false,
  font: "Helvetica, Arial, sans-serif",
  view: { stroke: null },
  axis: {
    labelFontSize: 11,
    titleFontSize: 12,
    titleFontWeight: 400,
    gridColor: "#eceff2",
    domainColor: "#aab1b8",
    tickColor: "#aab1b8",
    labelColor: GREY,
  },
  legend: {
    orient: "bottom",
    title: null,
    labelFontSize: 12,
    labelLimit: 0,
    symbolLimit: 0,
    symbolType: "stroke",
    symbolStrokeWidth: 3,
    symbolSize: 260,
    columnPadding: 22,
  },
  title: { fontSize: 13, fontWeight: 600 },
};

async function toSvg(spec: TopLevelSpec): Promise<string> {
  const view = new View(parse(compile(spec, { config: THEME }).spec), { renderer: "none" });
  const svg = await view.toSVG();
  view.finalize();
  // A hundredth of a pixel is as fine as any screen or printer shows.
  return withTooltips(svg).replace(/ (?:d|transform)="[^"]*"/g, (attribute) => attribute.replace(/(\.\d\d)\d+/g, "$1"));
}

async function reportOf(
  folder: string,
  summary: Fields,
  changes: readonly Change[],
  saved: SavedHistory | undefined,
): Promise<Report> {
  const path = join(folder, "summary.json");
  const holding = (key: string) => z.object({ [key]: z.array(z.looseObject({})) });
  switch (summary.kind) {
    case "run": {
      const run = asRunSummary(summary, folder);
      return runReport(await (saved ?? new SavedHistory(folder, run)).finish(run, changes));
    }
    case "audit":
      // This one loads the audit, and with it every mechanism.
      return (await import("./audit-report.js")).auditReport(storedAs(holding("findings"), summary, path));
    case "stress":
      return stressReport(storedAs(holding("findings"), summary, path));
    case "frontier":
      return frontierReport(storedAs(holding("points"), summary, path));
    case "sweep":
      return sweepReport(storedAs(holding("points"), summary, path));
    case "paper":
      return paperReport(storedAs(holding("checks"), summary, path));
    default:
      throw errorIn(path, `unknown kind of result ${quote(summary.kind)}`);
  }
}

/** Gives the page's path. `saved` is a run's history, where its reading has already begun. */
export async function writeReport(folder: string, saved?: SavedHistory): Promise<string> {
  const summary = readSummary(folder);
  const { name, description, changes } = readScenarioFacts(folder);
  const plain = await reportOf(folder, summary, changes, saved);
  // The scenario's name becomes the title, and the kind of result moves into the subtitle.
  const report = { ...plain, description, ...(name && { title: name, subtitle: `${plain.title}: ${plain.subtitle}` }) };
  const drawings = new Map<Chart, string>();
  for (const chart of chartsOf(report)) drawings.set(chart, await toSvg(chart.spec));
  for (const [{ name }, svg] of drawings) writeAtomically(join(folder, "charts", `${name}.svg`), `${svg}\n`);
  const path = join(folder, "report.html");
  writeAtomically(path, pageHtml(report, drawings, String(summary.version)));
  return path;
}
