import { clamp } from "../../core/plain.js";
import { brief } from "../../core/text.js";
import type { LaneHistory } from "../history.js";
import { estimate, violationsText } from "../run-text.js";
import { type Canvas, inset, type Rect, type Span } from "./canvas.js";
import { type Column, drawGrid } from "./grid.js";
import type { FrameData } from "./state.js";
import { ALARM, FRAME, laneMark, laneStyle, QUIET, STRONG } from "./theme.js";

export function drawLaneTable(canvas: Canvas, rect: Rect, { history, info, lane }: FrameData): void {
  const room = rect.height - 3;
  const first = clamp(lane - Math.floor(room / 2), 0, Math.max(0, info.labels.length - room));
  const shown = [...info.labels.keys()].slice(first, first + room);
  const range =
    shown.length < info.labels.length ? ` ${first + 1}-${first + shown.length} of ${info.labels.length}` : "";
  const inside = canvas.frame(
    rect,
    [
      [`lanes${range}`, STRONG],
      [" means per round, and the trust in force", QUIET],
    ],
    FRAME,
  );
  if (history.lanes.some(({ inexact }) => inexact > 0)) {
    canvas.caption(rect, rect.y + rect.height - 1, [
      ["≥ lower estimate: the search for the optimum was cut short", QUIET],
    ]);
  }

  const column = (title: string, text: (own: LaneHistory) => string, dropOrder?: number): Column => ({
    title,
    dropOrder,
    cells: shown.map((index): Span => [text(history.lanes[index]), index === lane ? STRONG : {}]),
  });
  const isWide = rect.width >= 100;
  const digits = isWide ? 4 : 3;
  drawGrid(canvas, inset(inside, isWide ? 1 : 0, 0), [
    {
      title: "   mechanism",
      shrinksTo: 16,
      cells: shown.map((index) => [
        `${index === lane ? "▸" : " "}${laneMark(index)} ${info.labels[index]}`,
        { ...laneStyle(index), bold: index === lane },
      ]),
    },
    column(isWide ? "mean ratio" : "mean", (own) => estimate(own.overall("ratio").mean, own.inexact > 0)),
    column("worst", (own) => estimate(own.overall("ratio").worst, own.inexact > 0)),
    ...(isWide ? [column("quality", (own) => estimate(own.overall("quality").mean, own.inexact > 0), 1)] : []),
    column("welfare", (own) => brief(own.overall("welfare").mean, digits), 4),
    column(isWide ? "payments" : "paid", (own) => brief(own.overall("revenue").mean, digits), 3),
    column("utility", (own) => brief(own.overall("utility").mean, digits), 2),
    column("liars", (own) => brief(history.rounds > 0 ? own.deviators / history.rounds : null, 2), 6),
    {
      title: isWide ? "violations" : "viol.",
      cells: shown.map((index) => [
        isWide || history.lanes[index].checkedRounds > 0 ? violationsText(history.lanes[index]) : "-",
        history.lanes[index].violations > 0 ? ALARM : QUIET,
      ]),
    },
    column("trust", (own) => brief(own.latest?.trust ?? null, 3), 5),
  ]);
}
