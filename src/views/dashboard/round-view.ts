/** The second view: what happened to each agent in one round of one lane. */
import { maxOf, minOf } from "../../core/plain.js";
import { brief, briefRatio, counted } from "../../core/text.js";
import { estimate } from "../run-text.js";
import type { AgentLine, LaneSnapshot, SiteMap } from "../snapshot.js";
import { type Canvas, inset, type Rect, type Span, type Style } from "./canvas.js";
import { type Column, drawGrid } from "./grid.js";
import { Plot } from "./plot.js";
import type { DashboardState } from "./state.js";
import { ALARM, FRAME, laneMark, laneStyle, QUIET, STRONG } from "./theme.js";

const OPTIMUM: Style = { colour: 78, bold: true };

function drawMap(canvas: Canvas, area: Rect, map: SiteMap, own: Style): void {
  const spots = [...map.points, map.outcome, map.optimum];
  const spanOf = (all: typeof spots, axis: number) => [
    minOf(all.map((spot) => spot[axis])),
    maxOf(all.map((spot) => spot[axis])),
  ];
  const size = (all: typeof spots): number => maxOf([0, 1].map((axis) => spanOf(all, axis)[1] - spanOf(all, axis)[0]));
  // Advice that is very far off is pinned to the edge, so that the points keep their shape.
  const framed = size([...spots, map.advice]) <= 2.5 * size(spots) ? [...spots, map.advice] : spots;
  const [[left, right], [bottom, top]] = [spanOf(framed, 0), spanOf(framed, 1)];
  // A cell is twice as tall as it is wide; both axes get the same scale.
  const perCell =
    1.08 * Math.max((right - left) / area.width, (top - bottom) / (2 * area.height)) || Math.abs(left) / 100 || 1;
  const around = (low: number, high: number, cells: number) => ({
    low: (low + high - perCell * cells) / 2,
    high: (low + high + perCell * cells) / 2,
  });
  const plot = new Plot(canvas, area, around(left, right, area.width), around(bottom, top, 2 * area.height));
  const areFew = map.points.length <= 10;
  for (const point of areFew ? [] : map.points) plot.dot(point, { style: QUIET, char: "." });
  for (const lie of map.lies) plot.mark(lie, "×", ALARM);
  const named = areFew ? map.points.map((point, agent) => [point, String(agent), {}] as const) : [];
  const marks = [
    [map.optimum, "✚", OPTIMUM],
    [map.advice, "◆", STRONG],
    [map.outcome, "●", own],
  ] as const;
  const taken = new Set<string>();
  // Marks that share a cell stand side by side, so that none is hidden.
  for (const [spot, char, style] of [...named, ...marks]) {
    let [x, y] = plot.cellOf(spot);
    const step = x > area.x + area.width / 2 ? -1 : 1;
    while (taken.has(`${x},${y}`)) x += step;
    taken.add(`${x},${y}`);
    canvas.put(x, y, char, style);
  }
}

function drawLoads(canvas: Canvas, area: Rect, { agents, figures }: LaneSnapshot, own: Style): void {
  const loads = agents.flatMap(({ value, advisedValue }) => [-value, -advisedValue]);
  const longest = maxOf([figures.optimum, ...loads.filter(Number.isFinite)]) || 1;
  const cellsFor = (load: number): number => Math.round(Math.min(1, load / longest) * (area.width - 1));

  for (const [row, { value, advisedValue }] of agents.slice(0, area.height - 1).entries()) {
    const y = area.y + 1 + row;
    canvas.write(area.x, y, "█".repeat(cellsFor(-value)), own);
    canvas.put(area.x + cellsFor(figures.optimum), y, "┃", OPTIMUM);
    canvas.put(area.x + cellsFor(-advisedValue), y, "◆", STRONG);
  }
}

function agentColumns(agents: readonly AgentLine[], kind: "map" | "loads" | "shares"): Column[] {
  const column = (title: string, text: (line: AgentLine) => string, rest: Partial<Column> = {}): Column => ({
    title,
    cells: agents.map((line): Span => [text(line)]),
    ...rest,
  });
  const lies = agents.map(
    ({ lie }): Span =>
      lie ? [`${lie.gain > 0 ? "+" : ""}${brief(lie.gain, 3)}`, lie.gain > 0 ? ALARM : {}] : ["-", QUIET],
  );
  const when = (condition: boolean, ...columns: Column[]): Column[] => (condition ? columns : []);
  return [
    column("agent", ({ agent }) => String(agent)),
    ...when(
      agents.some(({ model }) => model !== "truthful"),
      column("model", ({ model }) => model, { shrinksTo: 13, dropOrder: 4 }),
    ),
    ...when(
      kind !== "map",
      column("gets", ({ gets }) => gets, { shrinksTo: 12, dropOrder: kind === "loads" ? 3 : undefined }),
    ),
    ...when(
      kind === "shares",
      column("advised", ({ advised }) => advised, { shrinksTo: 12, dropOrder: 5 }),
      column("optimum", ({ best }) => best, { shrinksTo: 12, dropOrder: 2 }),
    ),
    ...when(
      kind !== "map",
      column(kind === "loads" ? "load" : "value", ({ value }) => brief(Math.abs(value)), { dropOrder: 6 }),
    ),
    ...when(
      agents.some(({ payment }) => payment !== 0),
      column(kind === "loads" ? "is paid" : "pays", ({ payment }) => brief(kind === "loads" ? -payment : payment)),
    ),
    column("utility", ({ utility }) => brief(utility)),
    { title: "lie's gain", cells: lies },
    ...when(
      agents.some(({ lie }) => lie),
      column("reported", ({ lie }) => lie?.report ?? "", { shrinksTo: 14, dropOrder: 1 }),
    ),
  ];
}

