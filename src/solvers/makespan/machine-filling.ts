import { affordable } from "./prices.js";
import type { Problem, Schedule } from "./problem.js";

/** One machine's turn to take jobs. */
interface Turn {
  readonly machine: number;
  /** By job: its time here, and the least that it would cost on a later machine. */
  readonly times: number[];
  readonly laterPrices: number[];
  readonly laterWeight: number;
  /** The jobs still to place, longest first, and for each the prices and the best price per time from it onwards. */
  jobs: number[];
  readonly pricesFrom: number[];
  readonly densityFrom: number[];
  load: number;
}

/**
 * A search that fills one machine after another, each with jobs worth enough that the later machines can afford the
 * rest. Where machines are alike, branching on jobs learns of wasted room only at the very end; this learns at once.
 */
export class MachineFilling {
  best: Schedule;
  private limit: number;
  private stepsLeft = 0;
  private readonly turns: Turn[];
  private readonly turnOf: number[];

  constructor(
    { machines, jobs, times }: Problem,
    weights: readonly number[],
    start: Schedule,
    private readonly floor: number,
  ) {
    this.best = start;
    this.limit = start.makespan - 1;
    const all = Array.from({ length: jobs }, (_, job) => job);
    this.turnOf = all.map(() => -1);
    // Cheap machines are the slow ones: they hold few jobs, and so have the fewest ways to be filled.
    const order = [...weights.keys()].sort((a, b) => weights[a] - weights[b]);
    this.turns = order.map((machine, at) => {
      const later = order.slice(at + 1);
      // A job that no later machine can run gets a price that they cannot afford.
      const laterPrice = (job: number): number =>
        Math.min(2 * start.makespan, ...later.map((other) => weights[other] * times[job * machines + other]));
      const laterWeight = later.reduce((total, other) => total + weights[other], 0);
      const own = all.map((job) => times[job * machines + machine]);
      return {
        machine,
        times: own,
        laterPrices: all.map(laterPrice),
        laterWeight,
        jobs: all,
        pricesFrom: [...all, 0],
        densityFrom: [...all, 0],
        load: 0,
      };
    });
  }

  /** Tells whether `best` is proven optimal within this many steps. */
  run(steps: number): boolean {
    this.stepsLeft = steps;
    const [first] = this.turns;
    this.open(
      0,
      first.jobs.toSorted((a, b) => Math.min(first.times[b], this.limit) - Math.min(first.times[a], this.limit)),
    );
    return this.stepsLeft >= 0 || this.limit < this.floor;
  }

  private open(at: number, jobs: number[]): void {
    if (jobs.length === 0) {
      const makespan = Math.max(0, ...this.turns.slice(0, at).map(({ load }) => load));
      this.best = { machineOf: this.turnOf.map((turn) => this.turns[turn].machine), makespan };
      this.limit = makespan - 1;
    }
    if (jobs.length === 0 || at === this.turns.length) return;
    const turn = this.turns[at];
    turn.jobs = jobs;
    turn.pricesFrom[jobs.length] = 0;
    turn.densityFrom[jobs.length] = 0;
    for (let place = jobs.length - 1; place >= 0; place--) {
      const price = turn.laterPrices[jobs[place]];
      turn.pricesFrom[place] = turn.pricesFrom[place + 1] + price;
      turn.densityFrom[place] = Math.max(turn.densityFrom[place + 1], price / Math.max(1e-9, turn.times[jobs[place]]));
    }
    this.stepsLeft -= jobs.length;
    this.fill(at, 0, 0, 0);
  }

  /** Decides on the jobs from `first` on, given the load taken and the price passed on so far. False ends this turn. */
  private fill(at: number, first: number, load: number, passedBefore: number): boolean {
    const turn = this.turns[at];
    const { jobs, times, laterPrices, laterWeight, pricesFrom, densityFrom } = turn;
    let passed = passedBefore;
    for (let place = first; place <= jobs.length; place++) {
      const { limit } = this;
      if (--this.stepsLeft < 0 || limit < this.floor) return false;
      const mustPass = pricesFrom[place] - (limit - load + 1) * densityFrom[place];
      if (load > limit || passed + Math.max(0, mustPass) > affordable(limit) * laterWeight + 1e-13 * limit) return true;
      if (place === jobs.length) break;
      const job = jobs[place];
      if (load + times[job] <= limit) {
        this.turnOf[job] = at;
        const goesOn = this.fill(at, place + 1, load + times[job], passed);
        this.turnOf[job] = -1;
        if (!goesOn) return false;
      }
      passed += laterPrices[job];
    }
    turn.load = load;
    this.open(
      at + 1,
      jobs.filter((job) => this.turnOf[job] < 0),
    );
    // A better schedule may have left an earlier machine over the new limit.
    return this.turns.every((earlier, index) => index >= at || earlier.load <= this.limit);
  }
}
