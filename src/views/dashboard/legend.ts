import { type Canvas, clipped, type Rect, type Style, widthOf } from "./canvas.js";
import type { FrameData } from "./state.js";
import { laneMark, laneStyle, QUIET } from "./theme.js";

export interface LegendEntry {
  readonly mark: string;
  readonly name: string;
  readonly style: Style;
  /** Only a lane's name is cut short, since the table has it too. */
  readonly isLane?: boolean;
}

const GAP = 2;

/** Names are cut to the first of these lengths at which all entries fit. */
const NAME_LENGTHS = [48, 32, 24, 18, 14];

const laneEntries = ({ info, lane }: FrameData): LegendEntry[] =>
  info.labels.map((name, index) => ({
    mark: laneMark(index),
    name,
    isLane: true,
    style: { ...laneStyle(index), bold: index === lane },
  }));

/** Each entry's text, with its column and row in a block of this width. */
function flow(entries: readonly LegendEntry[], nameLength: number, width: number) {
  let [x, y] = [0, 0];
  return entries.map(({ mark, name, style, isLane }) => {
    const text = `${mark} ${isLane ? clipped(name, nameLength) : name}`;
    if (x > 0 && x + widthOf(text) > width) [x, y] = [0, y + 1];
    const placed = { x, y, text, style };
    x += widthOf(text) + GAP;
    return placed;
  });
}

const OTHERS: LegendEntry = { mark: "…", name: "see the table", style: QUIET };

/** Names every lane where there is room, and otherwise the selected one. Gives the rows that it took. */
export function drawLegend(
  canvas: Canvas,
  rect: Rect,
  data: FrameData,
  references: readonly LegendEntry[] = [],
): number {
  const lanes = laneEntries(data);
  const few = [lanes[data.lane], ...references];
  const layouts = [[...lanes, ...references], [...few, OTHERS], few].flatMap((entries) =>
    NAME_LENGTHS.map((length) => flow(entries, length, rect.width)),
  );
  const layout = layouts.find((placed) => placed.every(({ y }) => y < rect.height)) ?? layouts[layouts.length - 1];
  const shown = layout.filter(({ y }) => y < rect.height);
  for (const { x, y, text, style } of shown) canvas.write(rect.x + x, rect.y + y, text, style, rect.width - x);
  return (shown.at(-1)?.y ?? -1) + 1;
}
