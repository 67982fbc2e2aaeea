import type { Advisor } from "../core/advisor.js";
import { seedFor, stream } from "../core/random.js";
import type { Overrides } from "../core/schedule.js";
import { AdviceSource, type KnobTurn } from "./advice.js";
import type { EndEvent, LaneRound, StartEvent } from "./events.js";
import { type Emit, Lane } from "./lane.js";
import type { Plan } from "./plan.js";

/** In this many first rounds, a search tries to beat the optimum that a user's setting gives. */
const CHALLENGED_ROUNDS = 10;

/** A plan that is being played, one round at a time. */
export class Run {
  /** How many rounds have been played. */
  round = 0;
  private overrides: Overrides | undefined;
  private readonly planned: ReadonlyMap<number, Overrides>;

  private constructor(
    private readonly plan: Plan,
    private readonly advice: AdviceSource,
    /** The advisor that serves all lanes, unless it learns and so differs by lane. */
    private readonly commonAdvisor: Advisor | undefined,
    private readonly lanes: readonly Lane[],
  ) {
    this.planned = plan.changes.reduce(
      (byRound, { round, set }) => byRound.set(round, { ...byRound.get(round), ...set }),
      new Map<number, Overrides>(),
    );
  }

  static async open(plan: Plan): Promise<Run> {
    const advice = new AdviceSource(plan);
    const commonAdvisor = advice.learns ? undefined : await advice.createAdvisor();
    const lanes: Lane[] = [];
    for (const lane of plan.lanes) lanes.push(await Lane.open(plan, lane, advice, commonAdvisor));
    return new Run(plan, advice, commonAdvisor, lanes);
  }

  get isOver(): boolean {
    return this.round >= this.plan.rounds;
  }

  start(): StartEvent {
    const { instances, rounds, lanes } = this.plan;
    const { name, agents, params: context } = instances.setting;
    return { type: "start", setting: name, agents, context, rounds, mechanisms: lanes.map(({ label }) => label) };
  }

  async end(): Promise<EndEvent> {
    if (this.isOver) for (const lane of this.lanes) await lane.finish();
    const mechanisms = this.lanes.map((lane) => lane.summarize(lane.state));
    return { type: "end", rounds: this.round, complete: this.isOver, mechanisms };
  }

  /** The numbers that are set anew in this round: by the scenario's changes, and then by the user's turns of the knob. */
  private changesAfter(turns: readonly KnobTurn[]): Overrides | undefined {
    const { advice, round } = this;
    let set = this.planned.get(round);
    for (const turn of turns)
      set = { ...set, ...advice.turnKnob(turn, advice.settingsAt(round, { ...this.overrides, ...set })) };
    return set && Object.keys(set).length > 0 ? set : undefined;
  }

  async playRound(emit: Emit, turns: readonly KnobTurn[]): Promise<void> {
    const { plan, advice, commonAdvisor, lanes, round } = this;
    const changes = this.changesAfter(turns);
    if (changes) this.overrides = { ...this.overrides, ...changes };
    const instance = await plan.instances.next(round, this.overrides);
    const { setting, types, period, names, context } = instance;
    const facts = context === undefined ? undefined : { context };
    emit({ type: "instance", round, types, ...facts });

    if (round < CHALLENGED_ROUNDS) await setting.challengeOptimum?.(types);
    const streamFor = (purpose: string) => stream(plan.seed, purpose, round);
    const question = { round, instance, settings: advice.settingsAt(round, this.overrides), history: [], streamFor };
    const common = commonAdvisor && (await advice.ask(commonAdvisor, question));
    const seed = seedFor(plan.seed, "mechanism", round);
    const shared = { question, common, seed, optimum: await setting.optimum(types) };

    const played: LaneRound[] = [];
    for (const lane of lanes) played.push(await lane.play(shared, emit));
    const states = lanes.map(({ state }) => state);
    const summarize = () => lanes.map((lane, index) => lane.summarize(states[index]));
    this.round++;
    const event = {
      type: "round" as const,
      round,
      types,
      optimum: shared.optimum.outcome,
      lanes: played,
      summarize,
      ...facts,
    };
    emit(period === undefined && !names && !changes ? event : Object.assign(event, { period, names, changes }));
  }
}
