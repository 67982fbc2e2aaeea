import { type Canvas, clipped, type Rect, type Span, widthOf } from "./canvas.js";
import { QUIET } from "./theme.js";

export interface Column {
  /** Where no column has a title, there is no header. */
  readonly title?: string;
  readonly cells: readonly Span[];
  /** Text is set to the left, and may be cut down to this width. Without it, a column is of numbers. */
  readonly shrinksTo?: number;
  /** Gives the cells for a width, where the column knows best how to cut them. */
  readonly cellsWithin?: (width: number) => readonly Span[];
  /** Long text loses its end, and not its middle. */
  readonly cutsEnd?: boolean;
  /** Where there is no room for all, columns go in rising order of this. */
  readonly dropOrder?: number;
}

/** Draws a header and rows, fitted to the width, and gives the column after the last. */
export function drawGrid(canvas: Canvas, rect: Rect, all: readonly Column[]): number {
  const natural = ({ title = "", cells }: Column): number =>
    Math.max(widthOf(title), ...cells.map(([text]) => widthOf(text)));
  const least = (column: Column): number => Math.min(natural(column), column.shrinksTo ?? Infinity);
  const needed = (list: readonly Column[], width: (column: Column) => number): number =>
    list.reduce((total, column) => total + width(column) + 1, -1);

  let columns = [...all];
  for (const spare of all
    .filter(({ dropOrder }) => dropOrder)
    .sort((a, b) => Number(a.dropOrder) - Number(b.dropOrder))) {
    if (needed(columns, least) > rect.width) columns = columns.filter((column) => column !== spare);
  }
  const widths = columns.map(natural);
  for (let excess = needed(columns, natural) - rect.width; excess > 0; excess--) {
    const slack = widths.map((width, at) => width - least(columns[at]));
    widths[slack.indexOf(Math.max(...slack))]--;
  }
  const gap = 1 + Math.max(0, Math.min(2, Math.floor((rect.width - needed(columns, natural)) / columns.length)));

  let x = rect.x;
  for (const [at, { title = "", cells: whole, cellsWithin, shrinksTo, cutsEnd }] of columns.entries()) {
    const cells = cellsWithin?.(widths[at]) ?? whole;
    const header: Span[] = all.some((column) => column.title) ? [[title, QUIET]] : [];
    for (const [row, [text, style]] of [...header, ...cells].slice(0, rect.height).entries()) {
      const indent = shrinksTo === undefined ? Math.max(0, widths[at] - widthOf(text)) : 0;
      canvas.write(x + indent, rect.y + row, cutsEnd ? clipped(text, widths[at]) : text, style, widths[at]);
    }
    x += widths[at] + gap;
  }
  return x;
}
