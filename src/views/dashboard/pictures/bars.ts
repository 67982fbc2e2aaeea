/** Bars of segments. Their groups stand one above another where there is the height, and otherwise side by side. */
import type { Bar, BarsPicture } from "../../../core/picture.js";
import { maxOf } from "../../../core/plain.js";
import { brief } from "../../../core/text.js";
import { groupsOf, lengthOf, longestIn } from "../../picture-parts.js";
import { type Canvas, clipped, type Rect, type Style, widthOf } from "../canvas.js";
import { QUIET, STRONG } from "../theme.js";
import { type RoleStyles, SYMBOLS } from "./roles.js";

const NAME_LENGTH = 14;

/** Room at a bar's end for its total. */
const TOTAL_WIDTH = 6;

/** The rows from one bar to the next. Where there is more than one, the last is left blank. */
const PITCHES = [4, 2, 1];

const thicknessAt = (pitch: number): number => Math.max(1, pitch - 1);

/** The blank rows between two groups. */
const gapAt = (pitch: number): number => Math.min(2, pitch);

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
  const bars = maxOf([1, ...groups.map(([, own]) => own.length)]);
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

/** A segment is a run of blocks with its label in the middle. Its last block is narrower, which leaves a seam. */
function drawSegment(canvas: Canvas, { x, y, width: cells, height }: Rect, label: string, style: Style): void {
  for (let row = y; row < y + height; row++) canvas.write(x, row, `${"█".repeat(cells - 1)}▊`, style);
  const text = widthOf(label) < cells || cells > 4 ? clipped(label, cells - 1) : "";
  canvas.write(x + ((cells - 1 - widthOf(text)) >> 1), y + (height >> 1), text, { ...style, inverse: true });
}

function drawBar(canvas: Canvas, row: Rect, bar: Bar, picture: BarsPicture, styles: RoleStyles): void {
  const longest = longestIn(picture);
  const cellsFor = (length: number): number =>
    Math.round(Math.min(1, Math.max(0, length) / longest) * (row.width - TOTAL_WIDTH - 1));
  let [length, end] = [0, 0];
  for (const { size, label = "" } of bar.segments) {
    length += size;
    const cells = cellsFor(length) - end;
    if (cells > 0)
      drawSegment(canvas, { ...row, x: row.x + end, width: cells }, label, { colour: styles[bar.role].colour });
    end += cells;
  }
  const marks = [...(picture.marks ?? []), ...(bar.marks ?? [])].map(({ role, at }) => ({ role, cell: cellsFor(at) }));
  const total = bar.segments.length > 0 ? brief(lengthOf(bar), 3) : "-";
  const start = marks
    .map(({ cell }) => cell)
    .sort((a, b) => a - b)
    .reduce((from, cell) => (cell >= from - 1 && cell <= from + total.length ? cell + 2 : from), end > 0 ? end + 1 : 0);
  const middle = row.y + (row.height >> 1);
  canvas.write(row.x + start, middle, total, QUIET, row.width - start);
  for (const { role, cell } of marks) canvas.put(row.x + cell, middle, SYMBOLS[role], styles[role]);
}

export function drawBars(canvas: Canvas, rect: Rect, picture: BarsPicture, styles: RoleStyles): void {
  const groups = groupsOf(picture);
  const { isStacked, pitch, groupRows } = layoutOf(picture, rect.height);
  const widest = (texts: readonly string[]): number => maxOf([0, ...texts.map(widthOf)]);
  const groupWidth = isStacked ? rect.width : Math.floor(rect.width / groups.length);
  const titleWidth =
    isStacked && groups.some(([title]) => title)
      ? Math.min(rect.width >> 2, widest(groups.map(([title]) => title)) + 2)
      : 0;
  const nameWidth = Math.min(NAME_LENGTH, groupWidth >> 2, widest(picture.bars.map(({ label }) => label)));
  for (const [at, [title, bars]] of groups.entries()) {
    const left = isStacked ? rect.x : rect.x + at * groupWidth;
    const top = isStacked ? rect.y + at * (groupRows + gapAt(pitch)) : rect.y;
    canvas.write(left, top, clipped(title, (titleWidth || groupWidth) - 1), { ...styles[bars[0].role], ...STRONG });
    const start = left + titleWidth + nameWidth + 1;
    for (const [index, bar] of bars.entries()) {
      const y = top + (isStacked ? 0 : 1) + index * pitch;
      if (y >= rect.y + rect.height) break;
      const name = clipped(bar.label, nameWidth);
      canvas.write(start - 1 - widthOf(name), y + (thicknessAt(pitch) >> 1), name, QUIET);
      drawBar(
        canvas,
        { x: start, y, width: left + groupWidth - start, height: thicknessAt(pitch) },
        bar,
        picture,
        styles,
      );
    }
  }
}
