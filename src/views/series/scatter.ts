import type { Position } from "../../core/picture.js";

/** A guarantee is drawn up to this many times the worst ratio, so that the ratios keep their shape. */
export const MOST_BOUND_HEIGHT = 3;

export interface Dot {
  readonly x: number;
  readonly ratio: number;
  readonly guarantee: number | null;
  /** How many rounds it stands for. */
  rounds: number;
}

/** Keeps one round, the worst, in each cell of a grid that coarsens as it fills; outliers are never lost. */
export class Scatter {
  private cells = new Map<number, Dot>();
  private cellsPerDoubling = 256;

  constructor(private readonly capacity: number) {}

  add(x: number, ratio: number, guarantee: number | null, count = 1): void {
    const step = (value: number): number => Math.floor(Math.min(Math.log2(1 + value), 1025) * this.cellsPerDoubling);
    const key = step(x) * 2 ** 19 + step(ratio);
    const kept = this.cells.get(key);
    if (kept && kept.ratio >= ratio) kept.rounds += count;
    else this.cells.set(key, { x, ratio, guarantee, rounds: count + (kept?.rounds ?? 0) });
    if (this.cells.size <= this.capacity) return;
    const { dots } = this;
    this.cells = new Map();
    this.cellsPerDoubling /= Math.SQRT2;
    for (const dot of dots) this.add(dot.x, dot.ratio, dot.guarantee, dot.rounds);
  }

  get dots(): Dot[] {
    return [...this.cells.values()];
  }
}

/** The loosest finite bound up to each dot. Adaptive trust has a bound for each value, and the loosest holds for all. */
export function boundCurve(dots: readonly Dot[], boundAt: (dot: Dot) => number | null): Position[] {
  const curve: Position[] = [];
  for (const dot of dots.filter(({ x }) => x < Infinity).sort((a, b) => a.x - b.x)) {
    const bound = boundAt(dot) ?? Infinity;
    if (bound < Infinity) curve.push([dot.x, Math.max(bound, curve.at(-1)?.[1] ?? 1)]);
  }
  return curve;
}
