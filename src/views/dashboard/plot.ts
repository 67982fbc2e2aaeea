/** A plotting area in braille, two dots by four to a cell, or in plain characters. */
import { brief } from "../../core/text.js";
import type { Canvas, Rect, Style } from "./canvas.js";
import { FRAME, QUIET } from "./theme.js";

export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly isLog?: boolean;
  readonly isWhole?: boolean;
}

export interface Pen {
  readonly style: Style;
  /** Drawn in place of braille in ASCII. */
  readonly char: string;
  readonly isDotted?: boolean;
}

export type XY = readonly [x: number, y: number];

const BRAILLE_BITS = [
  [0x01, 0x02, 0x04, 0x40],
  [0x08, 0x10, 0x20, 0x80],
];

function shareAlong({ low, high, isLog }: Axis, value: number): number {
  return isLog ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** Round values along an axis, about `wanted` of them. */
function ticksOf(axis: Axis, wanted: number): number[] {
  const { low, high } = axis;
  if (axis.isLog && high / low > 4) {
    const decades = Math.log10(high / low);
    const stride = Math.ceil(decades / wanted);
    const leads = decades * 3 <= wanted + 1 ? [1, 2, 5] : decades * 2 <= wanted + 1 ? [1, 3] : [1];
    const ticks: number[] = [];
    for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power += stride)
      ticks.push(...leads.map((lead) => lead * 10 ** power));
    return ticks.filter((tick) => tick >= low && tick <= high);
  }
  const rough = Math.max((high - low) / Math.max(1, wanted), axis.isWhole ? 1 : 0);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((lead) => lead * unit >= rough * 0.99) ?? 10);
  const first = Math.floor(low / step + 1e-9) + 1;
  const count = Math.max(0, Math.floor(high / step + 1e-9) - first + 1);
  return [low, ...Array.from({ length: count }, (_, at) => (first + at) * step)];
}

const tickText = (value: number): string =>
  value >= 1e4 && value < 1e9
    ? value >= 1e6
      ? `${brief(value / 1e6, 3)}M`
      : `${brief(value / 1e3, 3)}k`
    : brief(value, 4);

export class Plot {
  private readonly bits = new Map<number, { dots: number; pen: Pen }>();

  constructor(
    private readonly canvas: Canvas,
    readonly area: Rect,
    private readonly across: Axis,
    private readonly up: Axis,
  ) {}

  /** Draws labelled axes inside `rect`, and gives the plot that they enclose. */
  static withAxes(canvas: Canvas, rect: Rect, across: Axis, up: Axis): Plot {
    const upTicks = ticksOf(up, Math.max(2, Math.floor((rect.height - 2) / 2.2)));
    const gutter = Math.max(4, ...upTicks.map((tick) => tickText(tick).length)) + 1;
    const area = { x: rect.x + gutter, y: rect.y, width: rect.width - gutter - 1, height: rect.height - 2 };
    const plot = new Plot(canvas, area, across, up);
    const floor = area.y + area.height;
    for (let y = area.y; y < floor; y++) canvas.put(area.x - 1, y, "│", FRAME);
    canvas.write(area.x - 1, floor, `└${"─".repeat(area.width)}`, FRAME);
    let lastRow = Infinity;
    for (const tick of upTicks) {
      const [, y] = plot.cellOf([across.low, tick]);
      if (y >= lastRow) continue;
      canvas.write(rect.x, y, tickText(tick).padStart(gutter - 1), QUIET);
      canvas.put(area.x - 1, y, "┤", FRAME);
      lastRow = y;
    }
    let free = rect.x;
    for (const tick of ticksOf(across, Math.max(2, Math.floor(area.width / 8)))) {
      const [x] = plot.cellOf([tick, up.low]);
      const text = tickText(tick);
      const start = Math.min(x - Math.floor(text.length / 2), rect.x + rect.width - text.length);
      if (start < free) continue;
      canvas.put(x, floor, "┬", FRAME);
      free = canvas.write(start, floor + 1, text, QUIET) + 1;
    }
    return plot;
  }

  /** A place in dots from the top left. It may lie outside the area. */
  private dotOf([x, y]: XY): XY {
    const near = (share: number): number => Math.min(2, Math.max(-1, share));
    const { width, height } = this.area;
    return [
      Math.round(near(shareAlong(this.across, x)) * (2 * width - 1)),
      Math.round((1 - near(shareAlong(this.up, y))) * (4 * height - 1)),
    ];
  }

  /** The nearest cell inside the area. */
  cellOf(place: XY): XY {
    const [x, y] = this.dotOf(place);
    const { area } = this;
    return [
      area.x + Math.min(area.width - 1, Math.max(0, x >> 1)),
      area.y + Math.min(area.height - 1, Math.max(0, y >> 2)),
    ];
  }

  private ink(x: number, y: number, pen: Pen): void {
    const { area, canvas } = this;
    if (x < 0 || y < 0 || x >= 2 * area.width || y >= 4 * area.height) return;
    const key = (y >> 2) * area.width + (x >> 1);
    const dots = (this.bits.get(key)?.dots ?? 0) | BRAILLE_BITS[x & 1][y & 3];
    this.bits.set(key, { dots, pen });
    canvas.put(
      area.x + (x >> 1),
      area.y + (y >> 2),
      canvas.look.ascii ? pen.char : String.fromCharCode(0x2800 + dots),
      pen.style,
    );
  }

  dot(place: XY, pen: Pen): void {
    this.ink(...this.dotOf(place), pen);
  }

  /** A null breaks the line. */
  line(places: readonly (XY | null)[], pen: Pen): void {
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

  /** A character at a place, or at the edge nearest to it. */
  mark(place: XY, char: string, style: Style): void {
    this.canvas.put(...this.cellOf(place), char, style);
  }
}
