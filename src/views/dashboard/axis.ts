/** The range of a plot's axis, and its ticks. */
import { maxOf, minOf } from "../../core/plain.js";
import { brief } from "../../core/text.js";
import { LEAST_TOP, ratioBottom } from "../series/scale.js";

export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly isLog?: boolean;
  readonly isWhole?: boolean;
  /** The text at a tick, in place of its number. */
  readonly label?: ((value: number) => string) | undefined;
}

export function shareAlong({ low, high, isLog }: Axis, value: number): number {
  return isLog ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** The least of 1, 2, 5, 10, 20… that is not below `rough`. */
function roundStep(rough: number): number {
  const unit = 10 ** Math.floor(Math.log10(rough));
  return unit * ([1, 2, 5].find((lead) => lead * unit >= rough * 0.99) ?? 10);
}

/** An axis that holds the values, and starts and ends at round numbers. */
export function axisAround(values: readonly number[]): Axis {
  const [least, most] = values.length > 0 ? [minOf(values), maxOf(values)] : [0, 1];
  const size = Math.max(Math.abs(least), Math.abs(most));
  const isFlat = most - least <= 1e-3 * size;
  const step = roundStep((isFlat ? size || 1 : most - least) / 5);
  const [low, high] = [Math.floor(least / step + 1e-9), Math.ceil(most / step - 1e-9)];
  return { low: low * step, high: Math.max(high, low + 1) * step };
}

const FEW_TICKS = 5;

/** Round values along an axis, about `wanted` of them. */
export function ticksOf(axis: Axis, wanted: number): number[] {
  const { low, high } = axis;
  if (axis.isLog && high / low > 5) {
    const decades = Math.log10(high / low);
    const stride = Math.ceil(decades / wanted);
    const leads = decades * 3 <= wanted + 1 ? [1, 2, 5] : decades * 2 <= wanted + 1 ? [1, 3] : [1];
    const ticks: number[] = [];
    for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power += stride)
      ticks.push(...leads.map((lead) => lead * 10 ** power));
    return ticks.filter((tick) => tick >= low && tick <= high);
  }
  const step = roundStep(Math.max((high - low) / Math.max(1, wanted), axis.isWhole ? 1 : 0));
  const first = Math.floor(low / step + 1e-9) + 1;
  const count = Math.max(0, Math.floor(high / step + 1e-9) - first + 1);
  // Two ticks may leave most of an axis without a scale.
  if (count < 2 && wanted < FEW_TICKS) return ticksOf(axis, wanted + 1);
  return [low, ...Array.from({ length: count }, (_, at) => (first + at) * step)];
}

export function tickText(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size < 1e4 || size >= 1e9) return brief(value, 4);
  return size >= 1e6 ? `${brief(value / 1e6, digits)}M` : `${brief(value / 1e3, digits)}k`;
}

/** Above this, a linear axis would flatten the ratios that matter. */
export const LOG_ABOVE = 8;

const HEADROOM = 1.04;

export function ratioAxis(values: readonly number[], isLog: boolean): Axis {
  const high = Math.min(1e290, maxOf([LEAST_TOP, ...values.filter(Number.isFinite)]));
  return { low: ratioBottom(values), high: isLog ? high ** HEADROOM : 1 + (high - 1) * HEADROOM, isLog };
}
