/** Lays out one whole frame. It is a pure function of the state and the size. */

import { brief, withCommas } from "../../core/text.js";
import { describeMarket } from "../text/scenario-text.js";
import { drawQualityCurves } from "./advice-view.js";
import { Canvas, inset, type Look, type Span, spansWidth, widthOf } from "./canvas.js";
import { KEYS, type Key } from "./keys.js";
import { drawLaneTable } from "./lane-table.js";
import { drawRatios } from "./ratio-view.js";
import { drawRound } from "./round-view.js";
import type { FrameData } from "./state.js";
import { ACCENT, FRAME, QUIET, STRONG } from "./theme.js";
import { drawTopics } from "./topics-view.js";
import { drawWelfare } from "./welfare-view.js";

const LEAST_WIDTH = 60;
const LEAST_HEIGHT = 18;

const HELP_WIDTH = 68;

const DRAW_VIEW = {
  ratios: drawRatios,
  round: drawRound,
  welfare: drawWelfare,
  advice: drawQualityCurves,
  topics: drawTopics,
};

const GLOSSARY = [
  ["ratio", "how many times worse than the optimum; 1 is best"],
  ["total", "the ratio of the summed scores to the summed optima"],
  ["quality", "the ratio of the advice itself"],
  ["guarantee", "the proven bound on the ratio at that quality"],
  ["∞", "an infinite value, which the lines leave out"],
];

function phaseOf({ cursor, hasEnded, isPaused, info, history }: FrameData): string {
  if (cursor !== undefined) return `at round ${withCommas(cursor)}`;
  if (hasEnded) return history.rounds === info.rounds ? "finished" : "stopped";
  return isPaused ? "paused" : info.isReplay ? "replaying" : "running";
}

function drawHeader(canvas: Canvas, data: FrameData): void {
  const { info, history, speed } = data;
  const count = ` ${withCommas(history.rounds)}/${withCommas(info.rounds)}`;
  const rate = `  ${speed >= 100 ? withCommas(Math.round(speed)) : brief(speed, 2)} rounds/s  `;
  const phase = ` ${phaseOf(data)} `;
  const barWidth = canvas.width >= 120 ? 20 : canvas.width >= 80 ? 8 : 0;
  const filled = Math.floor((barWidth * history.rounds) / info.rounds);
  const right: Span[] = [
    ["━".repeat(filled), ACCENT],
    ["─".repeat(barWidth - filled), FRAME],
    [count],
    [rate, QUIET],
    [phase, { inverse: true }],
  ];
  const start = canvas.width - spansWidth(right);
  canvas.spans(start, 0, right);
  const afterLogo = canvas.write(0, 0, " mechsim ", ACCENT, start - 1);
  const end = canvas.write(afterLogo, 0, info.name, STRONG, start - 1 - afterLogo);
  const market = [describeMarket(info), info.setting].find((text) => end + widthOf(text) + 4 <= start);
  if (market && market !== info.name) canvas.write(end + 2, 0, market, QUIET);
}

function drawFooter(canvas: Canvas, data: FrameData): void {
  const status = data.message || data.status;
  const usable = KEYS.filter(({ isLiveOnly }) => !isLiveOnly || !data.info.isReplay);
  const y = canvas.height - 1;
  const listing = (keys: readonly Key[]): Span[] =>
    keys.flatMap(({ shown, name }, at): Span[] => [
      [`${at > 0 ? "  " : " "}${shown}`, ACCENT],
      [` ${name}`, QUIET],
    ]);
  const listings = KEYS.map((_, least) => listing(usable.filter(({ priority = 0 }) => priority > least)));
  canvas.spans(0, y, listings.find((spans) => spansWidth(spans) <= canvas.width) ?? []);
  if (status === "") return;
  const room = Math.min(widthOf(status) + 2, canvas.width - 4);
  canvas.write(canvas.width - room - 2, y - 1, ` ${status} `, STRONG, room);
}

function drawHelp(canvas: Canvas): void {
  const lines = [...KEYS.map(({ shown, help }) => [shown, help]), ...GLOSSARY].slice(0, canvas.height - 3);
  const [width, height] = [Math.min(canvas.width, HELP_WIDTH), lines.length + 3];
  const rect = { x: (canvas.width - width) >> 1, y: (canvas.height - height) >> 1, width, height };
  const inside = inset(canvas.frame(rect, [["help", STRONG]], ACCENT), 1, 0);
  for (const [row, [term, meaning]] of lines.entries()) {
    const y = inside.y + row + Number(row >= KEYS.length);
    canvas.write(inside.x, y, term, ACCENT);
    canvas.write(inside.x + 10, y, meaning, {}, inside.width - 9);
  }
}

function drawNotice(canvas: Canvas, lines: readonly string[]): Canvas {
  const top = Math.max(0, (canvas.height - lines.length) >> 1);
  for (const [row, line] of lines.entries())
    canvas.write(Math.max(0, (canvas.width - line.length) >> 1), top + row, line);
  return canvas;
}

export function drawFrame(data: FrameData, width: number, height: number, look: Look): Canvas {
  const canvas = new Canvas(width, height, look);
  if (width < LEAST_WIDTH || height < LEAST_HEIGHT) {
    return drawNotice(canvas, [
      "Terminal too small",
      `${width}x${height}, needs ${LEAST_WIDTH}x${LEAST_HEIGHT}`,
      "q quits",
    ]);
  }
  const tableHeight = 3 + Math.min(data.info.labels.length, Math.floor((height - 8) / 3));
  const main = { x: 0, y: 1, width, height: height - 2 - tableHeight };
  drawHeader(canvas, data);
  DRAW_VIEW[data.view](canvas, main, data);
  drawLaneTable(canvas, { x: 0, y: main.y + main.height, width, height: tableHeight }, data);
  drawFooter(canvas, data);
  if (data.showsHelp) drawHelp(canvas);
  return canvas;
}
