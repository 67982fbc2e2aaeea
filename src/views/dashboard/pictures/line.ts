/** Marks on a line: the agents above, and a row each for the optimum, the advice and the outcome. */
import type { LinePicture, Mark } from "../../../core/picture.js";
import { maxOf } from "../../../core/plain.js";
import { FAR_NOTE, lineRange, roleName, rolesIn } from "../../rounds/picture-parts.js";
import { type Canvas, clipped, type Rect, widthOf } from "../canvas.js";
import { Plot } from "../plot.js";
import { FRAME, QUIET, type RoleStyles, SYMBOLS } from "../theme.js";

const NAME_LENGTH = 16;
const AXIS_ROWS = 2;
const MOST_ROW_PITCH = 2;

interface Row {
  readonly name: string;
  readonly marks: readonly Mark[];
  readonly showsLabels: boolean;
}

/** Each agent has a row, with its lie, where there is room for that. Otherwise all share one. */
function rowsOf(picture: LinePicture, room: number): Row[] {
  const { line } = picture;
  const rowOf = (role: Mark["role"]): Row => ({
    name: roleName(picture, role),
    marks: line.filter((mark) => mark.role === role),
    showsLabels: role !== "agent" && role !== "lie",
  });
  const results = rolesIn(line)
    .map(rowOf)
    .filter(({ showsLabels }) => showsLabels);
  const [agents, lies] = [rowOf("agent").marks, rowOf("lie").marks];
  const haveOwners = lies.every((lie) => agents.some(({ label }) => label !== undefined && label === lie.label));
  if (agents.length + results.length > room || !haveOwners) {
    const shared = { ...rowOf("agent"), marks: [...agents, ...lies] };
    return shared.marks.length > 0 ? [shared, ...results] : results;
  }
  const own = agents.map((mark) => ({
    name: mark.label ?? "",
    marks: [...lies.filter(({ label }) => label === mark.label), mark],
    showsLabels: false,
  }));
  return [...own, ...results];
}

export const lineHeight = (picture: LinePicture, room: number): number => {
  const { length } = rowsOf(picture, room - AXIS_ROWS);
  const pitch = MOST_ROW_PITCH * (length - 1) + 1 + AXIS_ROWS <= room ? MOST_ROW_PITCH : 1;
  return Math.min(room, pitch * (length - 1) + 1 + AXIS_ROWS);
};

export function drawLine(canvas: Canvas, rect: Rect, picture: LinePicture, styles: RoleStyles): void {
  const height = rect.height - AXIS_ROWS;
  if (height < 1) return;
  const rows = rowsOf(picture, height).slice(0, height);
  const pitch = rows.length > 1 ? Math.floor((height - 1) / (rows.length - 1)) : 1;
  const gutter = Math.min(NAME_LENGTH, maxOf([0, ...rows.map(({ name }) => widthOf(name))])) + 1;
  const [low, high] = lineRange(picture.line);
  const area = { ...rect, x: rect.x + gutter, width: rect.width - gutter, height };
  const plot = new Plot(canvas, area, { low, high }, { low: 0, high: 1 });
  plot.drawLowerAxis(area, false, false);
  const rowAt = (index: number): number => area.y + index * pitch;
  for (const index of rows.keys()) canvas.write(area.x, rowAt(index), "·".repeat(area.width), FRAME);
  for (const { role, at } of picture.line)
    if (role === "outcome") plot.rule(at, "┊", { colour: styles.outcome.colour });
  for (const [index, { name, marks, showsLabels }] of rows.entries()) {
    const [y, title] = [rowAt(index), clipped(name, gutter - 1)];
    canvas.write(area.x - 1 - widthOf(title), y, title, QUIET);
    const columns = marks.map(({ at }) => plot.cellOf([at, 0])[0]);
    for (const [at, { role, at: place, label: own }] of marks.entries()) {
      const x = columns[at];
      const label = plot.contains([place, 0]) ? showsLabels && own : FAR_NOTE;
      canvas.put(x, y, SYMBOLS[role], role === "agent" ? {} : styles[role]);
      const room = Math.min(area.x + area.width, ...columns.filter((other) => other > x)) - x - 1;
      const isAlone = columns.indexOf(x) === columns.lastIndexOf(x);
      if (!label || !isAlone) continue;
      if (widthOf(label) <= room) canvas.write(x + 1, y, label, styles[role]);
      else if (columns.every((other) => other >= x || other < x - 2 * widthOf(label)) && x - widthOf(label) >= area.x)
        canvas.write(x - widthOf(label), y, label, styles[role]);
    }
  }
}
