/**
 * The few kinds of chart that reports are made of, as Vega-Lite specifications. Vega takes names such as `if` and
 * `constructor` for its own, both in expressions and as keys of groups. So marks know series and groups by number, and
 * labels look their text up in a parameter, which is plain data.
 */
import type { TopLevelSpec } from "vega-lite";
import { maxOf, minOf } from "../../core/plain.js";
import { brief, printable } from "../../core/text.js";
import { dotText, hoverBands } from "./hover.js";

/** Okabe and Ito's colour-blind-safe palette, without its yellow, which is too faint on white. */
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7f7f7f"];
export const INK = "#1c2128";

/** Past the palette's end, lines are told apart by their dashes too. */
const DASHES = [
  [1, 0],
  [8, 2],
  [2, 2],
];

export const WIDE = { width: 840, height: 290 };
export const HALF = { width: 380, height: 220 };
export const THIRD = { width: 235, height: 180 };

/** Numbered as on the dashboard. The number also keeps two labels apart when they are cut to fit. */
export function seriesName(label: string, lane: number): string {
  const text = printable(label);
  return `${lane + 1}. ${text.length > 48 ? `${text.slice(0, 23)}…${text.slice(-23)}` : text}`;
}

export interface Point {
  readonly series: string;
  readonly x: number;
  /** Null leaves a gap in a line. */
  readonly y: number | null;
  readonly low?: number | null;
  readonly high?: number | null;
  readonly text?: string;
}

export interface AxisPlan {
  readonly title: string;
  /** A ratio's axis starts at 1, and turns logarithmic where its values are far apart. */
  readonly isRatio?: boolean;
  readonly isWhole?: boolean;
  /** Names for the positions 0, 1, 2… */
  readonly names?: readonly string[] | undefined;
  /** The name of any position, where there are too many to list. */
  readonly nameAt?: ((position: number) => string | undefined) | undefined;
}

export const RATIO: AxisPlan = { title: "ratio", isRatio: true };
export const QUALITY: AxisPlan = { title: "advice quality ρ̂", isRatio: true };

const LOG_ABOVE = 10;

const HOVER = { description: { field: "hover" } } as const;

/** The lists in which labels find their text: one for the series, and one for each axis. */
const namesFor = (lists: Partial<Record<"series" | "x" | "y", readonly string[]>>) =>
  Object.entries(lists).map(([key, names = []]) => ({ name: `${key}Names`, value: names.map(printable) }));

const labelsFrom = (key: "series" | "x" | "y") => ({ labelExpr: `${key}Names[datum.value]` });

const numbered = <P extends { series: string }>(points: readonly P[], series: readonly string[]) =>
  points.map((point) => ({ ...point, series: series.indexOf(point.series) }));

function channel(
  field: "x" | "y",
  { title, isRatio, isWhole, names }: AxisPlan,
  values: readonly (number | null | undefined)[],
) {
  const top = maxOf(values.map((value) => value ?? 0));
  const isLog = isRatio === true && top > LOG_ABOVE;
  const range = isRatio
    ? { domain: [1, Math.max(1.02, isLog ? top * 1.05 : 1 + (top - 1) * 1.03)] }
    : names
      ? { domain: [-0.4, names.length - 0.6] }
      : {};
  const scale = {
    type: isLog ? "log" : "linear",
    ...(!isLog && { zero: false }),
    nice: !isRatio && !isWhole && !names,
    ...range,
  } as const;
  const labels = names && {
    values: [...names.keys()],
    ...labelsFrom(field),
    labelLimit: 160,
  };
  const axis = { tickCount: 6, format: isWhole ? ",d" : ",.6~g", ...(isWhole && { tickMinStep: 1 }), ...labels };
  return {
    field,
    type: "quantitative",
    title: printable(isLog ? `${title} (log scale)` : title),
    scale,
    axis,
  } as const;
}

function colours(series: readonly string[], references: readonly string[] = []) {
  const range = [...series.map((_, at) => PALETTE[at % PALETTE.length]), ...references.map(() => INK)];
  return {
    field: "series",
    type: "nominal",
    scale: { domain: [...range.keys()], range },
  } as const;
}

export interface LinePlan {
  readonly size: { width: number; height: number };
  readonly title?: string;
  readonly x: AxisPlan;
  readonly y: AxisPlan;
  readonly series: readonly string[];
  /** Drawn in dashed black. */
  readonly references?: readonly string[];
  readonly points: readonly Point[];
  readonly hasDots?: boolean;
  /** Joins the points in the order given, and not from left to right. */
  readonly keepsOrder?: boolean;
}

