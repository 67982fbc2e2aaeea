import type { Picture, Role, TablePicture } from "../../../core/picture.js";
import { listOf, maxOf } from "../../../core/plain.js";
import { brief } from "../../../core/text.js";
import { roleName, rolesIn } from "../../rounds/picture-parts.js";
import type { Footnote } from "../boxes.js";
import type { Canvas, Rect, Span } from "../canvas.js";
import { drawGrid } from "../grid.js";
import { QUIET, type RoleStyles, SYMBOLS } from "../theme.js";
import { barsHeight, drawBars } from "./bars.js";
import { drawLine, lineHeight } from "./line.js";
import { drawPlane } from "./plane.js";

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

export function pictureLegend(picture: Picture, styles: RoleStyles): Footnote[] {
  if ("table" in picture) return [];
  const entry = (role: Role, text = roleName(picture, role)): Span[] => [
    [SYMBOLS[role], styles[role]],
    [` ${text}`, QUIET],
  ];
  const axis = picture.axis || false;
  if (!("bars" in picture))
    return [...rolesIn("plane" in picture ? picture.plane : picture.line).map((role) => entry(role)), axis];
  // A mark that crosses all the bars has one value, which the legend gives.
  const { marks: crossing = [], bars } = picture;
  return [
    ...crossing.map(({ role, at, label = roleName(picture, role) }) => entry(role, `${label} ${brief(at, 3)}`)),
    ...rolesIn(bars.flatMap(({ marks = [] }) => marks)).map((role) => entry(role)),
    axis,
  ];
}
