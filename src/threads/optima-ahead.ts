/**
 * Finds the optima of coming rounds on threads. A second copy of the plan draws those rounds and asks its own advisors,
 * to learn which optima they will need. The run takes an answer only for the very same types, so a wrong guess, as
 * after a turn of the knob, costs time and changes no result.
 */

import { isSame, mapInTurn, memoize } from "../core/plain.js";
import { type Overrides, overridesAt } from "../core/schedule.js";
import type { Optimum, Setting } from "../core/setting.js";
import { AdviceSource } from "../engine/advice.js";
import type { Types } from "../engine/instances.js";
import { LiveAdvisor, questionFor } from "../engine/live-advisor.js";
import { type Plan, withMembers } from "../engine/plan.js";
import type { Loaded } from "../scenario/load.js";
import { openInstances } from "../scenario/prepare.js";
import type { OptimumTask } from "./optimum-thread.js";
import { ThreadPool } from "./pool.js";

interface Order {
  /** The round that is expected to need it. */
  readonly round: number;
  readonly types: Types;
  readonly answer: Promise<Optimum<unknown> | undefined>;
}

/** So that no thread is idle while the run waits for one slow optimum. */
const ROUNDS_AHEAD_PER_THREAD = 2;

export class OptimaAhead {
  private readonly pool: ThreadPool<OptimumTask, Optimum<unknown>>;
  private orders: Order[] = [];
  /** The next round that the copy of the plan draws. */
  private drawn = 0;

  private constructor(
    private readonly loaded: Loaded,
    private readonly copy: Plan,
    private readonly advisors: readonly LiveAdvisor[],
    private readonly threads: number,
  ) {
    this.pool = new ThreadPool("dist/src/threads/optimum-thread.js", threads);
  }

  static async open(plan: Plan, loaded: Loaded, threads: number): Promise<OptimaAhead> {
    // A generator moves on with each round that it draws. Given types and data files can be shared.
    const copy = loaded.instances.kind === "generator" ? { ...plan, ...(await openInstances(loaded)) } : plan;
    // What a learning advisor will say depends on rounds that have not been played.
    const foreseeable = withMembers(copy.advisors).filter(({ model }) => !model.learns && !model.isPlugin);
    const advisors = await mapInTurn(foreseeable, (advisor) => LiveAdvisor.open(new AdviceSource(advisor, copy)));
    return new OptimaAhead(loaded, copy, advisors, threads);
  }

  /** The setting for the run itself. It takes each optimum from the threads if it was ordered there. */
  readonly served = memoize(
    (setting: Setting): Setting => ({
      ...setting,
      optimum: memoize(async (types) => (await this.orderFor(types)?.answer) ?? setting.optimum(types)),
    }),
  );

  /** Orders the optima of the rounds from `now` on. `overrides` are the changes that hold now. */
  async lookFrom(now: number, overrides: Overrides | undefined): Promise<void> {
    const { copy, advisors } = this;
    this.orders = this.orders.filter(({ round }) => round >= now);
    const coming = copy.changes.filter(({ round }) => round > now);
    for (const end = Math.min(copy.rounds, now + ROUNDS_AHEAD_PER_THREAD * this.threads); this.drawn < end; ) {
      const round = this.drawn++;
      const set = round < now ? overridesAt(copy.changes, round) : { ...overrides, ...overridesAt(coming, round) };
      const drawn = await copy.instances.next(round, set);
      if (round < now) continue;
      const instance = { ...drawn, setting: this.ordering(drawn.setting) };
      const question = questionFor(copy, round, instance, set);
      // Only the orders that these place are of use. If one fails, so will the run when it gets there.
      Promise.allSettled([
        ...advisors.map(async (advisor) => advisor.ask(question)),
        instance.setting.optimum(drawn.types),
      ]);
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  /** The setting for the copy. It orders each optimum from the threads. */
  private readonly ordering = memoize(
    (setting: Setting): Setting => ({
      ...setting,
      optimum: memoize(async (types) => {
        const shape = { agents: setting.agents, size: setting.size, options: this.loaded.options };
        const answer = this.pool.attempt({ setting: setting.name, shape, types });
        this.orders.push({ round: this.drawn - 1, types, answer });
        return (await answer) ?? Promise.reject(new Error("the thread gave no optimum"));
      }),
    }),
  );

  private orderFor(types: Types): Order | undefined {
    return this.orders.find((order) => isSame(order.types, types));
  }
}
