/** Bars of segments. Their groups stand one above another where there is the height, and otherwise side by side. */
import type { Bar, BarsPicture } from "../../../core/picture.js";
import { clamp, isSame, maxOf } from "../../../core/plain.js";
import { brief } from "../../../core/text.js";
import { groupsOf, lengthOf, longestIn, marksOf } from "../../rounds/picture-parts.js";
import { type Canvas, clipped, type Rect, type Style, widthOf } from "../canvas.js";
import { QUIET, type RoleStyles, STRONG, SYMBOLS } from "../theme.js";

const NAME_LENGTH = 20;

/** Room at a bar's end for its total. */
const TOTAL_WIDTH = 6;

/** The rows from one bar to the next. Where there is more than one, the last is left blank. */
const PITCHES = [4, 2, 1];

const thicknessAt = (pitch: number): number => Math.max(1, pitch - 1);

/** The blank rows between two groups. */
const gapAt = (pitch: number): number => Math.min(2, pitch);

/** The bars of the largest group. */
export const mostBarsIn = (picture: BarsPicture): number =>
  maxOf([0, ...groupsOf(picture).map(([, own]) => own.length)]);

interface Layout {
  readonly isStacked: boolean;
  /** The rows from one bar to the next, and the rows of one group. */
  readonly pitch: number;
  readonly groupRows: number;
  readonly height: number;
}

/** The first of these that fits: stacked with ever thinner bars, and then side by side. */
function layoutOf(picture: BarsPicture, room: number): Layout {
  const groups = groupsOf(picture);
  const bars = Math.max(1, mostBarsIn(picture));
  const layouts = [true, false].flatMap((isStacked) =>
    PITCHES.map((pitch) => {
      const groupRows = pitch * (bars - 1) + thicknessAt(pitch);
      const height = isStacked ? groups.length * (groupRows + gapAt(pitch)) - gapAt(pitch) : 1 + groupRows;
      return { isStacked, pitch, groupRows, height };
    }),
  );
  return (
    layouts.find(({ height }) => height <= room) ?? {
      isStacked: groups.length === 1,
      pitch: 1,
      groupRows: bars,
      height: room,
    }
  );
}

export const barsHeight = (picture: BarsPicture, room: number): number => layoutOf(picture, room).height;

/** How many bars of each group there is room for. */
export const barsShown = (picture: BarsPicture, room: number): number =>
  clamp(room - Number(!layoutOf(picture, room).isStacked), 0, mostBarsIn(picture));

/** A segment is a run of blocks with its label in the middle. Its last block is narrower, which leaves a seam. */
function drawSegment(canvas: Canvas, { x, y, width: cells, height }: Rect, label: string, style: Style): void {
  for (let row = y; row < y + height; row++) canvas.write(x, row, `${"█".repeat(cells - 1)}▊`, style);
  const text = widthOf(label) < cells || cells > 4 ? clipped(label, cells - 1) : "";
  canvas.write(x + ((cells - 1 - widthOf(text)) >> 1), y + (height >> 1), text, { ...style, inverse: true });
}

const totalOf = (bar: Bar): string => (bar.segments.length > 0 ? brief(lengthOf(bar), 3) : "-");

const widest = (texts: readonly string[]): number => maxOf([0, ...texts.map(widthOf)]);

/** Beside a mark, a bar's total would be read as the mark's value. So where there are marks, totals stand before the bars. */
function drawBar(canvas: Canvas, row: Rect, bar: Bar, picture: BarsPicture, styles: RoleStyles): void {
  const longest = longestIn(picture);
  const lead = marksOf(picture).length > 0 ? widest(picture.bars.map(totalOf)) + 1 : 0;
  const span = row.width - (lead || TOTAL_WIDTH) - 1;
  const cellAt = (length: number): number =>
    row.x + lead + Math.round(Math.min(1, Math.max(0, length) / longest) * span);
  let [length, end] = [0, cellAt(0)];
  for (const { size, label = "" } of bar.segments) {
    length += size;
    const cells = cellAt(length) - end;
    if (cells > 0) drawSegment(canvas, { ...row, x: end, width: cells }, label, { colour: styles[bar.role].colour });
    end += cells;
  }
  const [total, middle] = [totalOf(bar), row.y + (row.height >> 1)];
  const start = lead > 0 ? row.x + lead - 1 - total.length : end + Number(end > row.x);
  canvas.write(start, middle, total, QUIET, row.x + row.width - start);
  for (const { role, at } of [...(picture.marks ?? []), ...(bar.marks ?? [])])
    canvas.put(cellAt(at), middle, SYMBOLS[role], styles[role]);
}

export function drawBars(canvas: Canvas, rect: Rect, picture: BarsPicture, styles: RoleStyles): void {
  const groups = groupsOf(picture);
  const { isStacked, pitch, groupRows } = layoutOf(picture, rect.height);
  const names = groups.map(([, bars]) => bars.map(({ label }) => label));
  // Groups side by side share one column of names if they can, which leaves room to tell long names apart.
  const sharesNames = !isStacked && names.every((own) => isSame(own, names[0]));
  const nameRoom = (isStacked || sharesNames ? rect.width : rect.width / groups.length) >> 2;
  const nameWidth = Math.min(NAME_LENGTH, nameRoom, widest(names.flat()));
  const shared = sharesNames ? nameWidth + 1 : 0;
  const groupWidth = isStacked ? rect.width : Math.floor((rect.width - shared) / groups.length);
  const titleWidth =
    isStacked && groups.some(([title]) => title)
      ? Math.min(rect.width >> 2, widest(groups.map(([title]) => title)) + 2)
      : 0;
  for (const [at, [title, bars]] of groups.entries()) {
    const left = isStacked ? rect.x : rect.x + shared + at * groupWidth;
    const top = isStacked ? rect.y + at * (groupRows + gapAt(pitch)) : rect.y;
    canvas.write(left, top, clipped(title, (titleWidth || groupWidth) - 1), { ...styles[bars[0].role], ...STRONG });
    const start = sharesNames ? left : left + titleWidth + nameWidth + 1;
    for (const [index, bar] of bars.slice(0, barsShown(picture, rect.height)).entries()) {
      const [y, height] = [top + (isStacked ? 0 : 1) + index * pitch, thicknessAt(pitch)];
      const width = Math.min(nameWidth, widthOf(bar.label));
      if (at === 0 || !sharesNames) canvas.write(start - 1 - width, y + (height >> 1), bar.label, QUIET, width);
      drawBar(canvas, { x: start, y, width: left + groupWidth - start, height }, bar, picture, styles);
    }
  }
}
