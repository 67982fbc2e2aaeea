/** A run of any length in bounded memory, for charts. */
import type { Measures } from "../engine/events.js";

const TRACKED = ["ratio", "quality", "guarantee", "welfare", "revenue", "utility", "trust", "maxGain"] as const;

export type Tracked = (typeof TRACKED)[number];

/** One figure over a stretch of rounds. Infinite values are counted apart, so that one cannot swamp the rest. */
export class Stretch {
  count = 0;
  sum = 0;
  /** The largest finite value: a spike survives however far the history is thinned. */
  peak = -Infinity;
  infinite = 0;
  private infinity = 0;

  add(value: number | null): void {
    if (value === null) return;
    if (Number.isFinite(value)) {
      this.count++;
      this.sum += value;
      if (value > this.peak) this.peak = value;
    } else {
      this.infinite++;
      this.infinity = value;
    }
  }

  absorb(other: Stretch): this {
    this.count += other.count;
    this.sum += other.sum;
    this.peak = Math.max(this.peak, other.peak);
    this.infinite += other.infinite;
    this.infinity ||= other.infinity;
    return this;
  }

  get finiteMean(): number | null {
    return this.count > 0 ? this.sum / this.count : null;
  }

  get mean(): number | null {
    return this.infinity || this.finiteMean;
  }

  get worst(): number | null {
    return this.infinity > 0 ? Infinity : this.count > 0 ? this.peak : null;
  }
}

export const merged = (stretches: readonly Stretch[]): Stretch =>
  stretches.reduce((all, one) => all.absorb(one), new Stretch());

export interface Dot {
  readonly x: number;
  readonly ratio: number;
  readonly guarantee: number | null;
}

/** Keeps one round, the worst, in each cell of a grid that coarsens as it fills; outliers are never lost. */
class Scatter {
  private cells = new Map<number, Dot>();
  private cellsPerDoubling = 256;

  constructor(private readonly capacity: number) {}

  add(x: number, ratio: number, guarantee: number | null): void {
    const step = (value: number): number => Math.floor(Math.min(Math.log2(1 + value), 1025) * this.cellsPerDoubling);
    const key = step(x) * 2 ** 19 + step(ratio);
    const kept = this.cells.get(key);
    if (kept && kept.ratio >= ratio) return;
    this.cells.set(key, { x, ratio, guarantee });
    if (this.cells.size <= this.capacity) return;
    const { dots } = this;
    this.cells = new Map();
    this.cellsPerDoubling /= Math.SQRT2;
    for (const dot of dots) this.add(dot.x, dot.ratio, dot.guarantee);
  }

  get dots(): Dot[] {
    return [...this.cells.values()];
  }
}

/** Bands of quality, eight to a doubling, within which a lane's ratio is averaged. */
const BANDS_PER_DOUBLING = 8;

export interface Band {
  readonly quality: Stretch;
  readonly ratio: Stretch;
}

export class LaneHistory {
  /** For each figure, a stretch for each `History.width` rounds. */
  readonly series: Record<Tracked, Stretch[]> = {
    ratio: [],
    quality: [],
    guarantee: [],
    welfare: [],
    revenue: [],
    utility: [],
    trust: [],
    maxGain: [],
  };
  readonly byQuality: Scatter;
  readonly byError: Scatter;
  readonly bands = new Map<number, Band>();
  deviators = 0;
  violations = 0;
  checkedRounds = 0;
  inexact = 0;
  latest: Measures | undefined;

  constructor(dots: number) {
    this.byQuality = new Scatter(dots);
    this.byError = new Scatter(dots);
  }

  add(row: Measures, bucket: number): void {
    for (const key of TRACKED) {
      const series = this.series[key];
      if (series.length === bucket) series.push(new Stretch());
      series[bucket].add(row[key]);
    }
    this.byQuality.add(row.quality, row.ratio, row.guarantee);
    if (row.predictionError !== null) this.byError.add(row.predictionError, row.ratio, row.guarantee);
    const key = Math.floor(Math.log2(row.quality) * BANDS_PER_DOUBLING);
    const band = this.bands.get(key) ?? { quality: new Stretch(), ratio: new Stretch() };
    band.quality.add(row.quality);
    band.ratio.add(row.ratio);
    this.bands.set(key, band);
    this.deviators += row.deviators;
    this.violations += Number(row.withinGuarantee === false);
    this.checkedRounds += Number(row.withinGuarantee !== null);
    this.inexact += Number(!row.exact);
    this.latest = row;
  }

  overall(key: Tracked): Stretch {
    return merged(this.series[key]);
  }

  halve(): void {
    for (const key of TRACKED) {
      this.series[key] = this.series[key].flatMap((stretch, at, all) =>
        at % 2 === 0 ? [stretch.absorb(all[at + 1])] : [],
      );
    }
  }
}

export class History {
  readonly lanes: LaneHistory[];
  rounds = 0;
  /** How many rounds each stretch holds. It doubles whenever the history is full. */
  width = 1;

  /** `capacity` must be even. */
  constructor(
    laneCount: number,
    private readonly capacity = 1024,
    dots = 3000,
  ) {
    this.lanes = Array.from({ length: laneCount }, () => new LaneHistory(dots));
  }

  /** Adds a round: a row for each lane. */
  add(rows: readonly Measures[]): void {
    if (this.rounds === this.capacity * this.width) {
      for (const lane of this.lanes) lane.halve();
      this.width *= 2;
    }
    const bucket = Math.floor(this.rounds / this.width);
    for (const [index, row] of rows.entries()) this.lanes[index].add(row, bucket);
    this.rounds++;
  }
}
