import { parse, View } from "vega";
import { compile } from "vega-lite";
import { expect, test } from "vitest";
import { RATIO, WIDE } from "../../src/views/report/chart-parts.ts";
import { barChart, panelChart } from "../../src/views/report/charts.ts";
import { lineChart } from "../../src/views/report/line-chart.ts";

const NAMES = ["if", "toString", "constructor", "__proto__", "a\"b'\\c", "datum.value"];
const points = NAMES.flatMap((series, at) => [at, 0].map((x) => ({ series, x, y: 1 + at, text: series })));
const axes = { x: { title: "x", names: NAMES }, y: RATIO, series: NAMES };

test.each([
  ["a line chart's axis, legend and two dots", lineChart({ ...axes, size: WIDE, points }), 4],
  ["a panel's title", panelChart({ ...axes, x: { title: "x" }, dots: points, bounds: points }), 1],
  [
    "a bar chart's axis and legend",
    barChart(
      "x",
      NAMES,
      points.map((point) => ({ ...point, group: point.series })),
    ),
    2,
  ],
])("any name is shown as it is in %s", async (_, spec, times) => {
  const svg = await new View(parse(compile(spec).spec), { renderer: "none" }).toSVG();
  const texts = [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  expect(NAMES.map((name) => texts.filter((text) => text === name).length)).toEqual(NAMES.map(() => times));
});
