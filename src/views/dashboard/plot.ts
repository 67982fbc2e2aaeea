/** A plotting area in braille, two dots by four to a cell, or in plain characters. */

import type { Position } from "../../core/picture.js";
import { clamp } from "../../core/plain.js";
import { type Axis, shareAlong, ticksOf, tickText } from "./axis.js";
import { type Canvas, inset, type Rect, type Style, widthOf } from "./canvas.js";
import { FRAME, QUIET } from "./theme.js";

export interface Pen {
  readonly style: Style;
  /** Drawn in place of braille in ASCII. */
  readonly char: string;
  readonly isDotted?: boolean;
}

const LOW_PLOT_ROWS = 9;
const TICK_SPACING = 8;

const BRAILLE_BITS = [
  [0x01, 0x02, 0x04, 0x40],
  [0x08, 0x10, 0x20, 0x80],
];

export class Plot {
  private readonly bits = new Map<number, number>();

  constructor(
    private readonly canvas: Canvas,
    readonly area: Rect,
    private readonly across: Axis,
    private readonly up: Axis,
  ) {}

  /** Draws labelled axes inside `rect`, and gives the plot that they enclose. A low plot has its labels on the axis itself. */
  static withAxes(canvas: Canvas, rect: Rect, across: Axis, up: Axis): Plot {
    const isLow = rect.height < LOW_PLOT_ROWS;
    const height = rect.height - (isLow ? 1 : 2);
    const upTicks = height <= 4 ? [up.low, up.high] : ticksOf(up, Math.max(2, Math.floor(height / 2.2)));
    const gutter = Math.max(4, ...upTicks.map((tick) => tickText(tick).length)) + 1;
    const area = { x: rect.x + gutter, y: rect.y, width: rect.width - gutter - 1, height };
    const plot = new Plot(canvas, area, across, up);
    for (let y = area.y; y < area.y + height; y++) canvas.put(area.x - 1, y, "│", FRAME);
    canvas.put(area.x - 1, area.y + height, "└", FRAME);
    let lastRow = Infinity;
    for (const tick of upTicks) {
      const [, y] = plot.cellOf([across.low, tick]);
      if (y >= lastRow) continue;
      canvas.write(rect.x, y, tickText(tick).padStart(gutter - 1), QUIET);
      canvas.put(area.x - 1, y, "┤", FRAME);
      lastRow = y;
    }
    // A margin keeps the labels of two plots side by side apart.
    plot.drawLowerAxis(inset(rect, 1, 0), isLow);
    return plot;
  }

  /** Draws the axis below the area. Its labels stay within the columns of `bounds`. */
  drawLowerAxis(bounds: Rect, hasLabelsInLine = false, startsRound = true): void {
    const { canvas, area, across } = this;
    const floor = area.y + area.height;
    const label = across.label ?? ((tick: number) => tickText(tick, across.isWhole ? 9 : 3));
    canvas.write(area.x, floor, "─".repeat(Math.max(0, area.width)), FRAME);
    const spacing = Math.max(TICK_SPACING, across.label ? widthOf(label(across.low)) + 3 : 0);
    const ticks = ticksOf(across, Math.max(2, Math.floor(area.width / spacing))).slice(startsRound ? 0 : 1);
    let free = hasLabelsInLine ? area.x : bounds.x;
    for (const [at, tick] of ticks.entries()) {
      const [x] = this.cellOf([tick, this.up.low]);
      const text = label(tick);
      const centred = Math.min(x - (widthOf(text) >> 1), bounds.x + bounds.width - widthOf(text));
      const start = at === 0 ? Math.max(free, centred) : centred;
      if (start < free || text === "") continue;
      if (!hasLabelsInLine) canvas.put(x, floor, "┬", FRAME);
      free = canvas.write(start, hasLabelsInLine ? floor : floor + 1, text, QUIET, bounds.x + bounds.width - start) + 1;
    }
  }

  /** A place in dots from the top left. It may lie outside the area. */
  private dotOf([x, y]: Position): Position {
    const near = (share: number): number => clamp(share, -1, 2);
    const { width, height } = this.area;
    return [
      Math.round(near(shareAlong(this.across, x)) * (2 * width - 1)),
      Math.round((1 - near(shareAlong(this.up, y))) * (4 * height - 1)),
    ];
  }

  contains([x, y]: Position): boolean {
    return [shareAlong(this.across, x), shareAlong(this.up, y)].every((share) => share >= 0 && share <= 1);
  }

  /** The nearest cell inside the area. */
  cellOf(place: Position): Position {
    const [x, y] = this.dotOf(place);
    const { area } = this;
    return [area.x + clamp(x >> 1, 0, area.width - 1), area.y + clamp(y >> 2, 0, area.height - 1)];
  }

  private ink(x: number, y: number, pen: Pen): void {
    const { area, canvas } = this;
    if (x < 0 || y < 0 || x >= 2 * area.width || y >= 4 * area.height) return;
    const key = (y >> 2) * area.width + (x >> 1);
    const dots = (this.bits.get(key) ?? 0) | BRAILLE_BITS[x & 1][y & 3];
    this.bits.set(key, dots);
    canvas.put(
      area.x + (x >> 1),
      area.y + (y >> 2),
      canvas.look.ascii ? pen.char : String.fromCharCode(0x2800 + dots),
      pen.style,
    );
  }

  dot(place: Position, pen: Pen): void {
    this.ink(...this.dotOf(place), pen);
  }

  /** A null breaks the line. */
  line(places: readonly (Position | null)[], pen: Pen): void {
    const dots = places.map((place) => place && this.dotOf(place));
    for (const [at, to] of dots.entries()) {
      if (!to) continue;
      const from = dots[at - 1] ?? to;
      const steps = Math.max(1, Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
      for (let step = 1; step <= steps; step++) {
        const x = Math.round(from[0] + ((to[0] - from[0]) * step) / steps);
        const y = Math.round(from[1] + ((to[1] - from[1]) * step) / steps);
        if (!pen.isDotted || (x % 2 === 0 && (step === steps || y % 2 === 0))) this.ink(x, y, pen);
      }
    }
  }

  /** A vertical rule through the whole area. Draw it first, so that it covers nothing. */
  rule(x: number, char: string, style: Style): void {
    const [column] = this.cellOf([x, this.up.low]);
    for (let row = 0; row < this.area.height; row++) this.canvas.put(column, this.area.y + row, char, style);
  }

  /** Text that starts at a place, or ends there if it would leave the area. */
  annotate(place: Position, char: string, text: string, style: Style): void {
    const [x, y] = this.cellOf(place);
    const fits = x + widthOf(text) + 2 <= this.area.x + this.area.width;
    const start = fits ? x : Math.max(this.area.x, x - widthOf(text) - 1);
    this.canvas.write(
      start,
      y,
      fits ? `${char} ${text}` : `${text} ${char}`,
      style,
      this.area.x + this.area.width - start,
    );
  }

  /** A character at a place, or at the edge nearest to it. */
  mark(place: Position, char: string, style: Style): void {
    this.canvas.put(...this.cellOf(place), char, style);
  }
}
