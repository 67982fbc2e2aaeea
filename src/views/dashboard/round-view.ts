/** The second view: one round of one lane, as its setting's picture and a table of the agents. */

import type { Bar, Picture } from "../../core/picture.js";
import { brief, briefRatio, counted, withCommas } from "../../core/text.js";
import { MOST_BARS } from "../../settings/pictures.js";
import type { AgentLine, LaneSnapshot } from "../rounds/snapshot.js";
import { applicable } from "../text/text-table.js";
import { markedRatio } from "../text/value-text.js";
import { agentColumns } from "./agent-table.js";
import { drawFootnotes } from "./boxes.js";
import { below, type Canvas, inset, type Rect, type Span, type Style } from "./canvas.js";
import { drawGrid } from "./grid.js";
import { barsShown, mostBarsIn } from "./pictures/bars.js";
import { drawPicture, pictureHeight, pictureLegend } from "./pictures/picture.js";
import type { FrameData } from "./state.js";
import { FRAME, laneMark, laneStyle, OPTIMUM, QUIET, type RoleStyles, roleStyles, STRONG } from "./theme.js";

/** The table of agents takes this share of the width beside a picture, or at most this share of the height below one. */
const TABLE_WIDTH_SHARE = 0.52;
const TABLE_HEIGHT_SHARE = 0.45;

/** In a low terminal the picture comes first, as long as the table keeps its header and one agent. */
const LEAST_PICTURE_ROWS = 6;
const LEAST_TABLE_ROWS = 2;

/** Draws the figures on one line if they fit, and otherwise the scores above the ratios. Gives the rows that they took. */
function drawFigures(canvas: Canvas, { x, y, width }: Rect, { figures, hasCaps }: LaneSnapshot, own: Style): number {
  const isInexact = !figures.exact;
  const pairs: [string, string, Style][] = [
    ["score", brief(figures.score), own],
    ["of the advice", brief(figures.adviceScore), STRONG],
    [isInexact ? "best known" : "of the optimum", brief(figures.optimum), OPTIMUM],
    ["ratio", markedRatio(figures.ratio, isInexact), own],
    ["quality", markedRatio(figures.quality, isInexact), STRONG],
  ];
  if (figures.guarantee !== null)
    pairs.push([
      figures.deviators > 0 ? "guarantee without lies" : hasCaps ? "guarantee without caps" : "guarantee",
      briefRatio(figures.guarantee),
      {},
    ]);
  const fits = pairs.map(([name, value]) => `${name} ${value}`).join("  ").length <= width;
  const lines = fits ? [pairs] : [pairs.slice(0, 3), pairs.slice(3)];
  for (const [row, line] of lines.entries()) {
    const spans = line.flatMap(([name, value, style], at): Span[] => [
      [`${at > 0 ? "  " : ""}${name} `, QUIET],
      [value, style],
    ]);
    canvas.spans(x, y + row, spans, width);
  }
  return lines.length;
}

function chanceNote({ branches, isSampled }: LaneSnapshot): string {
  if (branches === undefined) return isSampled ? "the mechanism tosses coins; these figures are sampled" : "";
  return `expectations over a lottery of ${counted(branches, "outcome")}${isSampled ? "; one draw is shown" : ""}`;
}

/** A plane stands beside the table, and any other picture above it. Rows that are left over become gaps. */
function layOut(body: Rect, picture: Picture, agents: number): { pictureRect: Rect; tableRect: Rect } {
  if ("plane" in picture) {
    const [area, width] = [below(body, 1), Math.floor(body.width * TABLE_WIDTH_SHARE)];
    return {
      pictureRect: { ...area, width: area.width - width - 2 },
      tableRect: { ...area, x: area.x + area.width - width, width },
    };
  }
  // A line cannot be cut short as bars can, so in the lowest terminals it takes the table's place.
  if ("line" in picture && body.height <= LEAST_PICTURE_ROWS + LEAST_TABLE_ROWS)
    return {
      pictureRect: { ...body, height: pictureHeight(picture, body.height) },
      tableRect: below(body, body.height),
    };
  // A bar left out may be the one that sets the score, so the table gives way if that lets all of them in.
  const whole = "bars" in picture ? mostBarsIn(picture) + 1 : 0;
  const least = whole + 1 + LEAST_TABLE_ROWS <= body.height ? Math.max(whole, LEAST_PICTURE_ROWS) : LEAST_PICTURE_ROWS;
  const spare = body.height - pictureHeight(picture, least) - 1;
  const tableRows = Math.min(
    agents + 1,
    Math.floor(body.height * TABLE_HEIGHT_SHARE),
    Math.max(LEAST_TABLE_ROWS, spare),
  );
  const height = pictureHeight(picture, body.height - tableRows - 1);
  const gapAbove = body.height - (agents + 1) - height >= 2 ? 1 : 0;
  return { pictureRect: { ...below(body, gapAbove), height }, tableRect: below(body, gapAbove + height + 1) };
}

