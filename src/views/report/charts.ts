/** Panels of dots and charts of bars, as Vega-Lite specifications. */

import type { TopLevelSpec } from "vega-lite";
import { maxOf, minOf } from "../../core/plain.js";
import { brief, printable } from "../../core/text.js";
import { MOST_BOUND_HEIGHT } from "../series/scatter.js";
import {
  type AxisPlan,
  channel,
  colours,
  HALF,
  HOVER,
  INK,
  labelsFrom,
  namesFor,
  numbered,
  type Point,
  THIRD,
  withinAxes,
} from "./chart-parts.js";
import { dotText } from "./hover.js";

export interface PanelPlan {
  readonly x: AxisPlan;
  readonly y: AxisPlan;
  readonly series: readonly string[];
  readonly dots: readonly Point[];
  readonly bounds: readonly Point[];
  readonly hasLargeDots?: boolean;
  /** The lane whose colour each panel takes, if they are not in order. */
  readonly colours?: number[];
}

/** Up to this many dots in a panel are drawn large, since a few small ones are easily missed. */
const FEW_DOTS = 30;

/** A panel for each series on shared axes: dots under a dashed bound, which is cut off if it is far above them. */
export function panelChart({ x, y, series, dots, bounds, hasLargeDots, colours: lanes }: PanelPlan): TopLevelSpec {
  const [places, heights] = [dots.map((dot) => dot.x), dots.map((dot) => dot.y)];
  const highest = Math.min(y.top ?? Infinity, maxOf([1, ...heights.map((height) => height ?? 1)]));
  const top = maxOf([
    highest,
    ...bounds.map((bound) => bound.y ?? 1).filter((bound) => bound <= MOST_BOUND_HEIGHT * highest),
  ]);
  const isLarge = hasLargeDots ?? dots.length <= FEW_DOTS * series.length;
  const placed = dots.map((dot) => withinAxes(dot, x, { ...y, top }));
  const color = { ...colours(series, [], lanes), legend: null };
  const only = (role: string) => [{ filter: { field: "role", equal: role } }];
  return {
    params: namesFor({ series, x: x.names, y: y.names }),
    data: {
      values: [
        ...numbered(placed, series).map((dot, at) => ({
          ...dot,
          role: dot.shape === "circle" ? "dot" : "outlier",
          hover: dotText(dots[at], x, y),
        })),
        ...numbered(bounds, series).map((bound) => ({ ...bound, role: "bound" })),
      ],
    },
    facet: {
      field: "series",
      type: "nominal",
      title: null,
      header: {
        labelFontSize: 12,
        labelFontWeight: 600,
        labelLimit: 0,
        labelExpr: "split(seriesNames[datum.value], ' / ')",
      },
    },
    columns: series.length === 2 || series.length === 4 ? 2 : 3,
    resolve: { axis: { x: "independent" } },
    spec: {
      ...(series.length <= 2 || series.length === 4 ? HALF : { ...THIRD, width: 260 }),
      encoding: { x: channel("x", x, places), y: channel("y", { ...y, top }, [top, ...heights]) },
      layer: [
        {
          transform: only("dot"),
          mark: { type: "circle", size: isLarge ? 50 : 14, opacity: isLarge ? 1 : 0.55 },
          encoding: { color, ...HOVER },
        },
        {
          transform: only("outlier"),
          mark: { type: "point", filled: true, size: 60, opacity: 1 },
          encoding: { color, shape: { field: "shape", scale: null }, ...HOVER },
        },
        {
          transform: only("bound"),
          mark: { type: "line", color: INK, strokeDash: [4, 3], strokeWidth: 1.3, clip: true },
        },
      ],
    },
  };
}

/** A bar for each series within each group. */
export function barChart(
  title: string,
  series: readonly string[],
  bars: readonly { group: string; series: string; x: number }[],
): TopLevelSpec {
  const ends = [0, ...bars.map(({ x }) => x)];
  const [least, most] = [minOf(ends), maxOf(ends)];
  const labelRoom = (most - least) / 9 || 1;
  const groups = [...new Set(bars.map(({ group }) => group))];
  return {
    params: namesFor({ series, y: groups }),
    width: 700,
    height: { step: Math.max(3, Math.min(16, Math.floor(600 / bars.length))) },
    data: {
      values: numbered(bars, series).map((bar) => ({
        hover: printable(`${series[bar.series]}, ${bar.group}: ${brief(bar.x)}`),
        ...bar,
        group: groups.indexOf(bar.group),
        text: brief(bar.x, 3),
      })),
    },
    encoding: {
      y: { field: "group", type: "nominal", title: null, sort: null, axis: labelsFrom("y") },
      yOffset: { field: "series", type: "nominal", sort: [...series.keys()] },
      x: {
        field: "x",
        type: "quantitative",
        title,
        scale: { domain: [least < 0 ? least - labelRoom : 0, most + labelRoom], nice: false },
      },
    },
    layer: [
      {
        mark: "bar",
        encoding: {
          ...HOVER,
          color: {
            ...colours(series),
            legend: { columns: 3, symbolType: "square", symbolSize: 120, ...labelsFrom("series") },
          },
        },
      },
      {
        mark: { type: "text", align: { expr: "datum.x < 0 ? 'right' : 'left'" }, dx: { expr: "datum.x < 0 ? -4 : 4" } },
        encoding: { text: { field: "text" } },
      },
    ],
  };
}
