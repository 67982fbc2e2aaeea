/** One figure over a stretch of rounds. Infinite values are counted apart, so that one cannot swamp the rest. */
export class Stretch {
  count = 0;
  sum = 0;
  /** The largest finite value: a spike survives however far the history is thinned. */
  peak = -Infinity;
  infinite = 0;
  private infinity = 0;

  static ofZeros(count: number): Stretch {
    return Object.assign(new Stretch(), count > 0 && { count, peak: 0 });
  }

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

/** Joins the stretches in pairs. It uses them up. */
export const halved = (stretches: readonly Stretch[]): Stretch[] =>
  stretches.flatMap((stretch, at) => (at % 2 === 0 ? [stretch.absorb(stretches[at + 1] ?? new Stretch())] : []));
