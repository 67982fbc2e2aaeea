import type { Advisor } from "../core/advisor.js";
import type { BidderResult } from "../core/bidder.js";
import { decide } from "../core/decide.js";
import { expectedValues } from "../core/decision.js";
import type { Round } from "../core/mechanism.js";
import { difference } from "../core/ratio.js";
import type { Optimum, Recommendation } from "../core/setting.js";
import type { AdviceQuestion, AdviceSource } from "./advice.js";
import { collectReports, createStrategicAgents, hindsightFor, type StrategicAgent } from "./bidding.js";
import type { LaneRound, LaneSummary, SimulationEvent } from "./events.js";
import { afterRound, initialState, type LaneState, remembered, summarize, withTotalsOf } from "./lane-state.js";
import { lookaheadFor } from "./lookahead.js";
import { measure, weighLies } from "./measure.js";
import type { LanePlan, Plan } from "./plan.js";
import { checkIsRepeatable, type PastCall } from "./repeatability.js";
import { TrustLearner } from "./trust.js";

export type Emit = (event: SimulationEvent) => void;

/** What all lanes share in a round. */
export interface SharedRound {
  readonly question: AdviceQuestion;
  readonly optimum: Optimum<unknown>;
  /** That of the mechanisms' draws. */
  readonly seed: number;
  /** The advice, unless the advisor learns and so differs by lane. */
  readonly common: Recommendation | undefined;
}

/** One mechanism, with its own bidders, its own history and, if the advisor learns, its own advisor. */
export class Lane {
  state: LaneState;
  private readonly trust: TrustLearner;
  private firstCall: PastCall | undefined;

  private constructor(
    private readonly plan: Plan,
    private readonly lane: LanePlan,
    private readonly source: AdviceSource,
    private readonly advisor: Advisor,
    private readonly strategic: readonly StrategicAgent[],
  ) {
    this.trust = new TrustLearner(lane);
    this.state = initialState(strategic, this.trust.initialWeights);
  }

  static async open(
    plan: Plan,
    lane: LanePlan,
    source: AdviceSource,
    commonAdvisor: Advisor | undefined,
  ): Promise<Lane> {
    return new Lane(
      plan,
      lane,
      source,
      commonAdvisor ?? (await source.createAdvisor()),
      await createStrategicAgents(plan),
    );
  }

  summarize(state: LaneState): LaneSummary {
    return summarize(this.lane, state, this.strategic, this.plan.instances.setting);
  }

  async finish(): Promise<void> {
    if (this.firstCall) await checkIsRepeatable(this.lane, this.firstCall, this.plan.warn);
  }

  async play({ question: asked, optimum, common, seed }: SharedRound, emit: Emit): Promise<LaneRound> {
    const { plan, lane, state } = this;
    const question = common ? asked : { ...asked, history: state.history };
    const { round, instance } = question;
    const { setting, types } = instance;
    const mechanism = lane.label;

    const { advice, prediction } = common ?? (await this.source.ask(this.advisor, question));
    const context: Round = {
      setting,
      context: instance.context,
      advice,
      prediction,
      params: this.trust.choose(state.trustWeights, question.streamFor("trust")),
      seed,
      draws: plan.draws,
      index: round,
      progress: (message) => emit({ type: "progress", round, mechanism, message }),
    };
    emit({ type: "advice", round, mechanism, advice, prediction });

    const strategic = this.strategic.filter(({ agent }) => agent < types.length);
    const { reports, settled } =
      strategic.length > 0 ? await this.takeBids(strategic, question, context) : { reports: types, settled: true };
    emit({ type: "reports", round, mechanism, reports, settled });

    // Awaiting a decision that is ready would take as long as a simple mechanism does.
    const decided = decide(lane.mechanism, reports, context);
    const decision = decided instanceof Promise ? await decided : decided;
    const { outcome, payments, lottery, draws } = decision;
    emit({ type: "outcome", round, mechanism, outcome, payments });

    if (lane.mechanism.isPlugin) this.firstCall ??= { reports, context, decision };

    const record = { lane, round, context, types, reports, decision };
    const values = expectedValues(setting, types, decision);
    const lies = reports === types ? [] : await weighLies(record);
    const measures = measure(record, optimum, values, lies);
    emit({ type: "measures", round, mechanism, measures });

    const plain = { mechanism, advice, reports, settled, outcome, payments, values, lies, measures };
    const played = draws ? { ...plain, sampled: true } : lottery ? { ...plain, lottery } : plain;
    if (strategic.length > 0 || this.source.learns || this.trust.learns)
      await this.learn(strategic, question, context, played);
    else this.state = withTotalsOf(state, played);
    return played;
  }

  private takeBids(
    strategic: readonly StrategicAgent[],
    question: AdviceQuestion,
    shown: Round,
  ): ReturnType<typeof collectReports> {
    const { plan, source, advisor, trust, state } = this;
    const { mechanism } = this.lane;
    const context = { ...shown, progress: undefined };
    const present = { plan, question, mechanism, context, source, advisor, trust, weights: state.trustWeights };
    return collectReports(strategic, {
      seed: plan.seed,
      round: question.round,
      types: question.instance.types,
      mechanism,
      context,
      memories: state.strategic.map(({ memory }) => memory),
      lookahead: (agent, reports) => lookaheadFor(present, agent, reports),
    });
  }

  private async learn(
    strategic: readonly StrategicAgent[],
    question: AdviceQuestion,
    context: Round,
    played: LaneRound,
  ): Promise<void> {
    const { state, trust, source } = this;
    const { advice, reports, outcome, payments, values } = played;
    const { round, instance, settings } = question;
    const { setting, types, period } = instance;
    const results = strategic.map(({ agent }): BidderResult => {
      const [value, payment] = [values[agent], payments[agent]];
      const utility = difference(value, payment);
      return { round, type: types[agent], report: reports[agent], advice, outcome, value, payment, utility };
    });
    const rules = { seed: this.plan.seed, round, mechanism: this.lane.mechanism, context };
    const regrets: number[] = [];
    for (const [index, player] of strategic.entries()) {
      const { bidder } = player;
      await bidder.observe?.(results[index], hindsightFor(player, rules, reports));
      regrets.push(bidder.regret ? await bidder.regret() : 0);
    }
    // No history is kept for an advisor that does not learn, so that large instances are not held on to.
    let { history } = state;
    if (source.learns) {
      const past = {
        round,
        ...(period !== undefined && { period }),
        ...(instance.context !== undefined && { context: instance.context }),
        advice,
        reports,
        outcome,
        payments,
      };
      await this.advisor.observe?.(past, { params: settings.params, setting });
      history = remembered(history, past, source.historyLength);
    }
    const trustWeights = trust.learns ? await trust.learn(state.trustWeights, reports, context) : state.trustWeights;
    this.state = afterRound(state, { played, history, trustWeights, strategic, results, regrets });
  }
}
