/** The side of a lane that bidders can only steer: its advisor, its trust, its mechanism's state and the budgets. */

import { afterPaying } from "../core/budgets.js";
import { decide } from "../core/decide.js";
import { type Decision, expectedScore } from "../core/decision.js";
import { evenWeights, reweighted } from "../core/hedge.js";
import { addLog, type LogEntry } from "../core/log.js";
import { type Round, stateIn } from "../core/mechanism.js";
import { andThen, type Fields, type MaybePromise, mapInTurn } from "../core/plain.js";
import { weightedIndex } from "../core/random.js";
import type { Recommendation } from "../core/setting.js";
import type { Types } from "./instances.js";
import type { AdviceQuestion, LiveAdvisor, Said } from "./live-advisor.js";
import type { LanePlan, Plan } from "./plan.js";

/** What a lane makes public before the reports. */
export interface Announcement {
  readonly question: AdviceQuestion;
  readonly said: Said;
  readonly round: Round;
}

/** What an operator carries from round to round, beside its advisor. */
interface Memory {
  /** One for each value that trust may take. */
  readonly trustWeights: readonly number[];
  readonly state: unknown;
  readonly budgetsLeft: readonly number[] | undefined;
}

/** The parameters at each value that trust may take. */
export function choicesOf({ mechanism: { trust }, params, trustGrid }: LanePlan): Fields[] {
  return trust && trustGrid ? trustGrid.map((value) => ({ ...params, [trust.key]: value })) : [params];
}

/** A real lane and a lookahead's copy of it take the same two steps: `announce`, and then `learn`. */
export class Operator {
  memory: Memory;
  private readonly choices: readonly Fields[];

  constructor(
    private readonly plan: Plan,
    private readonly lane: LanePlan,
    private readonly advisor: LiveAdvisor,
    memory?: Memory,
  ) {
    this.choices = choicesOf(lane);
    const state = stateIn(lane.mechanism, {});
    this.memory = memory ?? { trustWeights: evenWeights(this.choices.length), state, budgetsLeft: undefined };
  }

  /** Whether the advice or the trust follows the reports. */
  get learns(): boolean {
    return this.advisor.source.learns || this.choices.length > 1;
  }

  async fork(): Promise<Operator> {
    return new Operator(this.plan, this.lane, await this.advisor.fork(), this.memory);
  }

  /** `seed` is that of the mechanism's own coins. */
  announce(question: AdviceQuestion, seed: number, progress?: Round["progress"]): MaybePromise<Announcement> {
    const { plan, choices, memory } = this;
    const { round: index, instance, streamFor } = question;
    return andThen(this.advisor.ask(question), (said) => ({
      question,
      said,
      round: {
        setting: instance.setting,
        context: instance.context,
        advice: said.advice,
        prediction: said.prediction,
        params: choices[choices.length > 1 ? weightedIndex(streamFor("trust"), memory.trustWeights) : 0],
        state: memory.state,
        budgets: plan.episodes?.budgetsAt(index, memory.budgetsLeft),
        seed,
        draws: plan.draws,
        index,
        progress,
      },
    }));
  }

  /** Takes in the round's real decision, and adds to `logs` what the mechanism and the advisor have to say. */
  learn(announced: Announcement, reports: Types, decision: Decision, logs: LogEntry[]): MaybePromise<void> {
    const { round, said } = announced;
    const { state = this.memory.state, payments } = decision;
    const budgetsLeft = round.budgets && afterPaying(this.lane.mechanism, round, round.budgets, payments);
    this.memory = { trustWeights: this.memory.trustWeights, state, budgetsLeft };
    addLog(logs, "mechanism", decision);
    if (this.learns || said.log || said.members) return this.learnFromReports(announced, reports, decision, logs);
  }

  /** Each choice of advice or of trust is judged by what the mechanism would have done with it, on the reports. */
  private async learnFromReports(
    { question, said, round }: Announcement,
    reports: Types,
    { outcome, payments }: Decision,
    logs: LogEntry[],
  ): Promise<void> {
    const { setting, context, advice } = round;
    const scoreWith = (change: Partial<Round>): MaybePromise<number> =>
      andThen(decide(this.lane.mechanism, reports, { ...round, ...change }), (tried) =>
        expectedScore(setting, reports, tried),
      );
    const { period } = question.instance;
    const facts = { ...(period !== undefined && { period }), ...(context !== undefined && { context }) };
    const past = { round: question.round, ...facts, advice, reports, outcome, payments };
    const scoreOf = (other: Recommendation) => scoreWith({ advice: other.advice, prediction: other.prediction });
    await this.advisor.observe(past, said, { scoreOf, logs });
    if (this.choices.length === 1) return;
    const scores = await mapInTurn(this.choices, (params) => scoreWith({ params }));
    this.memory = { ...this.memory, trustWeights: reweighted(this.memory.trustWeights, scores, setting.sense) };
  }
}
