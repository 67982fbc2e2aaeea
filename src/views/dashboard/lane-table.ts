import { clamp } from "../../core/plain.js";
import { brief, briefRatio } from "../../core/text.js";
import { isIdle } from "../series/flows.js";
import type { LaneHistory, Tracked } from "../series/history.js";
import { fitLabels, labelParts } from "../text/labels.js";
import { violationsText } from "../text/run-text.js";
import { markedRatio } from "../text/value-text.js";
import { drawBox, drawFootnotes } from "./boxes.js";
import { type Canvas, inset, type Rect, type Span } from "./canvas.js";
import { type Column, drawGrid } from "./grid.js";
import type { FrameData } from "./state.js";
import { ALARM, laneMark, laneStyle, QUIET, STRONG } from "./theme.js";

/** From this width on, figures get a fourth digit. */
const WIDE_TABLE = 100;

/** The pointer, the lane's mark and a space. */
const MARK_WIDTH = 3;

/** The columns that have something to say so far. The first figure is the one by which lanes are compared. */
function columnsOf({ history, info, lane, hidden }: FrameData, shown: readonly number[], isWide: boolean): Column[] {
  const column = (title: string, text: (own: LaneHistory) => string, dropOrder?: number): Column => ({
    title,
    dropOrder,
    cells: shown.map((index): Span => [text(history.lanes[index]), index === lane ? STRONG : {}]),
  });
  const ratio = (title: string, figure: (own: LaneHistory) => number | null, dropOrder?: number): Column =>
    column(title, (own) => markedRatio(figure(own), own.inexact > 0), dropOrder);
  const mean = (title: string, key: Tracked, dropOrder: number): Column =>
    column(title, (own) => brief(own.overall(key).mean, isWide ? 4 : 3), dropOrder);
  const some = (holds: (own: LaneHistory) => boolean): boolean => history.lanes.some(holds);

  const hasMoney = !isIdle(history, "revenue");
  const hasInfinite = history.hasInfiniteMean;
  const names = (labels: readonly string[]): Span[] =>
    shown.map((index) => {
      const [mark, style] = hidden.includes(index) ? ["·", QUIET] : [laneMark(index), laneStyle(index)];
      return [`${index === lane ? "▸" : " "}${mark} ${labels[index]}`, { ...style, bold: index === lane }];
    });
  const { leadsByLiquid = false } = info;
  const liquidWelfare = (dropOrder?: number): Column =>
    column(
      isWide || leadsByLiquid ? "liquid welfare" : "liquid",
      ({ latest }) => brief(latest?.liquidWelfare ?? null),
      dropOrder,
    );
  // Where the liquid figures lead, the ordinary ratios are the first to go.
  const ordinary = leadsByLiquid ? 1 : undefined;
  const columns = [
    {
      title: "   mechanism",
      shrinksTo: labelParts(info.labels).length > 1 ? 40 : 22,
      cells: names(info.labels),
      cellsWithin: (width: number) => names(fitLabels(info.labels, width - MARK_WIDTH)),
    },
    leadsByLiquid && column("liquid ratio", ({ liquid }) => briefRatio(liquid?.ratio ?? null)),
    leadsByLiquid && liquidWelfare(),
    some(({ liquid }) => liquid !== undefined) &&
      column("liquid optimum", ({ liquid }) => brief(liquid?.optimum ?? null), 3),
    (history.comparesTotals || hasInfinite) && ratio("total ratio", (own) => history.totalRatio(own), ordinary),
    !history.comparesTotals &&
      ratio(
        isWide || hasInfinite ? "mean ratio" : "ratio",
        (own) => own.overall("ratio").mean,
        hasInfinite ? 1 : ordinary,
      ),
    ratio("worst", (own) => own.overall("ratio").worst, ordinary ?? (history.comparesTotals ? 2 : undefined)),
    ratio("quality", (own) => own.overall("quality").mean, history.sharesAdvice ? 1 : 8),
    mean("welfare", "welfare", 4),
    history.episode !== undefined && !leadsByLiquid && liquidWelfare(7),
    hasMoney && mean("payments", "revenue", history.comparesTotals ? 7 : 3),
    hasMoney && mean("utility", "utility", 2),
    some((own) => own.deviators > 0) && column("liars", (own) => brief(own.deviators / history.rounds, 2), 6),
    some((own) => own.checkedRounds > 0) && {
      title: isWide ? "violations" : "viol.",
      cells: shown.map((index): Span => {
        const own = history.lanes[index];
        return [isWide || own.checkedRounds > 0 ? violationsText(own) : "-", own.violations > 0 ? ALARM : QUIET];
      }),
    },
    some((own) => own.overall("trust").count > 0) &&
      column("trust now", (own) => brief(own.latest?.trust ?? null, 3), 5),
  ];
  return columns.filter((one) => one !== false);
}

export function drawLaneTable(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { history, info, lane } = data;
  const room = rect.height - 3;
  const first = clamp(lane - Math.floor(room / 2), 0, Math.max(0, info.labels.length - room));
  const shown = [...info.labels.keys()].slice(first, first + room);
  const range =
    shown.length < info.labels.length ? ` ${first + 1}-${first + shown.length} of ${info.labels.length}` : "";
  const inside = drawBox(canvas, rect, `lanes${range}`, ", with means per round");
  if (history.lanes.some(({ inexact }) => inexact > 0))
    drawFootnotes(canvas, rect, ["≥ lower estimate: the search for the optimum was cut short"]);
  else if (info.leadsByLiquid)
    drawFootnotes(canvas, rect, ["liquid welfare is the sum so far; its ratio covers the finished episodes"]);
  const isWide = rect.width >= WIDE_TABLE;
  drawGrid(canvas, inset(inside, isWide ? 1 : 0, 0), columnsOf(data, shown, isWide));
}
