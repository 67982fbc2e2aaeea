import { seedFor } from "../core/random.js";
import type { Overrides } from "../core/schedule.js";
import { AdviceSource, type KnobTurn } from "./advice.js";
import { Bidders } from "./bidding.js";
import { LiquidOptimum } from "./episodes.js";
import type { Emit, EndEvent, LaneRound, StartEvent } from "./events.js";
import { Lane } from "./lane.js";
import { LiveAdvisor, questionFor } from "./live-advisor.js";
import type { Plan } from "./plan.js";
import { Seat } from "./seat.js";

/** In this many first rounds, a search tries to beat the optimum that a user's setting gives. */
const CHALLENGED_ROUNDS = 10;

/** A plan that is being played, one round at a time. */
export class Run {
  /** How many rounds have been played. */
  round = 0;
  private overrides: Overrides | undefined;
  private readonly planned: ReadonlyMap<number, Overrides>;
  private readonly liquid: LiquidOptimum | undefined;

  private constructor(
    private readonly plan: Plan,
    private readonly sources: readonly AdviceSource[],
    private readonly lanes: readonly Lane[],
  ) {
    const { changes, episodes, instances } = plan;
    this.planned = changes.reduce(
      (byRound, { round, set }) => byRound.set(round, { ...byRound.get(round), ...set }),
      new Map<number, Overrides>(),
    );
    this.liquid = episodes && instances.setting.sellsOneItem ? new LiquidOptimum(episodes) : undefined;
  }

  static async open(plan: Plan): Promise<Run> {
    const sources = plan.advisors.map((advisor) => new AdviceSource(advisor, plan));
    const shared = new Map<AdviceSource, LiveAdvisor>();
    const lanes: Lane[] = [];
    for (const [at, lane] of plan.lanes.entries())
      lanes.push(
        new Lane(
          plan,
          lane,
          await LiveAdvisor.open(sources[lane.advisor], shared),
          new Bidders(await Seat.openAll(plan, at)),
        ),
      );
    return new Run(plan, sources, lanes);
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
    const mechanisms = this.lanes.map((lane) => lane.summarize(lane.totals, this.liquid?.total));
    return { type: "end", rounds: this.round, complete: this.isOver, mechanisms };
  }

  /** The numbers that are set anew in this round: by the scenario's changes, and then by the user's turns of the knob. */
  private changesAfter(turns: readonly KnobTurn[]): Overrides | undefined {
    const { sources, round } = this;
    let set = this.planned.get(round);
    for (const turn of turns)
      for (const source of sources)
        set = { ...set, ...source.turnKnob(turn, { round, overrides: { ...this.overrides, ...set } }) };
    return set && Object.keys(set).length > 0 ? set : undefined;
  }

  async playRound(emit: Emit, turns: readonly KnobTurn[]): Promise<void> {
    const { plan, lanes, liquid, round } = this;
    const changes = this.changesAfter(turns);
    if (changes) this.overrides = { ...this.overrides, ...changes };
    const instance = await plan.instances.next(round, this.overrides);
    const { setting, types, period, names, context } = instance;
    emit(context === undefined ? { type: "instance", round, types } : { type: "instance", round, types, context });

    if (round < CHALLENGED_ROUNDS) await setting.challengeOptimum?.(types);
    const question = questionFor(plan, round, instance, this.overrides);
    const seed = seedFor(plan.seed, "mechanism", round);
    const shared = { question, seed, optimum: await setting.optimum(types) };

    const played: LaneRound[] = [];
    for (const lane of lanes) played.push(await lane.play(shared, emit));
    liquid?.add(round, types);
    const [totals, liquidOptimum] = [lanes.map((lane) => lane.totals), liquid?.total];
    const summarize = () => lanes.map((lane, index) => lane.summarize(totals[index], liquidOptimum));
    this.round++;
    const event = {
      type: "round" as const,
      round,
      types,
      optimum: shared.optimum.outcome,
      lanes: played,
      summarize,
    };
    if (context !== undefined) Object.assign(event, { context });
    emit(period === undefined && !names && !changes ? event : Object.assign(event, { period, names, changes }));
  }
}
