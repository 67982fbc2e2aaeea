/** Consistency against robustness, for lanes that are one mechanism with different parameters. */

import type { StressFinding } from "../../analysis/search/stress-lane.js";
import { groupBy } from "../../core/groups.js";
import { toJson } from "../../core/json.js";
import { type Fields, isRecord, isSame } from "../../core/plain.js";
import { listed } from "../../core/text.js";
import type { Section } from "../page/page.js";
import { onPerfectAdvice } from "../text/stress-text.js";
import { applicable } from "../text/text-table.js";
import { valueText } from "../text/value-text.js";
import { isDrawn, type Point, seriesName, WIDE } from "./chart-parts.js";
import { lineChart } from "./line-chart.js";

/** The keys that say which mechanism a lane is, and not how it is tuned. */
const IDENTITY = ["use", "command", "label"];

const keysOf = ({ request: { mechanism } }: StressFinding): Readonly<Fields> =>
  isRecord(mechanism) ? mechanism : { use: mechanism };

function varyingKeys(lanes: readonly StressFinding[]): string[] {
  const all = lanes.map(keysOf);
  return [...new Set(all.flatMap(Object.keys))].filter(
    (key) => !IDENTITY.includes(key) && all.some((keys) => !isSame(keys[key], all[0][key])),
  );
}

/** A family's lanes in the order of their first varying parameter, each named by its own values. */
function curveOf(lanes: readonly StressFinding[], series: string): Point[] {
  const varying = varyingKeys(lanes);
  const order = (lane: StressFinding): number => Number(keysOf(lane)[varying[0]]) || 0;
  return lanes
    .toSorted((a, b) => order(a) - order(b))
    .map((lane) => ({
      series,
      x: onPerfectAdvice(lane)?.ratio ?? Infinity,
      y: lane.ratio,
      text: varying.map((key) => `${key} = ${valueText(keysOf(lane)[key] ?? "default", 4, 20)}`).join(", "),
    }));
}

export function tradeSection(findings: readonly StressFinding[]): Section[] {
  const families = groupBy(findings, (lane) => toJson([keysOf(lane).use, keysOf(lane).command])).map(([, own]) => own);
  if (families.every((lanes) => varyingKeys(lanes).length === 0)) return [];
  const nameOf = ([lane, ...others]: readonly StressFinding[]): string =>
    others.length === 0
      ? lane.mechanism
      : [keysOf(lane).use ?? keysOf(lane).command]
          .flat()
          .join(" ")
          .replace(/\S*[\\/]/g, "");
  const series = families.map((lanes, at) => seriesName(nameOf(lanes), at));
  const points = families.flatMap((lanes, at) => curveOf(lanes, series[at]));

  const missing = points.filter((point) => !isDrawn(point)).map((point) => `${point.series} ${point.text}`.trim());
  if (!points.some(isDrawn)) return [];
  const spec = lineChart({
    size: { ...WIDE, width: 740 },
    x: { title: "consistency", isRatio: true },
    y: { title: "robustness", isRatio: true },
    series,
    points: points.filter(isDrawn),
    hasDots: true,
    keepsOrder: true,
  });
  const notes = applicable([
    "Consistency is the worst ratio on perfect advice, and robustness the worst on any. A line joins the lanes of one mechanism. Lower is better on both axes. The true figures are at least those that the search found.",
    missing.length > 0 && `Left out, for want of two finite figures: ${listed(missing)}.`,
  ]);
  return [{ title: "Consistency against robustness", notes, charts: [{ name: "trade", spec }] }];
}
