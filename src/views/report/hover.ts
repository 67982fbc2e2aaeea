/**
 * Values on hover, with no script. Vega writes a mark's description as an attribute, and here it becomes the mark's
 * SVG title, which browsers show as a tooltip.
 */
import { maxOf, minOf } from "../../core/plain.js";
import { brief, printable } from "../../core/text.js";
import type { AxisPlan, Point } from "./chart-parts.js";

export const withTooltips = (svg: string): string =>
  svg.replace(
    /<(path|line|text) aria-label="([^"]*)" role="[^"]*" aria-roledescription="[^"]*"([^>]*)\/>/g,
    (_, tag, text, rest) => `<${tag} class="hover"${rest}><title>${text}</title></${tag}>`,
  );

/** A line is read at no more places than this, which keeps the page small. */
const MOST_BANDS = 64;

const valueOn = (axis: AxisPlan, value: number): string =>
  axis.nameAt?.(value) ?? axis.names?.[Math.round(value)] ?? (axis.isWhole ? String(Math.round(value)) : brief(value));

const reading = (axis: AxisPlan, value: number): string => `${axis.title} ${valueOn(axis, value)}`.trim();

export function dotText({ x, y, low, high }: Point, across: AxisPlan, up: AxisPlan): string {
  const interval = typeof low === "number" && typeof high === "number" ? ` (${brief(low)} to ${brief(high)})` : "";
  return printable(`${reading(across, x)}, ${y === null ? "" : reading(up, y)}${interval}`);
}

/** Invisible vertical bands that cover a line chart. Each one's tooltip gives the value of every line there. */
export function hoverBands(points: readonly Point[], across: AxisPlan): { x: number; end: number; hover: string }[] {
  const drawn = points.filter(({ y }) => y !== null);
  const all = [...new Set(drawn.map(({ x }) => x))].sort((a, b) => a - b);
  const stride = Math.ceil(all.length / MOST_BANDS);
  const places = all.filter((_, at) => at % stride === 0);
  return places.map((place, at) => {
    const values = drawn.filter(({ x }) => x === place).map(({ series, y }) => `${series}: ${brief(y)}`);
    return {
      x: at === 0 ? minOf(all) : (places[at - 1] + place) / 2,
      end: at === places.length - 1 ? maxOf(all) : (place + places[at + 1]) / 2,
      hover: [reading(across, place), ...values].map(printable).join("\n"),
    };
  });
}
