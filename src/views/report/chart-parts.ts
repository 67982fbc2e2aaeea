/**
 * The axes, colours and names that charts share. Vega misreads names such as `if` and `constructor`, so users' text
 * never serves as a key: marks refer to series and groups by number, and labels look the text up in a list.
 */

import { maxOf } from "../../core/plain.js";
import { ROUNDING } from "../../core/ratio.js";
import { printable } from "../../core/text.js";
import { LEAST_TOP, ratioBottom } from "../series/scale.js";
import { fitLabels } from "../text/labels.js";

/** Okabe and Ito's colour-blind-safe palette, without its yellow, which is too faint on white. */
export const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7f7f7f"];
export const INK = "#1c2128";
export const GREY = "#57606a";

/** Past the palette's end, lines are told apart by their dashes too. */
export const DASHES = [
  [1, 0],
  [8, 2],
  [2, 2],
];

export const WIDE = { width: 840, height: 290 };
export const HALF = { width: 380, height: 220 };
export const THIRD = { width: 235, height: 180 };

const LONGEST_NAME = 56;

/** Numbered as on the dashboard. The number also keeps two labels apart when they are cut to fit. */
export const seriesName = (label: string, lane: number): string =>
  `${lane + 1}. ${fitLabels([printable(label)], LONGEST_NAME)[0]}`;

/** The same for all lanes at once, so that long labels keep the parts in which they differ. */
export const seriesNames = (labels: readonly string[]): string[] =>
  fitLabels(labels.map(printable), LONGEST_NAME).map((text, lane) => `${lane + 1}. ${text}`);

export interface Point {
  readonly series: string;
  readonly x: number;
  /** Null leaves a gap in a line. */
  readonly y: number | null;
  readonly low?: number | null;
  readonly high?: number | null;
  readonly text?: string;
}

export const isDrawn = ({ x, y }: Point): boolean => Number.isFinite(x) && Number.isFinite(y);

export interface AxisPlan {
  readonly title: string;
  /** A ratio's axis starts at 1, and turns logarithmic where its values are far apart. */
  readonly isRatio?: boolean;
  /** Higher values do not stretch the axis. They are marked at its end. */
  readonly top?: number;
  readonly isWhole?: boolean;
  /** Names for the positions 0, 1, 2… */
  readonly names?: readonly string[] | undefined;
  /** The name of any position, where there are too many to list. */
  readonly nameAt?: ((position: number) => string | undefined) | undefined;
  /** The positions at which those names are shown. */
  readonly ticks?: readonly number[] | undefined;
}

export const RATIO: AxisPlan = { title: "ratio", isRatio: true };
export const QUALITY: AxisPlan = { title: "advice quality ρ̂", isRatio: true };

const LOG_ABOVE = 10;

export const HOVER = { description: { field: "hover" } } as const;

/** The lists in which labels find their text: one for the series, and one for each axis. */
export const namesFor = (lists: Partial<Record<"series" | "x" | "y", readonly string[]>>) =>
  Object.entries(lists).map(([key, names = []]) => ({ name: `${key}Names`, value: names.map(printable) }));

export const namesOn = ({ names, ticks, nameAt }: AxisPlan): readonly string[] | undefined =>
  ticks?.map((tick) => nameAt?.(tick) ?? "") ?? names;

export const labelsFrom = (key: "series" | "x" | "y") => ({ labelExpr: `${key}Names[datum.value]` });

export const numbered = <P extends { series: string }>(points: readonly P[], series: readonly string[]) =>
  points.map((point) => ({ ...point, series: series.indexOf(point.series) }));

export function channel(
  field: "x" | "y",
  { title, isRatio, isWhole, names, ticks, top: limit = Infinity }: AxisPlan,
  values: readonly (number | null | undefined)[],
) {
  const top = Math.min(limit, maxOf(values.map((value) => value ?? 0)));
  const isLog = isRatio === true && top > LOG_ABOVE;
  const bottom = ratioBottom(values.map((value) => value ?? 1));
  const range = isRatio
    ? { domain: [bottom, Math.max(LEAST_TOP, isLog ? top * 1.05 : 1 + (top - 1) * 1.03)] }
    : names
      ? { domain: [-0.4, names.length - 0.6] }
      : {};
  const scale = {
    type: isLog ? "log" : "linear",
    ...(!isLog && { zero: false }),
    nice: !isRatio && !isWhole && !names,
    ...range,
  } as const;
  const labels = ticks
    ? {
        values: [...ticks],
        labelExpr: `${field}Names[indexof(${JSON.stringify(ticks)}, datum.value)]`,
        labelLimit: 160,
      }
    : names && { values: [...names.keys()], ...labelsFrom(field), labelLimit: 160 };
  const axis = { tickCount: 6, format: isWhole ? ",d" : ",.6~g", ...(isWhole && { tickMinStep: 1 }), ...labels };
  return {
    field,
    type: "quantitative",
    title: printable(isLog ? `${title} (log scale)` : title),
    scale,
    axis,
  } as const;
}

export function colours(series: readonly string[], references: readonly string[] = [], lanes = [...series.keys()]) {
  const range = [...lanes.map((lane) => PALETTE[lane % PALETTE.length]), ...references.map(() => INK)];
  return {
    field: "series",
    type: "nominal",
    scale: { domain: [...range.keys()], range },
  } as const;
}

/** A point that is off the scale moves to its edge, where a triangle points the way. */
export function withinAxes<P extends Point>(
  point: P,
  { top: right = Infinity }: AxisPlan,
  { top = Infinity }: AxisPlan,
) {
  const isAbove = point.y !== null && point.y > top * (1 + ROUNDING);
  const shape = isAbove ? "triangle-up" : point.x > right * (1 + ROUNDING) ? "triangle-right" : "circle";
  return { ...point, x: Math.min(point.x, right), y: isAbove ? top : point.y, shape };
}
