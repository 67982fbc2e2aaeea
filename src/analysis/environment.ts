/** Lets a program play some of a scenario's agents, a round at a time. */

import { type BidderModel, type BidRequest, type Budget, createTruthful } from "../core/bidder.js";
import { InputError, within } from "../core/errors.js";
import { check, NO_PARAMS, z } from "../core/params.js";
import { copyOf, listOf, maxOf } from "../core/plain.js";
import { difference } from "../core/ratio.js";
import { readRecord, unexpected } from "../core/read.js";
import type { LaneRound } from "../engine/events.js";
import { settingsOf } from "../engine/instances.js";
import { closePlan, type Plan } from "../engine/plan.js";
import { Run } from "../engine/run.js";
import { readReport } from "../plugins/bidder.js";
import { type LoadOptions, openScenario, type ScenarioSource } from "../scenario/load.js";
import { prepare } from "../scenario/prepare.js";
import type { InlineScenario } from "../scenario/shape.js";

/** What an agent knows before it reports. */
interface AgentObservation {
  readonly round: number;
  readonly type: unknown;
  readonly advice: unknown;
  readonly context?: unknown;
  readonly budget?: Budget;
}

type ByAgent<V> = Record<string, V>;

interface StepResult {
  /** Those of the next round. There are none once the run is done. */
  readonly observations: ByAgent<AgentObservation>;
  /** Each agent's utility in the round that was played. */
  readonly rewards: ByAgent<number>;
  readonly done: boolean;
}

/** A scenario's first lane, in which some agents wait for a program's reports. Await each call before the next. */
export interface Environment {
  /** Starts a run. Without a seed, the first has the scenario's, and each later one the seed after the last. */
  reset(options?: { readonly seed?: number | undefined }): Promise<Pick<StepResult, "observations">>;
  /** Plays a round with a report for each agent that has an observation. A refused report leaves the round unplayed. */
  step(reports: Readonly<ByAgent<unknown>>): Promise<StepResult>;
  /** Ends any processes that the scenario started. */
  close(): Promise<void>;
}

/** The options of `environment`. */
export interface EnvironmentOptions extends LoadOptions {
  /** The agents that the program plays; by default agent 0. The others play as the scenario says. */
  readonly agents?: readonly number[] | undefined;
}

const TRUTHFUL = { model: { name: "truthful", about: "", params: NO_PARAMS, create: createTruthful }, params: {} };

/** The plan's first lane, with `model` in the place of these agents' own. */
function planWith(plan: Plan, agents: readonly number[], model: BidderModel): Plan {
  const count = maxOf(settingsOf(plan.instances).map((setting) => setting.agents));
  if (maxOf(agents) >= count) throw unexpected(`agents from 0 to ${count - 1}`, maxOf(agents), ["agents"]);
  const seated = plan.bidders.flatMap((group) => listOf(group.count, () => group));
  const bidders = listOf(Math.max(seated.length, maxOf(agents) + 1), (agent) => ({
    ...(agents.includes(agent) ? { model, params: {} } : (seated.at(agent) ?? TRUTHFUL)),
    count: 1,
  }));
  return { ...plan, bidders, lanes: plan.lanes.slice(0, 1) };
}

interface Waiting {
  readonly request: BidRequest;
  answer(report: unknown): void;
}

/** One run. Its rounds are the engine's own, each held up where the program's agents are asked to bid. */
class Session {
  private waiting: Waiting[] = [];
  private onAsked = (): void => undefined;
  private playing: Promise<void> = Promise.resolve();
  private played: LaneRound | undefined;

  readonly model: BidderModel = {
    name: "program",
    about: "",
    params: NO_PARAMS,
    bidsAtOnce: true,
    create: () => ({
      bid: (request) =>
        new Promise((answer) => {
          this.waiting.push({ request, answer });
          this.onAsked();
        }),
    }),
  };

