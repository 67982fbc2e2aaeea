/** Differences between lanes, in words and in tables. */

import type { Compared } from "../../analysis/compare/compare.js";
import { maxOf } from "../../core/plain.js";
import { brief, counted, listed } from "../../core/text.js";
import { METRICS } from "../../results/metrics.js";
import type { Comparison, LaneDifference } from "../../results/standings.js";
import type { Estimate } from "../../solvers/statistics.js";
import { fittedTable, paragraphs, tableOf, wrapped } from "./text-table.js";

const MOST_NAMED = 3;

/** Such as "0.120 ± 0.031". The differences of one table share their decimals, unless that would hide a margin. */
export function differenceText({ mean, high }: Estimate, all: readonly Estimate[]): string {
  if (high === null || high === mean) return brief(mean, 3);
  const widest = maxOf(all.map((one) => (one.high === null ? 0 : one.high - one.mean)));
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(widest)), -Math.floor(Math.log10(high - mean)));
  const isPlain = decimals <= 6 && Math.abs(mean) < 1e7;
  return [mean, high - mean].map((value) => (isPlain ? value.toFixed(decimals) : brief(value, 3))).join(" ± ");
}

function named(labels: readonly string[]): string {
  const quoted = labels.map((label) => `“${label}”`);
  return listed(labels.length > MOST_NAMED ? [quoted[0], `${labels.length - 1} other lanes`] : quoted);
}

/** Says who leads, as part of a sentence. A lane "did best" only if every lane that is not its equal is clearly worse. */
export function leadText({ metric, differences }: Comparison, leader: string, value: string): string {
  const { title, isRatio, isLiquid } = METRICS[metric];
  const figure = `a ${title} of ${value}`;
  if (differences.length === 0) return `${named([leader])} had ${figure}`;
  if (value.endsWith("inf")) return `every lane had ${figure}`;
  const isEqual = ({ mean, high }: LaneDifference): boolean => mean === 0 && !high;
  const leaders = named([leader, ...differences.filter(isEqual).map(({ mechanism }) => mechanism)]);
  const behind = differences.filter((one) => !isEqual(one));
  const close = behind.filter(({ verdict }) => verdict !== "worse");
  if (behind.length === 0) return `${leaders} did equally well, with ${figure}`;
  if (close.length === 0) return `${leaders} did best, with ${figure}`;
  const doubt = behind.every(({ mean, low }) => low === null && Number.isFinite(mean))
    ? `there are too few ${isLiquid ? "episodes" : "rounds"} to judge the lead`
    : `the lead over ${named(close.map(({ mechanism }) => mechanism))} may be chance`;
  return `${leaders} had the ${isRatio ? "lowest" : "highest"} ${title}, ${value}, but ${doubt}`;
}

export function compareText(
  { metric, differences, rounds, episodes, caveats }: Compared,
  folders: readonly string[],
  width: number,
): string {
  const { title, isRatio } = METRICS[metric];
  const [{ against }] = differences;
  const isByName = folders.length > 1 && differences.every((one) => one.against === one.mechanism);
  const base = isByName ? "its namesake" : named([against]);
  const subject =
    folders.length > 1 ? `in ${folders[1]}, less that of ${base} in ${folders[0]}` : `less that of ${base}`;
  const table = tableOf(differences, [
    ["mechanism", ({ mechanism }) => mechanism],
    ["difference", (one) => differenceText(one, differences)],
    ["verdict", ({ verdict }) => verdict],
  ]);
  const heading = `Each lane's ${title} ${subject}, over ${episodes ? counted(episodes, "episode") : counted(rounds, "round")}. ${isRatio ? "Lower" : "Higher"} is better, and ± is a 95% interval.`;
  return [wrapped(heading), fittedTable(table, width), paragraphs(caveats)].filter(Boolean).join("\n");
}
