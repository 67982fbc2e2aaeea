import type { TopLevelSpec } from "vega-lite";
import { maxOf } from "../../core/plain.js";
import { printable } from "../../core/text.js";
import {
  type AxisPlan,
  channel,
  colours,
  DASHES,
  GREY,
  HOVER,
  INK,
  labelsFrom,
  namesFor,
  namesOn,
  numbered,
  PALETTE,
  type Point,
  withinAxes,
} from "./chart-parts.js";
import { dotText, hoverBands } from "./hover.js";

export interface Rule {
  readonly x: number;
  readonly text: string;
}

const RULE_COLOUR = "#9a6700";
const RULE_LABEL_PIXELS = 12;
const INFINITY_ROW_PIXELS = 9;

/** Labels run up their rules. Of rules that crowd each other, the latest is named. */
function ruleLayers(rules: readonly Rule[], perPixel: number) {
  if (rules.length === 0) return [];
  const isCrowded = (at: number): boolean => rules[at + 1]?.x - rules[at].x < RULE_LABEL_PIXELS * perPixel;
  const data = { values: rules.map(({ x, text }, at) => ({ x, text: isCrowded(at) ? "" : printable(text) })) };
  return [
    { data, mark: { type: "rule", color: RULE_COLOUR, strokeWidth: 1, opacity: 0.7 } } as const,
    {
      data,
      mark: { type: "text", color: RULE_COLOUR, angle: 270, align: "right", baseline: "bottom", dy: -2, y: 2 },
      encoding: { text: { field: "text" } },
    } as const,
  ];
}

export interface LinePlan {
  readonly size: { width: number; height: number };
  readonly title?: string;
  /** Small print above the chart, which its file needs in order to be read without the page. */
  readonly caption?: string | undefined;
  readonly x: AxisPlan;
  readonly y: AxisPlan;
  readonly series: readonly string[];
  /** Drawn in dashed black. */
  readonly references?: readonly string[];
  readonly points: readonly Point[];
  readonly hasDots?: boolean;
  /** The positions are categories, with nothing between them, so no line joins their dots. */
  readonly isUnjoined?: boolean;
  /** Joins the points in the order given, and not from left to right. */
  readonly keepsOrder?: boolean;
  /** Upright lines, each with a label. */
  readonly rules?: readonly Rule[];
  /** Where a series is infinite. A gap alone would make it look better than the others. */
  readonly infinities?: readonly Point[];
}

/** Lines, with bars from `low` to `high` and labels where the points have them. */
export function lineChart(plan: LinePlan): TopLevelSpec {
  const { size, title, caption, x, y, points, hasDots, isUnjoined, keepsOrder } = plan;
  const { series, references = [], rules = [], infinities = [] } = plan;
  const names = [...series, ...references];
  const entryWidth = 60 + 6.5 * maxOf(names.map(({ length }) => length));
  const columns = Math.max(1, Math.floor(size.width / entryWidth));
  const dashes = [
    ...series.map((_, at) => DASHES[Math.floor(at / PALETTE.length) % DASHES.length]),
    ...references.map(() => [4, 3]),
  ];
  const places = [...points, ...infinities].map((point) => point.x);
  const heights = points.flatMap((point) => [point.y, point.high]);
  const [across, up] = [channel("x", x, places), channel("y", y, heights)];
  const present = new Set(points.map((point) => point.series));
  const color = {
    ...colours(series, references),
    legend: {
      columns,
      values: [...names.keys()].filter((at) => present.has(names[at])),
      ...labelsFrom("series"),
      ...(isUnjoined && { symbolType: "circle", symbolSize: 80, symbolStrokeWidth: 0 }),
    },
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
  const dots = (hasDots ? drawn : points.filter(isAlone)).map((point) => withinAxes(withHover(point), x, y));
  const isReference = (point: Point): boolean => references.includes(point.series);
  const bands = {
    data: { values: hasDots ? [] : hoverBands(points, x) },
    mark: { type: "rect", fill: "transparent" },
    encoding: { x2: { field: "end" }, ...HOVER },
  } as const;
  return {
    ...size,
    ...(title
      ? { title: { text: title, subtitle: caption, subtitleColor: GREY } }
      : caption && {
          title: { text: caption, color: GREY, fontSize: 11, fontWeight: 400, anchor: "end", frame: "group" },
        }),
    params: namesFor({ series: names, x: namesOn(x), y: y.names }),
    encoding: { x: across },
    layer: [
      ...(hasDots ? [] : [bands]),
      ...ruleLayers(rules, maxOf(points.map((point) => point.x)) / size.width),
      ...layerOf(isUnjoined ? [] : points, {
        mark: {
          type: "line",
          strokeWidth: 1.8,
          strokeJoin: "round",
          strokeMiterLimit: 1,
          ...(y.top !== undefined && { clip: true }),
          ...(keepsOrder && { order: false }),
        },
        encoding: { y: up, color, strokeDash },
      } as const),
      ...layerOf(
        drawn.filter(({ low }) => typeof low === "number"),
        {
          mark: { type: "rule", strokeWidth: 1.5, clip: true },
          encoding: { color, y: { ...up, field: "low" }, y2: { field: "high" } },
        } as const,
      ),
      // A reference's dots are rings, so that a series' dot on the same spot does not hide them.
      ...layerOf(dots.filter(isReference), {
        mark: { type: "point", size: 150, opacity: 1, stroke: INK, strokeWidth: 1.3, fill: "transparent" },
        encoding: { y: up, ...HOVER },
      } as const),
      ...layerOf(
        dots.filter((dot) => !isReference(dot)),
        {
          mark: { type: "point", filled: true, size: 48, opacity: 1 },
          encoding: { y: up, color, shape: { field: "shape", scale: null }, ...HOVER },
        } as const,
      ),
      ...[...new Set(infinities.map((point) => point.series))].flatMap((name, row) =>
        layerOf(
          infinities.filter((point) => point.series === name),
          {
            mark: { type: "text", text: "∞", fontSize: 14, baseline: "bottom", y: -INFINITY_ROW_PIXELS * row },
            encoding: { color },
          } as const,
        ),
      ),
      ...layerOf(
        drawn.filter(({ text }) => text),
        {
          mark: { type: "text", align: "left", dx: 8, dy: -8 },
          encoding: { y: up, color, text: { field: "text" } },
        } as const,
      ),
    ],
  };
}