/** Lines, with bars from `low` to `high` and labels where the points have them. */
export function lineChart(plan: LinePlan): TopLevelSpec {
  const { size, title, x, y, series, references = [], points, hasDots, keepsOrder } = plan;
  const columns = Math.max(
    1,
    Math.floor(size.width / (60 + 6.5 * maxOf([...series, ...references].map(({ length }) => length)))),
  );
  const dashes = [
    ...series.map((_, at) => DASHES[Math.floor(at / PALETTE.length) % DASHES.length]),
    ...references.map(() => [4, 3]),
  ];
  const across = channel(
    "x",
    x,
    points.map((point) => point.x),
  );
  const up = channel(
    "y",
    y,
    points.flatMap((point) => [point.y, point.high]),
  );
  const names = [...series, ...references];
  const present = new Set(points.map((point) => point.series));
  const color = {
    ...colours(series, references),
    legend: { columns, values: [...names.keys()].filter((at) => present.has(names[at])), ...labelsFrom("series") },
  };
  const strokeDash = { ...color, scale: { domain: color.scale.domain, range: dashes } };
  const layerOf = <L>(kept: readonly Point[], layer: L) =>
    kept.length > 0 ? [{ data: { values: numbered(kept, names) }, ...layer }] : [];
  const drawn = points.filter((point) => point.y !== null);
  // A point with no neighbour makes no line, and would not be seen without a dot.
  const isAlone = (point: Point, at: number): boolean =>
    point.y !== null &&
    [points[at - 1], points[at + 1]].every((near) => near?.series !== point.series || near.y === null);
  const withHover = (point: Point) => ({ ...point, hover: `${point.series}\n${dotText(point, x, y)}` });
  const bands = {
    data: { values: hasDots ? [] : hoverBands(points, x) },
    mark: { type: "rect", fill: "transparent" },
    encoding: { x2: { field: "end" }, ...HOVER },
  } as const;
  return {
    ...size,
    ...(title && { title }),
    params: namesFor({ series: names, x: x.names, y: y.names }),
    encoding: { x: across },
    layer: [
      ...(hasDots ? [] : [bands]),
      {
        data: { values: numbered(points, names) },
        mark: {
          type: "line",
          strokeWidth: 1.8,
          strokeJoin: "round",
          strokeMiterLimit: 1,
          ...(keepsOrder && { order: false }),
        },
        encoding: { y: up, color, strokeDash },
      },
      ...layerOf(
        drawn.filter(({ low }) => typeof low === "number"),
        {
          mark: { type: "rule", strokeWidth: 1.5, clip: true },
          encoding: { color, y: { ...up, field: "low" }, y2: { field: "high" } },
        } as const,
      ),
      ...layerOf((hasDots ? drawn : points.filter(isAlone)).map(withHover), {
        mark: { type: "circle", size: 48, opacity: 1 },
        encoding: { y: up, color, ...HOVER },
      } as const),
      ...layerOf(
        drawn.filter(({ text }) => text),
        {
          mark: { type: "text", align: "left", dx: 6, dy: -7 },
          encoding: { y: up, color, text: { field: "text" } },
        } as const,
      ),
    ],
  };
}

export interface PanelPlan {
  readonly x: AxisPlan;
  readonly y: AxisPlan;
  readonly series: readonly string[];
  readonly dots: readonly Point[];
  readonly bounds: readonly Point[];
  readonly hasLargeDots?: boolean;
}

/** A panel for each series on shared axes: dots under a dashed bound, which is cut off if it is far above them. */
export function panelChart({ x, y, series, dots, bounds, hasLargeDots }: PanelPlan): TopLevelSpec {
  const highest = maxOf([1, ...dots.map((dot) => dot.y ?? 1)]);
  const top = maxOf([highest, ...bounds.map((bound) => bound.y ?? 1).filter((bound) => bound <= 3 * highest)]);
  const only = (role: string) => [{ filter: { field: "role", equal: role } }];
  return {
    params: namesFor({ series, x: x.names, y: y.names }),
    data: {
      values: [
        ...numbered(dots, series).map((dot, at) => ({ ...dot, role: "dot", hover: dotText(dots[at], x, y) })),
        ...numbered(bounds, series).map((bound) => ({ ...bound, role: "bound" })),
      ],
    },
    facet: {
      field: "series",
      type: "nominal",
      title: null,
      header: { labelFontSize: 12, labelFontWeight: 600, labelLimit: 0, ...labelsFrom("series") },
    },
    columns: series.length === 2 || series.length === 4 ? 2 : 3,
    resolve: { axis: { x: "independent" } },
    spec: {
      ...(series.length <= 2 || series.length === 4 ? HALF : { ...THIRD, width: 260 }),
      encoding: {
        x: channel(
          "x",
          x,
          dots.map((dot) => dot.x),
        ),
        y: channel("y", y, [top]),
      },
      layer: [
        {
          transform: only("dot"),
          mark: { type: "circle", size: hasLargeDots ? 50 : 14, opacity: hasLargeDots ? 1 : 0.55 },
          encoding: { color: { ...colours(series), legend: null }, ...HOVER },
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
