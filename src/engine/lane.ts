import type { Advisor } from "../core/advisor.js";
import type { BidderResult } from "../core/bidder.js";
import { decide, type MechanismContext } from "../core/mechanism.js";
import { seedFor, stream } from "../core/random.js";
import { difference } from "../core/ratio.js";
import type { Optimum, Recommendation } from "../core/setting.js";
import type { AdviceSource } from "./advice.js";
import { collectReports, createPlayers, type Player } from "./bidding.js";
import type { LaneRound, LaneSummary, SimulationEvent } from "./events.js";
import type { Instance } from "./instances.js";
import { afterRound, initialState, type LaneState, summarize } from "./lane-state.js";
import { lookaheadFor } from "./lookahead.js";
import { measure, weighLies } from "./measure.js";
import type { LanePlan, Plan } from "./plan.js";
import { TrustLearner } from "./trust.js";

export type Emit = (event: SimulationEvent) => void;

/** What all lanes share in a round. */
export interface Stage {
  readonly round: number;
  readonly instance: Instance;
  readonly optimum: Optimum<unknown>;
  /** The advice, unless the advisor learns and so differs by lane. */
  readonly common: Recommendation | undefined;
}

/** One mechanism, with its own bidders, its own history and, if the advisor learns, its own advisor. */
export class Lane {
  state: LaneState;
  private readonly trust: TrustLearner;

  private constructor(
    private readonly plan: Plan,
    private readonly lane: LanePlan,
    private readonly desk: AdviceSource,
    private readonly advisor: Advisor,
    private readonly players: readonly Player[],
  ) {
    this.trust = new TrustLearner(lane);
    this.state = initialState(players, this.trust.initialWeights);
  }

  static async open(plan: Plan, lane: LanePlan, desk: AdviceSource, commonAdvisor: Advisor | undefined): Promise<Lane> {
    return new Lane(plan, lane, desk, commonAdvisor ?? (await desk.createAdvisor()), await createPlayers(plan));
  }

  summarize(state: LaneState): LaneSummary {
    return summarize(this.lane, state, this.players);
  }

  async play({ round, instance, optimum, common }: Stage, emit: Emit): Promise<LaneRound> {
    const { lane, state } = this;
    const { seed, instances } = this.plan;
    const { types } = instance;
    const mechanism = lane.label;

    const streamFor = (purpose: string) => stream(seed, purpose, round);
    const { advice, prediction } =
      common ?? (await this.desk.ask(this.advisor, round, instance, state.history, streamFor));
    const occasion: MechanismContext = {
      setting: instances.setting,
      advice,
      prediction,
      params: this.trust.choose(state.trustWeights, streamFor("trust")),
      seed: seedFor(seed, "mechanism", round),
      round,
      progress: (message) => emit({ type: "progress", round, mechanism, message }),
    };
    emit({ type: "advice", round, mechanism, advice, prediction });

    const { reports, settled } =
      this.players.length > 0 ? await this.takeBids(round, instance, occasion) : { reports: types, settled: true };
    emit({ type: "reports", round, mechanism, reports, settled });

    const decision = await decide(lane.mechanism, reports, occasion);
    const { outcome, payments } = decision;
    emit({ type: "outcome", round, mechanism, outcome, payments });

    const record = { lane, round, occasion, types, reports, decision };
    const values = instances.setting.values(types, outcome);
    const lies = reports === types ? [] : await weighLies(record);
    const measures = measure(record, optimum, values, lies);
    emit({ type: "measures", round, mechanism, measures });

    const played = { mechanism, advice, reports, settled, outcome, payments, values, lies, measures };
    await this.learn(types, occasion, played);
    return played;
  }

  private takeBids(round: number, instance: Instance, occasion: MechanismContext): ReturnType<typeof collectReports> {
    const { plan, desk, advisor, trust } = this;
    const { mechanism } = this.lane;
    const { history, trustWeights: weights, players } = this.state;
    const quiet = { ...occasion, progress: undefined };
    const present = { plan, round, instance, mechanism, occasion: quiet, desk, advisor, history, trust, weights };
    return collectReports(this.players, {
      seed: plan.seed,
      round,
      types: instance.types,
      mechanism,
      occasion: quiet,
      memories: players.map(({ memory }) => memory),
      lookahead: (agent, reports) => lookaheadFor(present, agent, reports),
    });
  }

  private async learn(types: readonly unknown[], occasion: MechanismContext, played: LaneRound): Promise<void> {
    const { players, state, trust } = this;
    const { advice, reports, outcome, payments, values } = played;
    const { round } = played.measures;
    const results = players.map(({ agent }): BidderResult => {
      const [value, payment] = [values[agent], payments[agent]];
      const utility = difference(value, payment);
      return { round, type: types[agent], report: reports[agent], advice, outcome, value, payment, utility };
    });
    for (const [seat, { bidder }] of players.entries()) await bidder.observe?.(results[seat]);
    const past = this.desk.learns ? { round, advice, reports, outcome, payments } : undefined;
    if (past) await this.advisor.observe?.(past);
    const trustWeights = trust.learns ? await trust.learn(state.trustWeights, reports, occasion) : state.trustWeights;
    this.state = afterRound(state, { played, past, trustWeights, players, results });
  }
}