/** On one line if they fit, and otherwise the scores above the ratios. */
function drawFigures(canvas: Canvas, { x, y, width }: Rect, { figures }: LaneSnapshot, own: Style): void {
  const isInexact = !figures.exact;
  const pairs: [string, string, Style][] = [
    ["score", brief(figures.score), own],
    ["advice", brief(figures.adviceScore), STRONG],
    [isInexact ? "best known" : "optimum", brief(figures.optimum), OPTIMUM],
    ["ratio", estimate(figures.ratio, isInexact), own],
    ["quality", estimate(figures.quality, isInexact), STRONG],
    ["guarantee", briefRatio(figures.guarantee), {}],
  ];
  const spans = pairs.flatMap(([name, value, style]): Span[] => [
    [`${name} `, QUIET],
    [`${value}  `, style],
  ]);
  const lines =
    spans
      .map(([text]) => text)
      .join("")
      .trimEnd().length <= width
      ? [spans]
      : [spans.slice(0, 6), spans.slice(6)];
  for (const [row, line] of lines.entries())
    line.reduce(
      (at, [text, style]) =>
        canvas.write(at, y + row, text.replace(/ +$/, ""), style) + text.length - text.trimEnd().length,
      x,
    );
}

export function drawRound(canvas: Canvas, rect: Rect, { buffer, history, info, lane, cursor }: DashboardState): void {
  const wanted = cursor ?? history.rounds - 1;
  const snapshot = buffer.at(wanted);
  const own = { ...laneStyle(lane), bold: true };
  const nearest = snapshot && snapshot.round !== wanted ? ` (the nearest kept to ${wanted})` : "";
  const title: Span[] = [
    [snapshot ? `round ${snapshot.round}` : "one round", STRONG],
    [nearest, QUIET],
    [`  ${laneMark(lane)} ${info.labels[lane]}`, own],
  ];
  const inside = inset(canvas.frame(rect, title, FRAME), 1, 0);
  if (!snapshot) {
    canvas.write(
      inside.x,
      inside.y,
      info.isReplay && history.rounds > 0
        ? "This run was saved without a trace of single rounds."
        : "No round has been played yet.",
      QUIET,
    );
    return;
  }
  const shown = snapshot.lanes[lane];
  drawFigures(canvas, inside, shown, own);
  const top = shown.agents.length + 4 <= inside.height ? 3 : 2;
  const body = { ...inside, y: inside.y + top, height: inside.height - top };
  const agents = shown.agents.slice(0, Math.max(0, body.height - 1));
  const more: Span[] =
    agents.length < info.agents ? [[`first ${agents.length} of ${counted(info.agents, "agent")}`, QUIET]] : [];
  const key = (...entries: [string, string, Style][]): Span[] =>
    entries.flatMap(([char, name, style]): Span[] => [
      [char, style],
      [` ${name}  `, QUIET],
    ]);
  let legend: Span[] = [];
  if (shown.map) {
    const tableWidth = Math.max(30, Math.floor(body.width * 0.42));
    drawMap(canvas, { ...body, width: body.width - tableWidth - 2 }, shown.map, own);
    drawGrid(canvas, { ...body, x: body.x + body.width - tableWidth, width: tableWidth }, agentColumns(agents, "map"));
    legend = key(["●", "outcome", own], ["◆", "advice", STRONG], ["✚", "optimum", OPTIMUM], ["×", "lie", ALARM]);
  } else if (info.setting === "scheduling") {
    const end = drawGrid(canvas, { ...body, width: Math.floor(body.width * 0.68) }, agentColumns(agents, "loads"));
    drawLoads(canvas, { ...body, x: end, width: body.x + body.width - end }, shown, own);
    legend = key(["█", "load", own], ["◆", "advised load", STRONG], ["┃", "optimum", OPTIMUM]);
  } else drawGrid(canvas, body, agentColumns(agents, "shares"));
  canvas.caption(rect, rect.y + rect.height - 1, [...legend, ...more]);
}
