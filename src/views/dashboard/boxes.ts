/** The framed boxes that make up the screen: their titles, their footnotes, and the panels inside them. */

import { type Canvas, type Rect, type Span, spansWidth } from "./canvas.js";
import { FRAME, QUIET, STRONG } from "./theme.js";

/** Draws a frame, whose title is followed by quiet `asides`, and gives the space inside it. */
export function drawBox(canvas: Canvas, rect: Rect, title: string, ...asides: string[]): Rect {
  return canvas.frame(rect, [[title, STRONG], ...asides.map((aside): Span => [aside, QUIET])], FRAME);
}

/** Plain text is drawn quietly. A note that is `false` does not apply. */
export type Footnote = string | readonly Span[] | false;

/** Sets as many of the notes as fit into a box's lower edge. */
export function drawFootnotes(canvas: Canvas, rect: Rect, notes: readonly Footnote[]): void {
  const kept: Span[] = [];
  for (const note of notes.filter((one) => one !== false)) {
    const own: readonly Span[] = typeof note === "string" ? [[note, QUIET]] : note;
    const spans: readonly Span[] = kept.length > 0 ? [["  "], ...own] : own;
    if (spansWidth([...kept, ...spans]) <= rect.width - 4) kept.push(...spans);
  }
  canvas.caption(rect, rect.y + rect.height - 1, kept);
}

/** Lays out several small charts in one frame. */

/** A title, two rows of plot and an axis. */
const LEAST_PANEL_ROWS = 4;

/** Splits `total` cells from `start` into `count` nearly equal parts, and gives the one at `index`. */
function share(start: number, total: number, count: number, index: number): [start: number, size: number] {
  const [from, to] = [index, index + 1].map((edge) => Math.round((total * edge) / count));
  return [start + from, to - from];
}

/** Up to three panels stand in one row, and more in two, where there is the height for them. */
export function panelRects(area: Rect, count: number): Rect[] {
  const rows = count > 3 && area.height >= 2 * LEAST_PANEL_ROWS ? 2 : 1;
  const inFirstRow = Math.ceil(count / rows);
  return Array.from({ length: count }, (_, at) => {
    const isFirst = at < inFirstRow;
    const [x, width] = share(
      area.x,
      area.width,
      isFirst ? inFirstRow : count - inFirstRow,
      isFirst ? at : at - inFirstRow,
    );
    const [y, height] = share(area.y, area.height, rows, isFirst ? 0 : 1);
    return { x, y, width, height };
  });
}
