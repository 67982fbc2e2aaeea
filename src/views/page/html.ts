/** A report as one HTML page that loads nothing. */

import { printable } from "../../core/text.js";
import { LIAR_MARK } from "../text/example-text.js";
import { isNumberColumn } from "../text/text-table.js";
import type { Chart, Panel, Remark, Report, Section, Shades, Table } from "./page.js";

const escaped = (text: string): string => printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

const STYLE = `
body { font: 16px/1.55 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 940px; margin: 0 auto; padding: 2.5rem 1.25rem 4rem; overflow-wrap: anywhere }
h1 { font-size: 1.9rem; line-height: 1.2; margin: 0 }
h2 { font-size: 1.2rem; margin: 2.6rem 0 .4rem; padding-top: 1rem; border-top: 1px solid #e1e4e8 }
p { margin: .5rem 0 }
.quiet { color: #57606a; font-size: .93rem }
.opening { margin-top: 1.4rem; padding: .5rem 1.1rem; background: #f3f8fc; border-left: 4px solid #0072b2 }
.charts { display: flex; flex-wrap: wrap; gap: .5rem 1rem }
figure { margin: .8rem 0; max-width: 100% }
svg { max-width: 100%; height: auto }
svg text, svg .mark-line { pointer-events: none }
svg .hover { pointer-events: all }
svg .hover:hover { stroke: #1c2128 }
svg .mark-rect .hover[fill=transparent]:hover { fill: #1c212818; stroke: none }
.description { font-size: 1.1rem }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 380px), 1fr)); gap: 1rem; margin: .8rem 0 }
.panel { border: 1px solid #e1e4e8; border-radius: 6px; padding: .4rem .9rem; min-width: 0 }
.panel:only-child { display: flex; flex-wrap: wrap; column-gap: 2rem }
.panel p { width: 100% }
h3 { font-size: 1rem; margin: .4rem 0 0 }
.liar { background: #fdf0e6; font-weight: 600 }
.liar td:first-child { white-space: nowrap }
.table { overflow-x: auto }
table { border-collapse: collapse; margin: .8rem 0; font-size: .93rem; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: .3rem .7rem; text-align: left; border-bottom: 1px solid #e1e4e8 }
th { color: #57606a; font-weight: 600 }
.number { text-align: right; white-space: nowrap }
th.number { white-space: normal }
.wide th, .wide td { padding: .3rem .4rem; vertical-align: bottom }
.wide td:first-child { min-width: 11rem }
.alarm { color: #b34700; font-weight: 700 }
pre { padding: .6rem .9rem; background: #f6f8fa; border-radius: 6px; font-size: .88rem; white-space: pre-wrap }`;

const MOST_ROWS = 600;

/** A table of this many columns is set closer, so that it fits the page. */
const WIDE_COLUMNS = 10;

/** The darkest shade still shows dark text well. */
const shading = (shade: number | undefined): string =>
  shade ? ` style="background: rgb(230 120 0 / ${(0.65 * shade).toFixed(2)})"` : "";

function tableHtml(table: Table, shades?: Shades): string {
  const isNumeric = table[0].map((_, column) => isNumberColumn(table, column));
  const classOf = (cell: string, column: number): string =>
    isNumeric[column] ? ' class="number"' : /^(?:VIOLATED$|NO\b)/.test(cell) ? ' class="alarm"' : "";
  const row = (cells: readonly string[], tag: string, own?: readonly number[]): string =>
    `<tr${cells[0].endsWith(LIAR_MARK) ? ' class="liar"' : ""}>${cells.map((cell, column) => `<${tag}${classOf(cell, column)}${shading(own?.[column - 1])}>${escaped(cell.slice(0, 200))}</${tag}>`).join("")}</tr>`;
  const body = table.slice(1, MOST_ROWS + 1).map((cells, at) => row(cells, "td", shades?.[at]));
  const cut =
    table.length > MOST_ROWS + 1
      ? `<p class="quiet">The first ${MOST_ROWS} rows of ${table.length - 1}; summary.json has them all.</p>`
      : "";
  return `<div class="table"><table${table[0].length >= WIDE_COLUMNS ? ' class="wide"' : ""}>${row(table[0], "th")}\n${body.join("\n")}</table></div>${cut}`;
}

type Drawings = ReadonlyMap<Chart, string>;

const notesHtml = (notes: readonly string[]): string[] => notes.map((note) => `<p class="quiet">${escaped(note)}</p>`);

const figureHtml = (chart: Chart, title: string, drawings: Drawings): string =>
  `<figure role="img" aria-label="${escaped(title)}">${drawings.get(chart)}</figure>`;

function factsHtml(facts: Table): string {
  const cells = (row: readonly string[]): string[] =>
    row.map((cell, column) => (column === 0 ? `<th>${escaped(cell)}</th>` : `<td>${escaped(cell)}</td>`));
  return `<div class="table"><table>${facts.map((row) => `<tr>${cells(row).join("")}</tr>`).join("\n")}</table></div>`;
}

function panelHtml({ title, chart, facts, table, notes }: Panel, drawings: Drawings): string {
  const parts = [
    title ? `<h3>${escaped(title)}</h3>` : "",
    chart ? figureHtml(chart, title ?? "A picture of the case", drawings) : "",
    facts ? factsHtml(facts) : "",
    table ? tableHtml(table) : "",
    ...notesHtml(notes),
  ];
  return `<div class="panel">${parts.join("")}</div>`;
}

function remarkHtml({ text, panels = [], command }: Remark, drawings: Drawings): string {
  const beside = panels.map((panel) => panelHtml(panel, drawings)).join("\n");
  return `<p>${escaped(text)}</p>${beside && `<div class="panels">${beside}</div>`}${command ? `<pre>${escaped(command)}</pre>` : ""}`;
}

function sectionHtml(
  { title, notes = [], charts = [], table, shades, remarks = [] }: Section,
  drawings: Drawings,
): string {
  const figures = charts.map((chart) => figureHtml(chart, title, drawings));
  return [
    `<h2>${escaped(title)}</h2>`,
    ...notesHtml(notes),
    ...(figures.length > 0 ? [`<div class="charts">${figures.join("\n")}</div>`] : []),
    ...(table ? [tableHtml(table, shades)] : []),
    ...remarks.map((remark) => remarkHtml(remark, drawings)),
  ].join("\n");
}

export function pageHtml(
  { title, subtitle, description, opening, sections, command }: Report,
  drawings: Drawings,
  version: string,
): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${escaped(title)}</title>
<style>${STYLE}
</style>
</head>
<body>
<h1>${escaped(title)}</h1>
${description ? `<p class="description">${escaped(description)}</p>\n` : ""}<p class="quiet">${escaped(subtitle)}</p>
<div class="opening">${opening.map((sentence) => `<p>${escaped(sentence)}</p>`).join("\n")}</div>
${sections.map((section) => sectionHtml(section, drawings)).join("\n")}
<h2>To repeat this</h2>
<p class="quiet">In the folder of this report, with mechsim ${escaped(version)}:</p>
<pre>${escaped(command)}</pre>
</body>
</html>
`;
}
