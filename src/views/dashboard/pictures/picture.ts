import type { Picture, TablePicture } from "../../../core/picture.js";
import { listOf, maxOf } from "../../../core/plain.js";
import { brief } from "../../../core/text.js";
import { marksOf, roleName } from "../../rounds/picture-parts.js";
import type { Canvas, Rect, Span } from "../canvas.js";
import { drawGrid } from "../grid.js";
import { QUIET } from "../theme.js";
import { barsHeight, drawBars } from "./bars.js";
import { drawLine, lineHeight } from "./line.js";
import { drawPlane } from "./plane.js";
import { legendOf, type RoleStyles, SYMBOLS } from "./roles.js";

/** The rows that a picture can make use of, out of `room`. */
export function pictureHeight(picture: Picture, room: number): number {
  if ("bars" in picture) return barsHeight(picture, room);
  if ("line" in picture) return lineHeight(picture, room);
  return "table" in picture ? Math.min(room, picture.table.length) : room;
}

function drawTable(canvas: Canvas, rect: Rect, { table }: TablePicture): void {
  const columns = listOf(maxOf([0, ...table.map(({ length }) => length)]), (column) => ({
    cells: table.map((row): Span => [String(row[column] ?? ""), column === 0 ? QUIET : {}]),
    shrinksTo: column === 0 ? 20 : 6,
    cutsEnd: true,
    dropOrder: column > 1 ? 1 / column : undefined,
  }));
  drawGrid(canvas, rect, columns);
}

export function drawPicture(canvas: Canvas, rect: Rect, picture: Picture, styles: RoleStyles): void {
  if ("plane" in picture) drawPlane(canvas, rect, picture, styles);
  else if ("line" in picture) drawLine(canvas, rect, picture, styles);
  else if ("bars" in picture) drawBars(canvas, rect, picture, styles);
  else drawTable(canvas, rect, picture);
}

export function pictureLegend(picture: Picture, styles: RoleStyles): Span[][] {
  if ("table" in picture) return [];
  const axis: Span[][] = picture.axis ? [[[picture.axis, QUIET]]] : [];
  if (!("bars" in picture))
    return [...legendOf(picture, "plane" in picture ? picture.plane : picture.line, styles), ...axis];
  const across = picture.marks ?? [];
  const valued = across.map(({ role, at, label }): Span[] => [
    [SYMBOLS[role], styles[role]],
    [` ${label ?? roleName(picture, role)} ${brief(at, 3)}`, QUIET],
  ]);
  return [
    ...valued,
    ...legendOf(
      picture,
      marksOf(picture).filter((mark) => !across.includes(mark)),
      styles,
    ),
    ...axis,
  ];
}
