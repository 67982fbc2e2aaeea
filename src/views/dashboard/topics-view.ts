/** The last view, which only some runs have: spending, the advisors that were followed, and logs, a few to a page. */

import { groupBy } from "../../core/groups.js";
import { listOf } from "../../core/plain.js";
import type { History } from "../series/history.js";
import { topicWindow } from "../series/smoothing.js";
import { MOST_TOPICS, type Topic } from "../series/topics.js";
import { heightsOf, type Line, Trend } from "../series/trend.js";
import { axisAround } from "./axis.js";
import { drawBox, drawFootnotes, panelRects } from "./boxes.js";
import { below, type Canvas, type Rect } from "./canvas.js";
import { drawLegend } from "./legend.js";
import { drawSeries, hiddenNote, laneSeries } from "./lines.js";
import { type FrameData, shownLanes } from "./state.js";
import { GUARANTEE, laneStyle, STRONG } from "./theme.js";
import { openTimePlot, shownRounds, smoothingNote } from "./time-chart.js";

const PER_PAGE = 4;

const HEADINGS: Record<Topic["kind"], readonly [title: string, meaning: string]> = {
  spending: ["spending", ", in % of the budget ahead of an even pace"],
  followed: ["the advisor followed", ", in % of the rounds"],
  log: ["logs", ""],
};

/** A page has topics of one kind. */
const pagesOf = ({ topics }: History): Topic[][] =>
  groupBy(topics.all, ({ kind }) => kind).flatMap(([, own]) =>
    listOf(Math.ceil(own.length / PER_PAGE), (page) => own.slice(page * PER_PAGE, (page + 1) * PER_PAGE)),
  );

export const topicPages = (history: History): number => pagesOf(history).length;

export function drawTopics(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { history, page } = data;
  const pages = pagesOf(history);
  const topics = pages[page];
  const [{ kind }] = topics;
  const [heading, meaning] = HEADINGS[kind];
  const place = pages.length > 1 ? ` (${page + 1} of ${pages.length})` : "";
  const inside = drawBox(canvas, rect, heading, meaning + place);
  const evenPace = { mark: "·", name: "even pace", style: GUARANTEE };
  const legendRows = drawLegend(canvas, inside, data, kind === "spending" ? [evenPace] : []);
  const rects = panelRects(below(inside, legendRows), topics.length);
  const range = shownRounds(data);
  const window = data.smoothing ?? topicWindow(history, range.to - range.from, topics);
  const trend = new Trend(history, range, 2 * rects[0].width, window);
  for (const [at, topic] of topics.entries()) {
    const panel = rects[at];
    const series = laneSeries(data, (lane) => trend.line(lane, topic));
    const anchors = { spending: [0], followed: [0, 100], log: [] }[kind];
    const up = axisAround([...anchors, ...heightsOf(series.map(({ line }) => line))]);
    canvas.write(panel.x + 1, panel.y, topic.title, STRONG, panel.width - 1);
    const plot = openTimePlot(canvas, below(panel, 1), data, up);
    const level: Line = [range.from, range.to - 1].map((round) => [round, 0]);
    if (kind === "spending") plot.line(level, { style: GUARANTEE, char: ".", isDotted: true });
    drawSeries(plot, series);
    for (const lane of shownLanes(data))
      for (const round of trend.infinities(lane, topic)) plot.mark([round, Infinity], "∞", laneStyle(lane));
  }
  const cut = history.topics.cut.has(kind) && `only the first ${MOST_TOPICS} are charted`;
  drawFootnotes(canvas, rect, [smoothingNote(trend), hiddenNote(data), cut]);
}
