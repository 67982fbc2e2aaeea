import { setImmediate as nextTurn } from "node:timers/promises";
// The same class as from rxjs's index, which takes ten times as long to load.
import { Observable } from "rxjs/internal/Observable";
import type { MaybePromise } from "../core/plain.js";
import { stream } from "../core/random.js";
import { AdviceSource } from "./advice.js";
import type { LaneRound, SimulationEvent } from "./events.js";
import { type Emit, Lane } from "./lane.js";
import { closePlan, type Plan } from "./plan.js";

export interface Controls {
  /** Awaited before each round. An Observable has no back-pressure, so this is how to pause or pace a run. */
  readonly gate?: ((round: number) => MaybePromise<void>) | undefined;
  /** Ends the run after the current round, with an `end` event that says it is incomplete. */
  readonly signal?: AbortSignal | undefined;
}

/** The longest that the loop keeps timers, signals and messages waiting, a slow round aside. */
const TURN_MS = 15;

async function play(plan: Plan, { gate, signal }: Controls, emit: Emit, isUnheard: () => boolean): Promise<void> {
  const { setting } = plan.instances;
  const desk = new AdviceSource(plan);
  const commonAdvisor = desk.learns ? undefined : await desk.createAdvisor();
  const lanes: Lane[] = [];
  for (const lane of plan.lanes) lanes.push(await Lane.open(plan, lane, desk, commonAdvisor));
  const { name, agents, context } = setting;
  emit({
    type: "start",
    setting: name,
    agents,
    context,
    rounds: plan.rounds,
    mechanisms: plan.lanes.map(({ label }) => label),
  });

  let round = 0;
  let turnEnds = performance.now() + TURN_MS;
  for (; round < plan.rounds; round++) {
    if (performance.now() > turnEnds) {
      await nextTurn();
      turnEnds = performance.now() + TURN_MS;
    }
    await gate?.(round);
    if (signal?.aborted || isUnheard()) break;

    const instance = await plan.instances.next(round);
    const { types } = instance;
    emit({ type: "instance", round, types });
    desk.advance(round);
    const streamFor = (purpose: string) => stream(plan.seed, purpose, round);
    const common = commonAdvisor && (await desk.ask(commonAdvisor, round, instance, [], streamFor));
    const stage = { round, instance, common, optimum: await setting.optimum(types) };

    const played: LaneRound[] = [];
    for (const lane of lanes) played.push(await lane.play(stage, emit));
    const states = lanes.map(({ state }) => state);
    const summarize = () => lanes.map((lane, index) => lane.summarize(states[index]));
    emit({ type: "round", round, types, optimum: stage.optimum.outcome, lanes: played, summarize });
  }
  const mechanisms = lanes.map((lane) => lane.summarize(lane.state));
  emit({ type: "end", rounds: round, complete: round === plan.rounds, mechanisms });
}

/** The events of a run. A plan holds state, so each subscription asks for one of its own, and closes it. */
export function playPlan(makePlan: () => MaybePromise<Plan>, controls: Controls = {}): Observable<SimulationEvent> {
  return new Observable<SimulationEvent>((subscriber) => {
    const run = async (): Promise<void> => {
      const plan = await makePlan();
      try {
        await play(
          plan,
          controls,
          (event) => subscriber.next(event),
          () => subscriber.closed,
        );
      } finally {
        await closePlan(plan);
      }
    };
    run().then(
      () => subscriber.complete(),
      (error) => subscriber.error(error),
    );
  });
}
