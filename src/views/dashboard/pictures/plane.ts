import type { PlanePicture } from "../../../core/picture.js";
import { FAR_NOTE, rangesOf } from "../../rounds/picture-parts.js";
import { type Canvas, clipped, type Rect, widthOf } from "../canvas.js";
import { Plot } from "../plot.js";
import { type RoleStyles, SYMBOLS } from "../theme.js";

/** More agents than this are dots without names. */
const MOST_NAMED = 12;
const NAME_LENGTH = 12;
const MARGIN = 1.08;

export function drawPlane(canvas: Canvas, area: Rect, { plane }: PlanePicture, styles: RoleStyles): void {
  const [[left, right], [bottom, top]] = rangesOf(plane, 2);
  // A cell is twice as tall as it is wide; both axes get the same scale.
  const perCell =
    MARGIN * Math.max((right - left) / area.width, (top - bottom) / (2 * area.height)) || Math.abs(left) / 100 || 1;
  const around = (low: number, high: number, cells: number) => ({
    low: (low + high - perCell * cells) / 2,
    high: (low + high + perCell * cells) / 2,
  });
  const plot = new Plot(canvas, area, around(left, right, area.width), around(bottom, top, 2 * area.height));
  const isCrowd = (role: string): boolean => plane.filter((mark) => mark.role === role).length > MOST_NAMED;
  const crowds = new Set([...new Set(plane.map(({ role }) => role))].filter(isCrowd));
  for (const { role, at } of plane.filter((mark) => crowds.has(mark.role)))
    plot.dot(at, { style: styles[role], char: role === "agent" ? "." : SYMBOLS[role] });

  // Marks that share a cell stand side by side, so that none is hidden. Labels get the room that is left.
  const taken = new Set<string>();
  const isInside = (x: number): boolean => x >= area.x && x < area.x + area.width;
  const isFree = (x: number, y: number): boolean => isInside(x) && !taken.has(`${x},${y}`);
  const placed = plane
    .filter(({ role }) => !crowds.has(role))
    .map(({ role, at, label = "" }) => {
      const [home, y] = plot.cellOf(at);
      const step = home > area.x + area.width / 2 ? -1 : 1;
      let x = home;
      while (!isFree(x, y) && isInside(x + step)) x += step;
      taken.add(`${x},${y}`);
      canvas.put(x, y, SYMBOLS[role], styles[role]);
      const text = `${clipped(label, NAME_LENGTH)}${plot.contains(at) ? "" : FAR_NOTE}`;
      return { x, y, text, style: role === "agent" ? {} : styles[role] };
    });
  for (const { x, y, text, style } of placed) {
    const cellsFrom = (start: number): number[] => Array.from({ length: widthOf(text) }, (_, at) => start + at);
    const start = [x + 1, x - widthOf(text)].find((first) => cellsFrom(first).every((cell) => isFree(cell, y)));
    if (start === undefined) continue;
    for (const cell of cellsFrom(start)) taken.add(`${cell},${y}`);
    canvas.write(start, y, text, style);
  }
}
