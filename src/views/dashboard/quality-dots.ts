/** Each round of the selected lane, as a dot against the quality of its advice. */

import { usualTop } from "../series/scale.js";
import type { Dot } from "../series/scatter.js";
import { boundCurve } from "../series/scatter.js";
import { heightsOf } from "../series/trend.js";
import { fitLabels } from "../text/labels.js";
import { LOG_ABOVE, ratioAxis } from "./axis.js";
import type { Canvas, Rect } from "./canvas.js";
import { below } from "./canvas.js";
import { Plot } from "./plot.js";
import type { FrameData } from "./state.js";
import { FRAME, GUARANTEE, laneMark, laneStyle, QUIET, STRONG } from "./theme.js";

export function drawQualityDots(canvas: Canvas, rect: Rect, data: FrameData): void {
  const { lane, showsGuarantee, history, info } = data;
  const own = laneStyle(lane);
  const name = `${laneMark(lane)} ${fitLabels(info.labels, rect.width - 6)[lane]}`;
  const inside = canvas.frame(rect, [[name, { ...own, bold: true }]], FRAME);
  const { dots } = history.lanes[lane].byQuality;
  const [right, top] = [usualTop(dots, "x"), usualTop(dots, "ratio")];
  const isLog = data.isLog ?? Math.max(right, top) > LOG_ABOVE;
  const usual = dots.filter(({ x }) => x <= right);
  const curve = showsGuarantee ? boundCurve(usual, ({ guarantee }) => guarantee) : [];
  const across = ratioAxis(
    usual.map(({ x }) => x),
    isLog,
  );
  const up = ratioAxis([...heightsOf([curve]), ...dots.map(({ ratio }) => Math.min(ratio, top))], isLog);
  canvas.write(inside.x + 1, inside.y, "↑ each round's ratio", QUIET);
  const plot = Plot.withAxes(canvas, below(inside, 1), across, up);
  plot.line(curve, { style: GUARANTEE, char: "." });
  const isInside = ({ x, ratio }: Dot): boolean => x <= across.high && ratio <= up.high;
  for (const { x, ratio } of dots.filter(isInside)) plot.dot([x, ratio], { style: own, char: "o" });
  for (const { x, ratio } of dots.filter((dot) => !isInside(dot)))
    plot.mark([x, ratio], x + ratio === Infinity ? "∞" : ratio > up.high ? "▲" : "▸", own);
  if (curve.length > 0) plot.mark(curve[curve.length - 1], "g", { ...GUARANTEE, bold: true });
  else if (showsGuarantee && dots.length > 0)
    canvas.write(plot.area.x + 1, plot.area.y, "no guarantee", STRONG, plot.area.width - 1);
  canvas.footnote(rect, [[[isLog ? "quality → (both log)" : "advice quality →", QUIET]]]);
}
