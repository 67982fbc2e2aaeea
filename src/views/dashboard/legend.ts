import { groupBy } from "../../core/groups.js";
import { fitLabels, fitNames, labelParts } from "../text/labels.js";
import { type Canvas, inset, type Rect, type Span, type Style, spansWidth } from "./canvas.js";
import { type FrameData, shownLanes } from "./state.js";
import { laneMark, laneStyle, QUIET } from "./theme.js";

/** A line that is no lane. Its name is never cut, since no table has it. */
export interface Reference {
  readonly mark: string;
  readonly name: string;
  readonly style: Style;
}

type Entry = readonly Span[];

const GAP = 2;

/** A legend takes at most this share of a chart's height. */
const HEIGHT_SHARE = 1 / 4;

/** Labels are cut to the first of these lengths at which all entries fit. A part of a label may be cut further. */
const LABEL_LENGTHS = [64, 48, 32, 24, 18, 14];
const PART_LENGTHS = [40, 32, 24, 18, 14, 12, 10, 8];

const styleOf = (data: FrameData, lane: number): Style => ({ ...laneStyle(lane), bold: lane === data.lane });

function laneEntries(data: FrameData, lanes: readonly number[], length: number): Entry[] {
  const labels = fitLabels(data.info.labels, length);
  return lanes.map((lane) => [[`${laneMark(lane)} ${labels[lane]}`, styleOf(data, lane)]]);
}

/** Each mechanism or advisor once, after the marks of its lanes. */
function partEntries(data: FrameData, names: readonly string[], length: number): Entry[] {
  const fitted = fitNames(names, length);
  return groupBy(shownLanes(data), (lane) => names[lane]).map(([, lanes]) => [
    ...lanes.map((lane): Span => [laneMark(lane), styleOf(data, lane)]),
    [` ${fitted[lanes[0]]}`],
  ]);
}

/** The legends to try, the fullest first. Each is a list of groups, and a group starts a row. */
function* legends(data: FrameData, references: readonly Entry[]): Generator<Entry[][]> {
  const [lanes, parts] = [shownLanes(data), labelParts(data.info.labels)];
  const hasParts = parts.length > 1;
  for (const length of hasParts ? LABEL_LENGTHS.slice(0, 1) : LABEL_LENGTHS)
    yield [[...laneEntries(data, lanes, length), ...references]];
  for (const length of hasParts ? PART_LENGTHS : []) {
    const [mechanisms, advisors] = parts.map((names) => partEntries(data, names, length));
    yield [mechanisms, [...advisors, ...references]];
  }
  const selected = lanes.filter((lane) => lane === data.lane);
  const endings: Entry[][] = [[[["… see the table", QUIET]]], []];
  for (const ending of endings)
    for (const length of LABEL_LENGTHS) yield [[...laneEntries(data, selected, length), ...references, ...ending]];
}

function rowsOf(groups: readonly Entry[][], width: number): Span[][] {
  return groups.flatMap((entries) => {
    const rows: Span[][] = [];
    for (const entry of entries) {
      const row = rows.at(-1);
      if (row && spansWidth([...row, ...entry]) + GAP <= width) row.push([" ".repeat(GAP)], ...entry);
      else rows.push([...entry]);
    }
    return rows;
  });
}

/** Names every lane at the top of a chart where there is room, and otherwise the selected one. Gives the rows that it took. */
export function drawLegend(
  canvas: Canvas,
  chart: Rect,
  data: FrameData,
  references: readonly Reference[] = [],
): number {
  const { x, y, width, height } = inset(chart, 1, 0);
  const room = Math.max(1, Math.floor(HEIGHT_SHARE * height));
  const entries = references.map(({ mark, name, style }): Entry => [[`${mark} ${name}`, style]]);
  let rows: Span[][] = [];
  for (const groups of legends(data, entries)) {
    rows = rowsOf(groups, width);
    if (rows.length <= room && rows.every((row) => spansWidth(row) <= width)) break;
  }
  for (const [at, row] of rows.slice(0, room).entries()) canvas.spans(x, y + at, row, width);
  return Math.min(room, rows.length);
}
