/**
 * Shares the built-in lanes of a stress test with other threads. This one takes lanes from the first on, and the others
 * from the last back, so it never waits for them to start. Each lane's search has its own stream, and shares nothing.
 */

import { listOf } from "../../core/plain.js";
import type { Loaded } from "../../scenario/load.js";
import { ThreadPool } from "../../threads/pool.js";
import { hasBuiltInSetting } from "../../threads/workers.js";
import type { Sample } from "./case.js";
import type { LaneSearch } from "./lane-search.js";
import type { StressFinding } from "./stress-lane.js";
import { claimLane, type StressTask } from "./stress-task.js";

/** With less work than this in all, a search ends before threads would have started and warmed up. */
const WORTHWHILE_CALLS = 300_000;

/** Each thread holds a copy of the samples, so with more agents than this, memory matters more than time. */
const MOST_AGENTS = 100_000;

export class StressThreads {
  private readonly lanes: Loaded["lanes"];
  private readonly helpers: number;
  private readonly claims: Int32Array;
  private readonly pool: ThreadPool<StressTask, StressFinding[]>;
  private answers: Promise<StressFinding[] | undefined>[] | undefined;

  constructor(
    private readonly loaded: Loaded,
    private readonly budget: number,
    workers: number,
  ) {
    // The lanes of a domain share its optima, and are soon done.
    const isShareable = hasBuiltInSetting(loaded) && !loaded.scenario.domain;
    this.lanes = isShareable ? loaded.lanes.filter(({ mechanism }) => !mechanism.isPlugin) : [];
    const isWorthwhile = this.lanes.length * budget >= WORTHWHILE_CALLS;
    this.helpers = isWorthwhile ? Math.min(workers - 1, this.lanes.length, loaded.lanes.length - 1) : 0;
    this.claims = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * this.lanes.length));
    this.pool = new ThreadPool("dist/src/analysis/search/stress-task.js", this.helpers);
  }

  /** Nothing for a lane that is to be searched in place. The first call sets the other threads going. */
  async findingOf({ lane, samples }: LaneSearch): Promise<StressFinding | undefined> {
    if (this.helpers === 0 || samples.some(({ types }) => types.length > MOST_AGENTS)) return undefined;
    if (!this.answers) {
      // A search does not return to the event loop, so the tasks must be on their way before it begins.
      await this.pool.start();
      const task = this.taskWith(samples);
      this.answers = listOf(this.helpers, () => this.pool.attempt(task));
    }
    const index = this.lanes.indexOf(lane);
    if (index < 0 || claimLane(this.claims, index)) return undefined;
    return (await Promise.all(this.answers)).flat().find((finding) => finding?.mechanism === lane.label);
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private taskWith(samples: readonly Sample[]): StressTask {
    const mechanisms = this.lanes.map(({ written, label }) => ({ ...written, label }));
    return {
      scenario: { ...this.loaded.scenario, mechanisms, sweep: undefined },
      samples: samples.map(({ setting: { agents, size }, ...sample }) => ({ ...sample, agents, size })),
      budget: this.budget,
      claims: this.claims,
    };
  }
}
