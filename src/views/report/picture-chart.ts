/** A setting's picture of a round, as a Vega-Lite specification. */

import type { TopLevelSpec } from "vega-lite";
import type { Bar, BarsPicture, LinePicture, Picture, PlanePicture } from "../../core/picture.js";
import { clamp, maxOf } from "../../core/plain.js";
import { brief, printable } from "../../core/text.js";
import type { Panel } from "../page/page.js";
import {
  groupsOf,
  lengthOf,
  lineRange,
  longestIn,
  marksOf,
  rangesOf,
  roleName,
  rolesIn,
} from "../rounds/picture-parts.js";
import { along, LOOKS, MOST_LABELLED, rowAxis, spotLayers, valueAxis } from "./picture-marks.js";

const WIDTH = 330;
const PLANE_HEIGHT = 230;
const ROW_HEIGHT = 19;
const CHAR_WIDTH = 6.5;

/** A label cut shorter than this says nothing. */
const LEAST_CUT_LABEL = 6;

/** A page is finer than a terminal, so far-off advice or a lie may stretch a picture more. */
const MOST_STRETCH = 8;

function planeChart(picture: PlanePicture, all: readonly Picture[]): TopLevelSpec {
  const marks = all.flatMap((one) => ("plane" in one ? one.plane : []));
  const [[left, right], [bottom, top]] = rangesOf(marks, 2, MOST_STRETCH);
  // Both axes get the same scale, so that distances are true.
  const perPixel = 1.2 * Math.max((right - left) / WIDTH, (top - bottom) / PLANE_HEIGHT) || 0.01;
  const around = (low: number, high: number, pixels: number): [number, number] => [
    (low + high - perPixel * pixels) / 2,
    (low + high + perPixel * pixels) / 2,
  ];
  const [across, up] = [around(left, right, WIDTH), around(bottom, top, PLANE_HEIGHT)];
  const spots = picture.plane.map(({ at: [x, y], ...mark }) => ({
    ...mark,
    x: clamp(x, ...across),
    y: clamp(y, ...up),
    isFar: clamp(x, ...across) !== x || clamp(y, ...up) !== y,
    where: `(${brief(x)}, ${brief(y)})`,
  }));
  const { param, layers } = spotLayers(picture, spots, true);
  return {
    width: WIDTH,
    height: PLANE_HEIGHT,
    params: [param],
    encoding: { x: along("x", across, valueAxis(picture.axis)), y: along("y", up, valueAxis()) },
    layer: layers,
  };
}

function numberLineChart(picture: LinePicture, all: readonly Picture[]): TopLevelSpec {
  const marks = all.flatMap((one) => ("line" in one ? one.line : []));
  const [roles, range] = [rolesIn(marks), lineRange(marks, MOST_STRETCH)];
  const spots = picture.line.map(({ at, ...mark }) => ({
    ...mark,
    x: clamp(at, ...range),
    y: roles.indexOf(mark.role),
    isFar: clamp(at, ...range) !== at,
    where: brief(at),
  }));
  const { layers } = spotLayers(picture, spots, false);
  return {
    width: WIDTH,
    height: roles.length * (ROW_HEIGHT + 12),
    params: [
      { name: "headings", value: [] },
      { name: "rowNames", value: roles.map((role) => printable(roleName(picture, role))) },
    ],
    encoding: { x: along("x", range, valueAxis(picture.axis)), y: rowAxis(roles.length) },
    layer: layers,
  };
}

function barsChart(picture: BarsPicture, all: readonly Picture[]): TopLevelSpec {
  const longest = maxOf(all.filter((one) => "bars" in one).map(longestIn));
  // A group's title takes a row, as a bar with nothing in it. So does the note that it was cut short.
  const heading = ([{ role }]: readonly Bar[], label: string): [Bar, boolean] => [{ role, label, segments: [] }, true];
  const rows = groupsOf(picture).flatMap(([title, own]): [Bar, boolean][] => [
    ...(title ? [heading(own, title)] : []),
    ...own.slice(0, MOST_LABELLED).map((bar): [Bar, boolean] => [bar, false]),
    ...(own.length > MOST_LABELLED ? [heading(own, "… and more")] : []),
  ]);
  const bars = rows.map(([bar]) => bar);
  const headings = rows.flatMap(([, isHeading], row) => (isHeading ? [row] : []));
  const segments = bars.flatMap((bar, y) =>
    bar.segments.map(({ size, label = "" }, at) => {
      const start = lengthOf({ ...bar, segments: bar.segments.slice(0, at) });
      const [x, end] = [start, start + size].map((length) => Math.min(length, longest));
      const room = Math.floor(((WIDTH * (end - x)) / longest - 4) / CHAR_WIDTH);
      const cut = room >= LEAST_CUT_LABEL ? `${label.slice(0, room - 1)}…` : "";
      const hover = printable(label ? `${label}: ${brief(size)}` : brief(size));
      return {
        x,
        end,
        middle: (x + end) / 2,
        y,
        colour: LOOKS[bar.role].colour,
        text: printable(label.length <= room ? label : cut),
        hover,
      };
    }),
  );
  const spots = bars.flatMap((bar, y) =>
    (headings.includes(y) ? [] : marksOf({ ...picture, bars: [bar] })).map(({ role, at }) => ({
      role,
      x: clamp(at, 0, longest),
      y,
      where: brief(at),
    })),
  );
  const { param, layers } = spotLayers(picture, spots, true);
  const x = along("x", [0, 1.04 * longest], valueAxis(picture.axis));
  const y = rowAxis(bars.length);
  return {
    width: WIDTH,
    height: bars.length * ROW_HEIGHT,
    params: [
      param,
      { name: "rowNames", value: bars.map(({ label }) => printable(label)) },
      { name: "headings", value: headings },
    ],
    encoding: { x, y: { ...y, axis: { ...y.axis, grid: false } } },
    layer: [
      {
        data: { values: segments },
        mark: { type: "bar", orient: "horizontal", size: ROW_HEIGHT - 3, stroke: "white", strokeWidth: 1.5 },
        encoding: {
          x2: { field: "end" },
          color: { field: "colour", type: "nominal", scale: null },
          description: { field: "hover" },
        },
      },
      {
        data: { values: segments },
        mark: { type: "text", color: "white" },
        encoding: { x: { ...x, field: "middle" }, text: { field: "text" } },
      },
      ...(spots.length > 0 ? layers : []),
    ],
  };
}

/** A picture as a part of a panel. `all` are the pictures that are shown together, and so share a scale. */
export function pictureIn(
  name: string,
  picture: Picture,
  all: readonly Picture[] = [picture],
): Pick<Panel, "chart" | "facts"> {
  if ("table" in picture) return { facts: picture.table.map((row) => row.map(String)) };
  const spec =
    "plane" in picture
      ? planeChart(picture, all)
      : "line" in picture
        ? numberLineChart(picture, all)
        : barsChart(picture, all);
  return { chart: { name, spec } };
}
