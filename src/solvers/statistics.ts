import { maxOf, sum } from "../core/plain.js";
import { ROUNDING } from "../core/ratio.js";

/** A mean with its 95% interval. There is no interval from one value, or where one is infinite. */
export interface Estimate {
  readonly mean: number;
  readonly low: number | null;
  readonly high: number | null;
}

/** P(|T| ≤ t) for Student's t, by the finite series that a whole number of degrees of freedom allows. */
function centralMass(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  const isOdd = freedom % 2 === 1;
  let term = isOdd ? Math.cos(angle) : 1;
  let series = 0;
  for (let power = Number(isOdd); power <= freedom - 2; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}

const criticalValues = new Map<number, number>();

export function criticalT(freedom: number): number {
  const known = criticalValues.get(freedom);
  if (known !== undefined) return known;
  let [low, high] = [1.9, 13];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (centralMass(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  criticalValues.set(freedom, high);
  return high;
}

/** Whether so many wins against so many losses rule out a fair coin, by the two-sided sign test at 95%. */
export function passesSignTest(wins: number, losses: number): boolean {
  const tosses = wins + losses;
  let [tail, logTerm] = [0, -tosses * Math.LN2];
  for (let count = 0; count <= losses; count++) {
    tail += Math.exp(logTerm);
    logTerm += Math.log((tosses - count) / (count + 1));
  }
  return 2 * tail <= 0.05;
}

export function estimateMean(values: readonly number[]): Estimate {
  const infinite = values.find((value) => !Number.isFinite(value));
  if (infinite !== undefined) return { mean: infinite, low: null, high: null };
  const mean = values[0] + values.reduce((total, value) => total + (value - values[0]), 0) / values.length;
  if (values.length < 2) return { mean, low: null, high: null };
  const variance = values.reduce((total, value) => total + (value - mean) ** 2, 0) / (values.length - 1);
  const margin = criticalT(values.length - 1) * Math.sqrt(variance / values.length);
  return { mean, low: mean - margin, high: mean + margin };
}

/** Whether two figures differ by no more than rounding error. */
export const agree = (one: number, other: number): boolean =>
  one === other || Math.abs(one - other) <= ROUNDING * Math.min(Math.abs(one), Math.abs(other));

/** How well each value foretells the next, from -1 to 1. It is 0 for values that do not vary. */
export function autocorrelation(values: readonly number[]): number {
  if (values.every((value) => agree(value, values[0]))) return 0;
  const { mean } = estimateMean(values);
  const size = maxOf(values.map((value) => Math.abs(value - mean)));
  const gaps = values.map((value) => (value - mean) / size);
  return sum(gaps.slice(1).map((gap, at) => gap * gaps[at])) / sum(gaps.map((gap) => gap * gap)) || 0;
}
