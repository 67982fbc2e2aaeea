/** The steps that a search may still take. Once they are negative, whatever it found is incomplete. */
export interface Budget {
  steps: number;
}

/** Is given a set of jobs, which it must copy to keep. Returns the least value of interest from now on. */
type Visitor = (jobs: readonly number[], value: number, load: number) => number;

/** One machine as a knapsack: which of its usable jobs can it finish together within `limit`? */
export class Knapsack {
  constructor(
    private readonly usable: number[],
    /** By job. */
    private readonly times: readonly number[],
    private readonly limit: number,
    private readonly budget: Budget,
  ) {}

  /** Visits every set that fits and is worth at least `least`. The jobs' values are positive whole numbers. */
  visitSets(values: readonly number[], least: number, visit: Visitor): void {
    const { usable, times, limit, budget } = this;
    this.sortByDensity(values);
    const chosen: number[] = [];
    let threshold = least;
    const extend = (first: number, room: number, value: number): void => {
      if (value >= threshold) threshold = visit(chosen, value, limit - room);
      for (let place = first; place < usable.length && --budget.steps >= 0; place++) {
        const job = usable[place];
        if (times[job] > room) continue;
        // Values are whole, so a half covers any rounding in the bound.
        if (value + this.fractionalBound(values, place, room) + 0.5 < threshold) return;
        chosen.push(job);
        extend(place + 1, room - times[job], value + values[job]);
        chosen.pop();
      }
    };
    extend(0, limit, 0);
  }

  /** By insertion, because the order changes little between two calls. */
  private sortByDensity(values: readonly number[]): void {
    const { usable, times } = this;
    for (let next = 1; next < usable.length; next++) {
      const job = usable[next];
      const density = values[job] / times[job];
      let place = next;
      for (; place > 0 && values[usable[place - 1]] / times[usable[place - 1]] < density; place--)
        usable[place] = usable[place - 1];
      usable[place] = job;
      this.budget.steps -= 1 + next - place;
    }
  }

  /** Dantzig's bound: what the jobs from `first` on could add if one of them might be cut to fit. */
  private fractionalBound(values: readonly number[], first: number, room: number): number {
    const { usable, times } = this;
    let value = 0;
    let left = room;
    let place = first;
    for (; place < usable.length && times[usable[place]] <= left; place++) {
      value += values[usable[place]];
      left -= times[usable[place]];
    }
    this.budget.steps -= place - first;
    return place < usable.length ? value + (left * values[usable[place]]) / times[usable[place]] : value;
  }
}
