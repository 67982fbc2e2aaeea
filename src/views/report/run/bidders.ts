/** The sections of a run's report on its strategic bidders. */

import { groupBy } from "../../../core/groups.js";
import { maxOf, minOf } from "../../../core/plain.js";
import { counted, withCommas } from "../../../core/text.js";
import { type ReportRow, readLatestReports } from "../../../results/latest-reports.js";
import type { Section } from "../../page/page.js";
import { bidderNotes, bidderRows } from "../../text/bidder-text.js";
import { barChart, panelChart } from "../charts.js";
import type { SavedRun } from "./saved-run.js";

/** For all panels together. */
const MOST_DOTS = 2400;
const MOST_PANELS = 24;

/** This share of the reports at either end may lie off the chart, so that a few wild ones do not flatten the rest. */
const OUTLYING_SHARE = 0.05;

/** Reports are taken from this share of the run on, when learners have had time to settle. */
const SETTLED_SHARE = 0.75;

export function gainsFromLying({ summary, series }: SavedRun): Section[] {
  const all = summary.mechanisms.flatMap(({ bidders }, lane) =>
    bidders.map(({ model, label = model, meanGain }) => ({ group: label, series: series[lane], x: meanGain })),
  );
  if (all.length === 0) return [];
  if (summary.budgets) return [{ title: "Bidders", notes: bidderNotes(summary), table: bidderRows(summary) }];
  const bars = all.filter(({ x }) => Number.isFinite(x));
  const spec = bars.some(({ x }) => x !== 0) && barChart("mean gain per agent and round", series, bars);
  return [
    {
      title: "Gains from lying, by bidder model",
      notes: [
        "A gain is an agent's utility less what the truth would have earned in the same round. A far-sighted bidder gives some up for the sake of later rounds, which shows in its utility.",
        ...bidderNotes(summary),
      ],
      charts: spec ? [{ name: "gains-from-lying", spec }] : [],
      table: bidderRows(summary),
    },
  ];
}

/** A panel for each lane and group of bidders, where a type is one number. */
export function reportsAgainstTypes({ folder, summary, series: names }: SavedRun): Section[] {
  if (summary.mechanisms.every(({ bidders }) => bidders.length === 0)) return [];
  const rows = readLatestReports(folder, summary, Math.floor(SETTLED_SHARE * summary.rounds));
  const strategic = rows.filter(({ model }) => model !== "truthful");
  if (strategic.length === 0) return [];
  const hasOneGroup = strategic.every(({ group }) => group === strategic[0].group);
  const nameOf = ({ lane, group }: ReportRow): string => `${names[lane]}${hasOneGroup ? "" : `, ${group}`}`;
  const panels = groupBy(
    strategic.toSorted((a, b) => a.lane - b.lane),
    nameOf,
  ).slice(0, MOST_PANELS);
  const latest = panels.flatMap(([, own]) => own.slice(-Math.floor(MOST_DOTS / Math.max(3, panels.length))));
  const [types, rounds] = [latest.map(({ type }) => type), latest.map(({ round }) => round)];
  const sorted = latest.map(({ report }) => report).sort((a, b) => a - b);
  const outlying = Math.floor(OUTLYING_SHARE * sorted.length);
  const [low, high] = [minOf([...types, sorted[outlying]]), maxOf([...types, sorted[sorted.length - 1 - outlying]])];
  const margin = (high - low) / 4;
  const shown = latest.filter(({ report }) => report >= low - margin && report <= high + margin);
  const cut =
    latest.length > shown.length
      ? ` Left out are ${counted(latest.length - shown.length, "report")} far from every type.`
      : "";
  const spec = panelChart({
    x: { title: "type" },
    y: { title: "report" },
    series: panels.map(([name]) => name),
    colours: panels.map(([, [{ lane }]]) => lane),
    dots: shown.map((row) => ({ series: nameOf(row), x: row.type, y: row.report })),
    bounds: panels.flatMap(([series]) => [minOf(types), maxOf(types)].map((type) => ({ series, x: type, y: type }))),
  });
  const capping = summary.budgets ? " A report may also lie below it because its budget capped it." : "";
  const span = `${withCommas(minOf(rounds))} to ${withCommas(maxOf(rounds))}`;
  return [
    {
      title: "Reports against types",
      notes: [
        `A dot is one strategic agent in one of the last rounds, ${span}. The dashed line is the truth.${capping}${cut}`,
      ],
      charts: [{ name: "reports-against-types", spec }],
    },
  ];
}
