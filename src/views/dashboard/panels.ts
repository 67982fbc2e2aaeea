/** Lays out several small charts in one frame. */
import type { Rect } from "./canvas.js";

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
