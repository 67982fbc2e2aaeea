/** Searches the built-in lanes of a stress test on threads. Each lane's search has its own stream, and shares nothing. */
import type { Loaded } from "../../scenario/load.js";
import { hasBuiltInSetting, ThreadPool } from "../../scenario/threads.js";
import type { StressFinding } from "../stress.js";
import type { LaneSearch } from "./lane-search.js";
import type { StressTask } from "./stress-task.js";

/** With less work than this in all, a search ends before threads would have started and warmed up. */
const WORTHWHILE_CALLS = 300_000;

/** Each thread holds a copy of the samples, so with more agents than this, memory matters more than time. */
const MOST_AGENTS = 100_000;

export class StressThreads {
  private readonly lanes: Loaded["lanes"];
  private readonly pool: ThreadPool<StressTask, StressFinding>;
  private findings: Promise<StressFinding | undefined>[] | undefined;

  constructor(
    private readonly loaded: Loaded,
    private readonly budget: number,
    workers: number,
  ) {
    // The lanes of a domain share its optima, and are soon done.
    const isShareable = hasBuiltInSetting(loaded) && !loaded.scenario.domain;
    const builtIn = isShareable ? loaded.lanes.filter(({ mechanism }) => !mechanism.isPlugin) : [];
    const threads = Math.min(workers, builtIn.length);
    this.lanes = threads > 1 && builtIn.length * budget >= WORTHWHILE_CALLS ? builtIn : [];
    this.pool = new ThreadPool("dist/src/analysis/search/stress-task.js", threads);
  }

  /** Nothing for a lane that is to be searched in place. The first call sets all the others going too. */
  async findingOf({ lane, samples }: LaneSearch): Promise<StressFinding | undefined> {
    if (!this.lanes.includes(lane) || samples.some(({ types }) => types.length > MOST_AGENTS)) return undefined;
    const { loaded, budget } = this;
    this.findings ??= this.lanes.map(({ written, label }) =>
      this.pool.run({
        scenario: { ...loaded.scenario, mechanisms: [{ ...written, label }], sweep: undefined },
        samples: samples.map(({ setting: { agents, size }, ...sample }) => ({ ...sample, agents, size })),
        budget,
      }),
    );
    return this.findings[this.lanes.indexOf(lane)];
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