  /** Plays on until the program is asked for reports, which a period that lacks its agents does not do. */
  async advance(run: Run): Promise<ByAgent<AgentObservation>> {
    while (this.waiting.length === 0 && !run.isOver) {
      const asked = new Promise<void>((resolve) => {
        this.onAsked = resolve;
      });
      this.playing = run.playRound((event) => {
        if (event.type === "round") [this.played] = event.lanes;
      }, []);
      await Promise.race([asked, this.playing]);
    }
    return Object.fromEntries(
      this.waiting.map(({ request: { agent, round, type, advice, context, budget } }) => [
        agent,
        copyOf({ round, type, advice, ...(context !== undefined && { context }), ...(budget && { budget }) }),
      ]),
    );
  }

  /** Throws an input error unless the reports can be made. */
  read(raw: unknown): unknown[] {
    if (this.waiting.length === 0) throw new InputError("the run is done; reset to start another");
    const stated = readRecord(
      raw,
      "a report for each agent, by its number",
      this.waiting.map(({ request }) => String(request.agent)),
    );
    return this.waiting.map(({ request }) =>
      within([String(request.agent)], () => readReport(request, copyOf(stated[request.agent]))),
    );
  }

  async play(reports: readonly unknown[]): Promise<ByAgent<number>> {
    const asked = this.waiting.splice(0);
    for (const [at, { answer }] of asked.entries()) answer(reports[at]);
    await this.playing;
    const { values = [], payments = [] } = this.played ?? {};
    return Object.fromEntries(
      asked.map(({ request: { agent } }) => [agent, difference(values[agent], payments[agent])]),
    );
  }
}

const AGENTS = z.object({ agents: z.array(z.int().min(0)).min(1).default([0]) });
const RESET = z.strictObject({ seed: z.int().nullish() });

/**
 * Opens a scenario for a program to play agents in, as in reinforcement learning. It writes no file.
 *
 * @example
 * const market = await environment({ setting: "single-item", mechanisms: ["first-price"] }, { agents: [0] });
 * const { observations } = await market.reset({ seed: 3 });
 * const { rewards } = await market.step({ 0: Number(observations[0].type) / 2 });
 * await market.close();
 */
export async function environment(
  scenario: ScenarioSource | InlineScenario,
  options: EnvironmentOptions = {},
): Promise<Environment> {
  const { agents } = check(AGENTS, options);
  const loaded = await openScenario(scenario, options);
  let live: { plan: Plan; run?: Run; session: Session } | undefined;
  let nextSeed = loaded.scenario.seed;

  async function close(): Promise<void> {
    const ended = live;
    live = undefined;
    if (ended) await closePlan(ended.plan);
  }
  /** After a failure a run cannot go on. */
  const orClose = <V>(work: Promise<V>): Promise<V> =>
    work.catch((error) => close().then(() => Promise.reject(loaded.locate(error))));

  async function start(seed: number): Promise<Pick<StepResult, "observations">> {
    const session = new Session();
    live = { session, plan: await prepare({ ...loaded, scenario: { ...loaded.scenario, seed } }) };
    live.run = await Run.open(planWith(live.plan, agents, session.model));
    return { observations: await session.advance(live.run) };
  }

  // Faults of the scenario show at once, and not as the answer to a first reset.
  const trial = await prepare(loaded);
  await Promise.resolve()
    .then(() => planWith(trial, agents, new Session().model))
    .finally(() => closePlan(trial));

  return {
    async reset(raw = {}) {
      const seed = check(RESET, raw).seed ?? nextSeed;
      nextSeed = seed + 1;
      await close();
      return orClose(start(seed));
    },
    async step(raw) {
      const { session, run } = live ?? {};
      if (!session || !run) throw new InputError("no run is under way; reset to start one");
      const rewards = await orClose(session.play(session.read(raw)));
      const observations = await orClose(session.advance(run));
      return { observations, rewards, done: Object.keys(observations).length === 0 };
    },
    close,
  };
}
