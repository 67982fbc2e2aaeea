import { indices, listOf, zeros } from "../../../core/plain.js";
import type { Schedule } from "../problem.js";
import type { Valuation } from "./job-values.js";
import type { Budget, Knapsack } from "./knapsack.js";

/** A set of jobs that one machine can finish. */
interface Configuration {
  readonly machine: number;
  /** A bit for each job. */
  readonly jobs: bigint;
  readonly load: number;
  /** How much less it collects than the machine's best set. Over a schedule, these add up to the surplus. */
  readonly loss: number;
}

/** For each machine that is still to be given jobs, its configurations by rising loss. None of the lists is empty. */
type Choices = readonly (readonly Configuration[])[];

/** What making a configuration, and an operation on its bits, count for in the budget. */
const STEPS_TO_LIST = 100;
const STEPS_TO_COMPARE = 5;

/** No more are listed, whatever the budget, so that they fit in a few hundred megabytes. */
const MOST_CONFIGURATIONS = 2e6;

/** The configurations that lose no more than the surplus. Only these can be part of a schedule. */
function listChoices(knapsacks: readonly Knapsack[], { values, most, surplus }: Valuation, budget: Budget): Choices {
  const bits = listOf(values.length, (job) => 1n << BigInt(job));
  let count = 0;
  return knapsacks.map((knapsack, machine) => {
    const least = most[machine] - surplus;
    const list: Configuration[] = [];
    knapsack.visitSets(values, least, (jobs, value, load) => {
      list.push({ machine, jobs: jobs.reduce((set, job) => set | bits[job], 0n), load, loss: most[machine] - value });
      budget.steps = ++count > MOST_CONFIGURATIONS ? -1 : budget.steps - STEPS_TO_LIST;
      return least;
    });
    return list.sort((a, b) => a.loss - b.loss);
  });
}

/** A depth-first search for one configuration on each machine, such that every job is in just one of them. */
class Partition {
  best: Schedule | undefined;
  private limit = Infinity;
  private readonly chosen: Configuration[] = [];

  constructor(
    private readonly jobs: number,
    private readonly budget: Budget,
  ) {}

  /** `slack` is what may still be lost beyond the least loss on each machine. */
  search(choices: Choices, unplaced: bigint, slack: number): void {
    if (choices.length === 0) {
      if (unplaced === 0n) this.keepChosen();
      return;
    }
    const [fewest, ...others] = choices.toSorted((a, b) => a.length - b.length);
    const required = unplaced & ~this.jobsIn(others);
    for (const next of fewest) {
      const left = slack - (next.loss - fewest[0].loss);
      this.budget.steps -= STEPS_TO_COMPARE;
      if (left < 0 || this.budget.steps < 0) return;
      if (next.load > this.limit || (next.jobs & required) !== required) continue;
      this.chosen.push(next);
      this.searchBeside(next, others, unplaced ^ next.jobs, left);
      this.chosen.pop();
      if (this.chosen.some(({ load }) => load > this.limit)) return;
    }
  }

  /** Goes on with the configurations that share no job with `taken`. */
  private searchBeside(taken: Configuration, choices: Choices, unplaced: bigint, slack: number): void {
    const narrowed: Configuration[][] = [];
    let left = slack;
    for (const list of choices) {
      const kept: Configuration[] = [];
      for (const other of list) {
        if (other.loss - list[0].loss > left) break;
        this.budget.steps -= STEPS_TO_COMPARE;
        if (other.load <= this.limit && (other.jobs & taken.jobs) === 0n) kept.push(other);
      }
      if (kept.length === 0) return;
      left -= kept[0].loss - list[0].loss;
      narrowed.push(kept);
    }
    this.search(narrowed, unplaced, left);
  }

  private jobsIn(choices: Choices): bigint {
    let union = 0n;
    for (const list of choices) {
      for (const { jobs } of list) union |= jobs;
      this.budget.steps -= STEPS_TO_COMPARE * list.length;
    }
    return union;
  }

  private keepChosen(): void {
    const machineOf = zeros(this.jobs);
    let makespan = 0;
    for (const { machine, jobs, load } of this.chosen) {
      for (const job of indices(this.jobs)) if ((jobs >> BigInt(job)) & 1n) machineOf[job] = machine;
      makespan = Math.max(makespan, load);
    }
    this.best = { machineOf, makespan };
    this.limit = makespan - 1;
  }
}

/** The shortest schedule that fits the knapsacks, if there is one. If the budget runs out, the shortest one met. */
export function shortestPartition(
  knapsacks: readonly Knapsack[],
  valuation: Valuation,
  budget: Budget,
): Schedule | undefined {
  if (valuation.surplus < 0) return undefined;
  const choices = listChoices(knapsacks, valuation, budget);
  if (budget.steps < 0) return undefined;
  const jobs = valuation.values.length;
  const partition = new Partition(jobs, budget);
  partition.search(choices, (1n << BigInt(jobs)) - 1n, valuation.surplus);
  return partition.best;
}