/** Says which bars and agents are left out. It stands above the table, since a footnote may be crowded out. */
function cutNote(picture: Picture, pictureRows: number, listed: number, agents: number): string {
  const [bars, all] = "bars" in picture ? [barsShown(picture, pictureRows), mostBarsIn(picture)] : [0, 0];
  const lacksBars = bars < all || (all === MOST_BARS && agents > all);
  return applicable([
    lacksBars && `↑ only the first ${counted(bars, "bar")}`,
    listed > 0 && listed < agents && `↓ first ${listed} of ${counted(agents, "agent")}`,
  ]).join("  ");
}

/** A setting without a picture of its own fills the room that is left with a bar for each agent. */
function drawUtilities(canvas: Canvas, rect: Rect, agents: readonly AgentLine[], styles: RoleStyles): void {
  const areLosses = agents.every(({ utility }) => utility <= 0);
  const isOneSided = areLosses !== agents.every(({ utility }) => utility >= 0);
  if (rect.height < agents.length || !isOneSided) return;
  const bars = agents.map(
    ({ name, utility }): Bar => ({
      role: "outcome",
      group: areLosses ? "net cost" : "utility",
      label: name,
      segments: [{ size: Math.abs(utility) }],
    }),
  );
  drawPicture(canvas, rect, { bars }, styles);
}

export function drawRound(canvas: Canvas, rect: Rect, { snapshots, played, info, lane, cursor }: FrameData): void {
  const wanted = cursor ?? played - 1;
  const snapshot = snapshots.at(wanted);
  const own = { ...laneStyle(lane), bold: true };
  const title: Span[] = [
    [snapshot ? `round ${withCommas(snapshot.round)}` : "one round", STRONG],
    [snapshot?.period === undefined ? "" : `, period ${snapshot.period}`, STRONG],
    [snapshot && snapshot.round !== wanted ? ` (the nearest kept to ${withCommas(wanted)})` : "", QUIET],
    [`  ${laneMark(lane)} ${info.labels[lane]}`, own],
  ];
  const inside = inset(canvas.frame(rect, title, FRAME), 1, 0);
  if (!snapshot) {
    const reason =
      info.isReplay && played > 0
        ? "This run was saved without a trace of single rounds."
        : "No round has been played yet.";
    canvas.write(inside.x, inside.y, reason, QUIET);
    return;
  }
  const shown = snapshot.lanes[lane];
  const figureRows = drawFigures(canvas, inside, shown, own);
  const chance = [snapshot.context && `context ${snapshot.context}`, chanceNote(shown)].filter(Boolean).join(" · ");
  canvas.write(inside.x, inside.y + figureRows, chance, QUIET, inside.width);
  const body = below(inside, figureRows + Number(chance !== ""));
  const { pictureRect, tableRect } = layOut(body, shown.picture, shown.agents.length);
  const styles = roleStyles(own);
  const agents = shown.agents.slice(0, Math.max(0, tableRect.height - 1));
  drawPicture(canvas, pictureRect, shown.picture, styles);
  drawGrid(canvas, tableRect, agentColumns(shown.agents));
  if ("table" in shown.picture) drawUtilities(canvas, below(tableRect, agents.length + 2), agents, styles);
  const cut = cutNote(shown.picture, pictureRect.height, agents.length, snapshot.agents);
  canvas.write(tableRect.x, tableRect.y - 1, cut, QUIET, tableRect.width);
  drawFootnotes(canvas, rect, pictureLegend(shown.picture, styles));
}
